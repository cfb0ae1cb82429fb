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
  public void combinePanelRows(
      double[][] b,
      int start,
      int[] rows,
      double[] weights,
      int from,
      int to,
      double[] out,
      int outOffset) {
    Arrays.fill(out, outOffset, outOffset + PANEL, 0);
    for (int e = from; e < to; e++) {
      double[] row = b[rows[e]];
      double weight = weights[e];
      for (int c = 0; c < PANEL; c++) {
        out[outOffset + c] += weight * row[start + c];
      }
    }
  }

  @Override
  public void combinePanelRows(
      float[] panel, int[] starts, int[] columns, float[] weights, int from, int to, float[] out) {
    Arrays.fill(out, 0, (to - from) * FLOAT_PANEL, 0);
    for (int i = from; i < to; i++) {
      int offset = (i - from) * FLOAT_PANEL;
      for (int e = starts[i]; e < starts[i + 1]; e++) {
        int start = columns[e] * FLOAT_PANEL;
        float weight = weights[e];
        for (int c = 0; c < FLOAT_PANEL; c++) {
          out[offset + c] += weight * panel[start + c];
        }
      }
    }
  }

  @Override
  public void addTileDots(
      float[] chunk, float[][] tile, int[] starts, int first, int[] columns, float[] sums) {
    for (int i = 0; i < chunk.length / CHUNK; i++) {
      int row = i * CHUNK;
      for (int n = starts[first + i]; n < starts[first + i + 1]; n++) {
        float[] column = tile[columns[n] % FLOAT_PANEL];
        float s0 = 0;
        float s1 = 0;
        float s2 = 0;
        float s3 = 0;
        for (int c = 0; c < CHUNK; c += 4) {
          s0 += chunk[row + c] * column[c];
          s1 += chunk[row + c + 1] * column[c + 1];
          s2 += chunk[row + c + 2] * column[c + 2];
          s3 += chunk[row + c + 3] * column[c + 3];
        }
        sums[(n - starts[first]) * PARTIAL_SUMS] += (s0 + s1) + (s2 + s3);
      }
    }
  }
}
