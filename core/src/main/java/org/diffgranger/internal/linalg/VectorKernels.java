package org.diffgranger.internal.linalg;

import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.LE;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The kernels on the Vector API. Tails are scalar, because JDK 17 does not compile masks well. */
final class VectorKernels implements Kernels {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  /**
   * Shorter ranges gain little from vectors, and are far slower with them until they are compiled.
   */
  private static final int SHORT = 24;

  private static final ScalarKernels SCALAR = new ScalarKernels();

  private VectorKernels() {}

  static Kernels create() {
    return new VectorKernels();
  }

  private static DoubleVector load(double[] x, int i) {
    return DoubleVector.fromArray(SPECIES, x, i);
  }

  private static DoubleVector all(double value) {
    return DoubleVector.broadcast(SPECIES, value);
  }

  @Override
  public String name() {
    return "vector (" + SPECIES.vectorBitSize() + "-bit)";
  }

  @Override
  public double dot(double[] x, double[] y, int from, int to) {
    if (to - from < SHORT) {
      return SCALAR.dot(x, y, from, to);
    }
    return dot(x, y, 0, from, to);
  }

  @Override
  public double dotAt(double[] x, double[] y, int offset) {
    if (x.length < SHORT) {
      return SCALAR.dotAt(x, y, offset);
    }
    return dot(x, y, offset, 0, x.length);
  }

  private static double dot(double[] x, double[] y, int offset, int from, int to) {
    DoubleVector s0 = all(0);
    DoubleVector s1 = all(0);
    int i = from;
    for (; i <= to - 2 * LANES; i += 2 * LANES) {
      s0 = load(x, i).fma(load(y, offset + i), s0);
      s1 = load(x, i + LANES).fma(load(y, offset + i + LANES), s1);
    }
    double sum = s0.add(s1).reduceLanes(ADD);
    for (; i < to; i++) {
      sum += x[i] * y[offset + i];
    }
    return sum;
  }

  @Override
  public void subtractDots4(double[][] rows, int first, double[] x, int from, int to) {
    if (to - from < SHORT) {
      SCALAR.subtractDots4(rows, first, x, from, to);
      return;
    }
    double[] r0 = rows[first];
    double[] r1 = rows[first + 1];
    double[] r2 = rows[first + 2];
    double[] r3 = rows[first + 3];
    DoubleVector s0 = all(0);
    DoubleVector s1 = all(0);
    DoubleVector s2 = all(0);
    DoubleVector s3 = all(0);
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      DoubleVector v = load(x, i);
      s0 = load(r0, i).fma(v, s0);
      s1 = load(r1, i).fma(v, s1);
      s2 = load(r2, i).fma(v, s2);
      s3 = load(r3, i).fma(v, s3);
    }
    x[first] -= s0.reduceLanes(ADD);
    x[first + 1] -= s1.reduceLanes(ADD);
    x[first + 2] -= s2.reduceLanes(ADD);
    x[first + 3] -= s3.reduceLanes(ADD);
    for (; i < to; i++) {
      for (int r = first; r < first + 4; r++) {
        x[r] -= rows[r][i] * x[i];
      }
    }
  }

  @Override
  public void axpy(double a, double[] x, double[] y, int from, int to) {
    if (to - from < SHORT) {
      SCALAR.axpy(a, x, y, from, to);
      return;
    }
    DoubleVector v = all(a);
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      load(x, i).fma(v, load(y, i)).intoArray(y, i);
    }
    for (; i < to; i++) {
      y[i] += a * x[i];
    }
  }

  @Override
  public void axpy4(
      double a0,
      double[] x0,
      double a1,
      double[] x1,
      double a2,
      double[] x2,
      double a3,
      double[] x3,
      double[] y,
      int from,
      int to) {
    if (to - from < SHORT) {
      SCALAR.axpy4(a0, x0, a1, x1, a2, x2, a3, x3, y, from, to);
      return;
    }
    DoubleVector v0 = all(a0);
    DoubleVector v1 = all(a1);
    DoubleVector v2 = all(a2);
    DoubleVector v3 = all(a3);
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      DoubleVector sum = load(x0, i).fma(v0, load(y, i));
      sum = load(x1, i).fma(v1, sum);
      sum = load(x2, i).fma(v2, sum);
      load(x3, i).fma(v3, sum).intoArray(y, i);
    }
    for (; i < to; i++) {
      y[i] += a0 * x0[i] + a1 * x1[i] + a2 * x2[i] + a3 * x3[i];
    }
  }

  @Override
  public void rotate(double c, double s, double[] x, double[] y, int from, int to) {
    if (to - from < SHORT) {
      SCALAR.rotate(c, s, x, y, from, to);
      return;
    }
    DoubleVector cos = all(c);
    DoubleVector sin = all(s);
    DoubleVector minusSin = all(-s);
    int i = from;
    for (; i <= to - LANES; i += LANES) {
      DoubleVector u = load(x, i);
      DoubleVector v = load(y, i);
      u.fma(cos, v.mul(sin)).intoArray(x, i);
      v.fma(cos, u.mul(minusSin)).intoArray(y, i);
    }
    for (; i < to; i++) {
      double old = x[i];
      x[i] = c * old + s * y[i];
      y[i] = c * y[i] - s * old;
    }
  }

  @Override
  public int nextAbove(double[] x, double bound, int from, int to) {
    if (to - from < SHORT) {
      return SCALAR.nextAbove(x, bound, from, to);
    }
    DoubleVector limit = all(bound);
    int i = from;
    while (i <= to - LANES && load(x, i).abs().compare(LE, limit).allTrue()) {
      i += LANES;
    }
    while (i < to && Math.abs(x[i]) <= bound) {
      i++;
    }
    return i;
  }

  @Override
  public void combinePanelRows(
      double[][] b,
      int start,
      int[] rows,
      double[] weights,
      int from,
      int to,
      double[] out,
      int outOffset) {
    if (b.length < SHORT) {
      SCALAR.combinePanelRows(b, start, rows, weights, from, to, out, outOffset);
      return;
    }
    for (int c = 0; c < PANEL; c += 4 * LANES) {
      DoubleVector s0 = all(0);
      DoubleVector s1 = all(0);
      DoubleVector s2 = all(0);
      DoubleVector s3 = all(0);
      for (int e = from; e < to; e++) {
        double[] row = b[rows[e]];
        DoubleVector weight = all(weights[e]);
        s0 = load(row, start + c).fma(weight, s0);
        s1 = load(row, start + c + LANES).fma(weight, s1);
        s2 = load(row, start + c + 2 * LANES).fma(weight, s2);
        s3 = load(row, start + c + 3 * LANES).fma(weight, s3);
      }
      s0.intoArray(out, outOffset + c);
      s1.intoArray(out, outOffset + c + LANES);
      s2.intoArray(out, outOffset + c + 2 * LANES);
      s3.intoArray(out, outOffset + c + 3 * LANES);
    }
  }

  @Override
  public void combinePanelRows(
      float[] panel, int[] starts, int[] columns, float[] weights, int from, int to, float[] out) {
    VectorFloatKernels.combinePanelRows(panel, starts, columns, weights, from, to, out);
  }

  @Override
  public void addTileDots(
      float[] chunk, float[][] tile, int[] starts, int first, int[] columns, float[] sums) {
    VectorFloatKernels.addTileDots(chunk, tile, starts, first, columns, sums);
  }
}
