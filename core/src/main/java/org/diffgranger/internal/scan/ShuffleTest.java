package org.diffgranger.internal.scan;

import static org.diffgranger.internal.linalg.SplitKernel.KINDS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.diffgranger.internal.linalg.SplitKernel;
import org.diffgranger.internal.run.Workers;

/**
 * Tests whether the scores of a stretch shift somewhere. For a split after {@code k} of {@code n}
 * blocks, with {@code h = k/n}, each entry has
 *
 * <pre>z² = (Σ_{b≤k} s_b)² / ((1 − h)²·Σ_{b≤k} s_b² + h²·Σ_{b>k} s_b²),</pre>
 *
 * <p>which a change of loudness does not move. Three kinds of sum over the entries suit dense and
 * sparse changes. Each kind's peak over {@code k} is standardised among shuffles of the blocks, and
 * the rank of the largest of the three is the p-value.
 */
final class ShuffleTest {
  /** Most stretches are decided after this many shuffles. Each later round doubles the number. */
  private static final int FIRST_ROUND = 19;

  private static final int FEWEST_SHUFFLES = 99;

  /** With fewer ranks than this within the level, luck in the shuffles would cost much power. */
  private static final int RANKS_WITHIN_LEVEL = 2;

  /** A search need not shuffle on once the dense kind stands this many deviations above chance. */
  private static final double PLAIN = 8;

  private final int n;
  private final int side;
  private final double level;
  private final int shuffles;
  private final long seed;

  /** For each kind, its value at each split. */
  private final float[][] curves;

  /** The blocks in their true order, and then each shuffle so far. */
  private final List<Walk> walks = new ArrayList<>();

  /** Each kind's peak and its mean, over the splits. */
  private record Walk(double[] peak, double[] mean) {}

  /** A split leaves at least {@code side} blocks on each side. */
  ShuffleTest(Scores scores, int side, double level, long seed) {
    n = scores.blocks().length;
    this.side = side;
    this.level = level;
    this.seed = seed;
    shuffles = Math.max(FEWEST_SHUFFLES, (int) Math.ceil(RANKS_WITHIN_LEVEL / level) - 1);
    curves = new float[KINDS][n];
    walks.add(walk(scores.blocks(), scores.inflation(), curves));
  }

  /** Shuffles only until the outcome is plain. */
  boolean decide(Scores scores, Workers workers) {
    for (int count = FIRST_ROUND; walks.size() <= shuffles; count = 2 * count + 1) {
      shuffleUpTo(Math.min(count, shuffles), scores, workers);
      if (rank() > level * (shuffles + 1)) {
        return false;
      }
      if (standardised(walks.subList(1, walks.size()), walks.get(0), 0) > PLAIN) {
        return true;
      }
    }
    return true;
  }

  /** Takes the shuffles that {@link #decide} saved, unless the test has failed already. */
  double pValue(Scores scores, Workers workers) {
    shuffleUpTo(FEWEST_SHUFFLES, scores, workers);
    if (rank() <= level * (shuffles + 1)) {
      shuffleUpTo(shuffles, scores, workers);
    }
    return rank() / (double) walks.size();
  }

  /** The number of blocks before the split with the most {@link #evidence}. */
  int peak() {
    double[] evidence = evidence();
    int best = side;
    for (int k = side; k <= n - side; k++) {
      best = evidence[k] > evidence[best] ? k : best;
    }
    return best;
  }

  /**
   * For the split after each number of blocks, the largest kind, on a scale from its mean in the
   * shuffles, at 0, to the peak that they exceed as rarely as the level allows, at 1.
   */
  double[] evidence() {
    List<Walk> shuffled = walks.subList(1, walks.size());
    double[] evidence = new double[n + 1];
    for (int kind = 0; kind < KINDS; kind++) {
      double[] peaks = new double[shuffled.size()];
      double usual = 0;
      for (int w = 0; w < peaks.length; w++) {
        peaks[w] = shuffled.get(w).peak[kind];
        usual += shuffled.get(w).mean[kind] / peaks.length;
      }
      Arrays.sort(peaks);
      double rare = peaks[peaks.length - Math.max(1, (int) (level * walks.size() / 2))];
      // One entry's z² has a mean of 1, so a smaller gap is a kind that chance never reached.
      double gap = Math.max(1, rare - usual);
      for (int k = side; k <= n - side; k++) {
        evidence[k] = Math.max(evidence[k], (curves[kind][k] - usual) / gap);
      }
    }
    return evidence;
  }

  /** How many walks stand out as far as the true order, which is one of them. */
  private int rank() {
    double[] largest = new double[walks.size()];
    Arrays.fill(largest, Double.NEGATIVE_INFINITY);
    for (int kind = 0; kind < KINDS; kind++) {
      double[] spread = meanAndDeviation(walks, kind);
      for (int w = 0; w < largest.length && spread[1] > 0; w++) {
        largest[w] = Math.max(largest[w], (walks.get(w).peak[kind] - spread[0]) / spread[1]);
      }
    }
    int rank = 0;
    for (double value : largest) {
      // A shuffle that makes the same split ties with the true order, but for rounding.
      rank += value >= largest[0] - 1e-4 ? 1 : 0;
    }
    return rank;
  }

  private static double standardised(List<Walk> among, Walk walk, int kind) {
    double[] spread = meanAndDeviation(among, kind);
    return (walk.peak[kind] - spread[0]) / spread[1];
  }

  private static double[] meanAndDeviation(List<Walk> walks, int kind) {
    double mean = 0;
    for (Walk walk : walks) {
      mean += walk.peak[kind];
    }
    mean /= walks.size();
    double squares = 0;
    for (Walk walk : walks) {
      squares += (walk.peak[kind] - mean) * (walk.peak[kind] - mean);
    }
    return new double[] {mean, Math.sqrt(squares / walks.size())};
  }

  private void shuffleUpTo(int count, Scores scores, Workers workers) {
    int done = walks.size() - 1;
    if (count > done) {
      walks.addAll(
          workers
              .sizedFor(2.0 * (count - done) * n * scores.blocks()[0].length)
              .map(count - done, w -> walk(shuffled(scores, done + w), 1, new float[KINDS][n])));
    }
  }

  private float[][] shuffled(Scores scores, int number) {
    SplittableRandom random = new SplittableRandom(seed + number);
    float[][] blocks = scores.blocks().clone();
    for (int b = n - 1; b > 0; b--) {
      int other = random.nextInt(b + 1);
      float[] moved = blocks[other];
      blocks[other] = blocks[b];
      blocks[b] = moved;
    }
    return blocks;
  }

  private Walk walk(float[][] blocks, double inflation, float[][] values) {
    float[] sum = new float[blocks[0].length];
    float[] squares = new float[sum.length];
    float[] out = SplitKernel.newOutput();
    Walk walk = new Walk(new double[KINDS], new double[KINDS]);
    for (int k = 1; k <= n - side; k++) {
      double h = k / (double) n;
      float base = (float) (inflation * h * h);
      SplitKernel.advance(
          blocks[k - 1], sum, squares, base, (float) (inflation * (1 - 2 * h)), out);
      for (int kind = 0; kind < KINDS && k >= side; kind++) {
        values[kind][k] = out[kind];
        walk.peak[kind] = Math.max(walk.peak[kind], out[kind]);
        walk.mean[kind] += out[kind] / (n - 2.0 * side + 1);
      }
    }
    return walk;
  }
}
