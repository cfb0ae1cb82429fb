package org.diffgranger.internal.scan;

import org.diffgranger.internal.linalg.SplitKernel;

/**
 * Where in a stretch a change lies, as the number of blocks before it. A rough split shows the
 * direction in which the scores shift. Each block is projected on that direction, found without the
 * block itself, and the step in those numbers has a posterior over the splits.
 *
 * @param split the posterior's median
 * @param earliest the lower end of its central interval, less one block since a change may lie
 *     inside a block
 * @param latest the upper end, and one block
 */
record Placement(int split, int earliest, int latest) {
  /** The posterior's mass outside each end. It takes the direction as known, so it is too sure. */
  private static final double TAIL = 0.025;

  /** An entry with this z² counts half in the direction. Chance seldom gives more. */
  private static final float HALF_WEIGHT = 8;

  /** The degrees of freedom of the projections, whose tails are heavy in real recordings. */
  private static final double FREEDOM = 5;

  /** The direction is found again from the new split, until that rests or this many times. */
  private static final int ROUNDS = 3;

  /** Below this share of an entry's squares, single precision cannot tell what is left. */
  private static final double LEAST_WITHIN = 1e-4;

  /** A usual block's squares add up to at least 1/256 for each entry. */
  private static final double FLAT = 1e-7;

  static Placement of(Scores scores, int rough, int side) {
    Placement placed = new Placement(rough, rough, rough);
    for (int round = 0, last = -1; round < ROUNDS && placed.split != last; round++) {
      last = placed.split;
      placed = ofStep(projections(scores.blocks(), last), last, side);
    }
    return placed;
  }

  /**
   * The root mean square, over the targets, of the shift in their predictions, in units of their
   * noise. Noise alone gives a block's entry the variance {@code 1/rows}, which sets the unit. What
   * chance adds to the shift is taken off.
   */
  static double size(Scores scores, int split, double rowsInBlock) {
    float[][] blocks = scores.blocks();
    int before = live(blocks, 0, split);
    int n = before + live(blocks, split, blocks.length);
    if (before == 0 || before == n || n <= 4) {
      return 0;
    }
    double share = 1.0 / before + 1.0 / (n - before);
    // The sum of each entry's t², whose mean is (n − 2)/(n − 4) where nothing changes.
    double total = 0;
    int entries = 0;
    for (float sum : sumBefore(blocks, split)) {
      double between = share * sum * sum;
      total += (n - 2) * between / Math.max(LEAST_WITHIN, 1 - between);
      entries += sum == 0 ? 0 : 1;
    }
    double excess = share * Math.max(0, total / Math.max(1, entries) - (n - 2.0) / (n - 4));
    return Math.sqrt(excess * scores.sources() / rowsInBlock);
  }

  /** Counts the blocks that are not flat, as padding is. */
  private static int live(float[][] blocks, int from, int to) {
    int count = 0;
    for (int b = from; b < to; b++) {
      count += SplitKernel.dot(blocks[b], blocks[b]) > FLAT ? 1 : 0;
    }
    return count;
  }

  private static float[] sumBefore(float[][] blocks, int split) {
    float[] sum = new float[blocks[0].length];
    for (int b = 0; b < split; b++) {
      float[] block = blocks[b];
      for (int e = 0; e < sum.length; e++) {
        sum[e] += block[e];
      }
    }
    return sum;
  }

  /** Leaving a block out moves the sums of both sides, since the others no longer add up to 0. */
  private static double[] projections(float[][] blocks, int split) {
    int n = blocks.length;
    float[] sum = sumBefore(blocks, split);
    float half = HALF_WEIGHT * split * (n - split) / n / n;
    float[] direction = new float[sum.length];
    double[] projections = new double[n];
    for (int b = 0; b < n; b++) {
      float[] block = blocks[b];
      float own = (b < split ? split - n : split) / (n - 1f);
      for (int e = 0; e < sum.length; e++) {
        float shift = sum[e] + own * block[e];
        direction[e] = shift * shift * shift / (shift * shift + half);
      }
      projections[b] = SplitKernel.dot(direction, block);
    }
    return projections;
  }

  private static Placement ofStep(double[] values, int rough, int side) {
    int n = values.length;
    Level before = Level.of(values, 0, rough);
    Level after = Level.of(values, rough, n);
    double pooled = (before.squares + after.squares) / (n - 2);
    if (!(pooled > 0 && before.mean > after.mean)) {
      return new Placement(rough, side - 1, n - side + 1);
    }
    double[] mass = new double[n + 1];
    double highest = Double.NEGATIVE_INFINITY;
    for (int k = 1; k <= n - side; k++) {
      double value = values[k - 1];
      mass[k] = mass[k - 1] + before.logDensity(value, pooled) - after.logDensity(value, pooled);
      highest = k >= side ? Math.max(highest, mass[k]) : highest;
    }
    for (int k = 0; k <= n - side; k++) {
      mass[k] = k < side ? 0 : mass[k - 1] + Math.exp(mass[k] - highest);
    }
    double total = mass[n - side];
    return new Placement(
        reaching(mass, total / 2),
        reaching(mass, TAIL * total) - 1,
        reaching(mass, (1 - TAIL) * total) + 1);
  }

  private static int reaching(double[] rising, double value) {
    int k = 0;
    while (rising[k] < value) {
      k++;
    }
    return k;
  }

  /** The projections on one side. */
  private record Level(double mean, double squares, int count) {
    /** A side's variance leans on the pooled one as if on this many blocks. */
    private static final int PRIOR_BLOCKS = 10;

    static Level of(double[] values, int from, int to) {
      double mean = 0;
      for (int b = from; b < to; b++) {
        mean += values[b] / (to - from);
      }
      double squares = 0;
      for (int b = from; b < to; b++) {
        squares += (values[b] - mean) * (values[b] - mean);
      }
      return new Level(mean, squares, to - from);
    }

    double logDensity(double value, double pooled) {
      double variance = (squares + PRIOR_BLOCKS * pooled) / (count - 1 + PRIOR_BLOCKS);
      double distance = (value - mean) * (value - mean) / variance;
      return -(Math.log(variance) + (FREEDOM + 1) * Math.log1p(distance / FREEDOM)) / 2;
    }
  }
}
