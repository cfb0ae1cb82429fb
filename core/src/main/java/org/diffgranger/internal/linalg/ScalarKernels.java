package org.diffgranger.internal.linalg;

import java.util.Arrays;

/** The kernels as plain loops, for JVMs started without the Vector API. */
final class ScalarKernels implements Kernels {
  @Override
  public String name() {
    return "scalar";
  }

  @Override
  public double dot(double[] x, double[] y, int from, int to) {
    return dot(x, y, 0, from, to);
  }

  @Override
  public double dotAt(double[] x, double[] y, int offset) {
    return dot(x, y, offset, 0, x.length);
  }

  /** Four sums, so that each addition need not wait for the one before. */
  private static double dot(double[] x, double[] y, int offset, int from, int to) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = from;
    for (; i < to - 3; i += 4) {
      s0 += x[i] * y[offset + i];
      s1 += x[i + 1] * y[offset + i + 1];
      s2 += x[i + 2] * y[offset + i + 2];
      s3 += x[i + 3] * y[offset + i + 3];
    }
    for (; i < to; i++) {
      s0 += x[i] * y[offset + i];
    }
    return (s0 + s1) + (s2 + s3);
  }

  @Override
  public void subtractDots4(double[][] rows, int first, double[] x, int from, int to) {
    for (int i = first; i < first + 4; i++) {
      x[i] -= dot(rows[i], x, from, to);
    }
  }

  @Override
  public void axpy(double a, double[] x, double[] y, int from, int to) {
    for (int i = from; i < to; i++) {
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
    for (int i = from; i < to; i++) {
      y[i] += a0 * x0[i] + a1 * x1[i] + a2 * x2[i] + a3 * x3[i];
    }
  }

  @Override
  public void rotate(double c, double s, double[] x, double[] y, int from, int to) {
    for (int i = from; i < to; i++) {
      double old = x[i];
      x[i] = c * old + s * y[i];
      y[i] = c * y[i] - s * old;
    }
  }

  @Override
  public int nextAbove(double[] x, double bound, int from, int to) {
    int i = from;
    while (i < to && Math.abs(x[i]) <= bound) {
      i++;
    }
    return i;
  }

  @Override
  public void shiftedSums(double[] x, double shift, double[] sums) {
    double sum = 0;
    double squares = 0;
    for (double value : x) {
      sum += value - shift;
      squares += (value - shift) * (value - shift);
    }
    sums[0] = sum;
    sums[1] = squares;
  }

  @Override
  public void combinePanelRows(
      double[] panel, int[] rows, double[] weights, int from, int to, double[] out, int outOffset) {
    Arrays.fill(out, outOffset, outOffset + PANEL, 0);
    for (int e = from; e < to; e++) {
      int start = rows[e] * PANEL;
      double weight = weights[e];
      for (int c = 0; c < PANEL; c++) {
        out[outOffset + c] += weight * panel[start + c];
      }
    }
  }
}
