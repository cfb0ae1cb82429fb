package org.diffgranger.internal.dtrace;

import java.util.Arrays;

/**
 * The dot products {@code Σ1[row,:]·T[:,column]} that a working set needs, two for each entry. They
 * are grouped by panel of columns, and sorted by row within it so that neighbours share their row.
 *
 * @param starts where the dot products of panel {@code p} and row {@code i} begin, at {@code
 *     p·order + i}
 * @param owners the entry that each dot product belongs to
 */
record DotPlan(int order, int[] starts, int[] columns, int[] owners) {
  /** {@code width} is a power of two. */
  static DotPlan of(Entries entries, int order, int width) {
    int shift = Integer.numberOfTrailingZeros(width);
    int panels = ((order - 1) >> shift) + 1;
    int[] is = entries.rows();
    int[] js = entries.columns();
    // A counting sort on (panel, row).
    int[] starts = new int[panels * order + 1];
    for (int e = 0; e < is.length; e++) {
      starts[(js[e] >> shift) * order + is[e] + 1]++;
      starts[(is[e] >> shift) * order + js[e] + 1]++;
    }
    for (int b = 1; b < starts.length; b++) {
      starts[b] += starts[b - 1];
    }
    int[] next = starts.clone();
    int[] columns = new int[2 * is.length];
    int[] owners = new int[2 * is.length];
    for (int e = 0; e < is.length; e++) {
      int slot = next[(js[e] >> shift) * order + is[e]]++;
      columns[slot] = js[e];
      owners[slot] = e;
      int mirror = next[(is[e] >> shift) * order + js[e]]++;
      columns[mirror] = is[e];
      owners[mirror] = e;
    }
    return new DotPlan(order, starts, columns, owners);
  }

  int size() {
    return columns.length;
  }

  int panels() {
    return (starts.length - 1) / order;
  }

  int from(int panel) {
    return starts[panel * order];
  }

  int to(int panel) {
    return from(panel + 1);
  }

  /** Sets each entry to {@code factor} times the sum of its two dot products. */
  void addUp(double[] dots, double factor, double[] out) {
    Arrays.fill(out, 0);
    for (int n = 0; n < owners.length; n++) {
      out[owners[n]] += factor * dots[n];
    }
  }
}
