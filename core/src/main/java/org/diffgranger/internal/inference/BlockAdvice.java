package org.diffgranger.internal.inference;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.diffgranger.Advice;
import org.diffgranger.Warning;
import org.diffgranger.internal.linalg.Kernels;
import org.diffgranger.internal.linalg.NativeMatrix;
import org.diffgranger.internal.linalg.NativeRuntime;
import org.diffgranger.internal.run.Workers;

/**
 * Tells whether the tests need blocks, and how long. For a sample of edges it compares the variance
 * summed over blocks of 1, 2, 4, … rows with what independent residuals of constant size would
 * give. Bursts lift that ratio at every size, and correlated residuals make it grow with the size.
 */
final class BlockAdvice {
  /** The sample has this many sources and targets, evenly spread. */
  private static final int PROBES = 24;

  /** The longest block that is tried leaves this many in the shorter series. */
  private static final int BLOCKS_WANTED = 32;

  /** A variance that is larger by this factor is worth a warning, once chance is allowed for. */
  private static final double HARMLESS = 1.1;

  /** The ratio has levelled off at the first size to show this share of its largest value. */
  private static final double PLATEAU = 0.95;

  /** Some edges level off later than the mean, so the suggestion is this many doublings longer. */
  private static final int MARGIN = 2;

  /**
   * Bursts in a few channels hardly move the mean. So in a series long enough for blocks of {@code
   * 2^LONG} rows, one edge is reason enough if its ratio is above this, and this many standard
   * deviations above 1.
   */
  private static final double LONE_RATIO = 1.5;

  private static final double LONE_DEVIATIONS = 7;
  private static final int LONG = 5;

  /**
   * One edge shows no plateau, so it gets blocks of {@code 2^LONE_LEVEL} rows: about a second of
   * EEG.
   */
  private static final int LONE_LEVEL = 7;

  private final double rows;
  private final double scannedRows;
  private final int probes;
  private final OptionalInt block;

  /** The first level that is at least as long as that block, or −1 without one. */
  private final int used;

  /** The mean ratio at blocks of {@code 2^level} rows. */
  private final double[] ratios;

  /** The largest ratio of a single edge that chance does not explain, or 0. */
  private final double loneRatio;

  /** Per edge of the sample: the variance at each level, and last the independent one. */
  private record Variances(double[][] byEdge) {}

  /** {@code block} is the size that the tests used, if any. */
  BlockAdvice(RowScores scores, List<Target> all, OptionalInt block, Workers workers) {
    this.block = block;
    used = block.isEmpty() ? -1 : Integer.SIZE - Integer.numberOfLeadingZeros(block.getAsInt() - 1);
    rows = (double) scores.rows(0) + scores.rows(1);
    scannedRows = (double) scores.scannedRows(0) + scores.scannedRows(1);
    probes = Math.min(PROBES, all.size());
    int longest =
        Math.max(1, Math.min(scores.scannedRows(0), scores.scannedRows(1)) / BLOCKS_WANTED);
    int levels = Integer.SIZE - Integer.numberOfLeadingZeros(longest);
    List<Target> targets = Arrays.stream(spread(all.size(), PROBES)).mapToObj(all::get).toList();
    List<Variances> sides =
        NativeRuntime.forBlasCalls(workers)
            .sizedFor(rows * probes * (probes + scores.predictors()))
            .map(2, side -> measure(scores, side, targets, levels, workers));
    ratios = new double[levels];
    double lone = 0;
    int edges = sides.get(0).byEdge.length;
    for (int edge = 0; edge < edges; edge++) {
      double[] first = sides.get(0).byEdge[edge];
      double[] second = sides.get(1).byEdge[edge];
      double independent = first[levels] + second[levels];
      for (int level = 0; level < levels && independent > 0; level++) {
        double ratio = (first[level] + second[level]) / independent;
        ratios[level] += ratio / edges;
        if (ratio > Math.max(LONE_RATIO, 1 + LONE_DEVIATIONS * deviation(level))) {
          lone = Math.max(lone, ratio);
        }
      }
    }
    loneRatio = block.isEmpty() && levels > LONG ? lone : 0;
  }

  /** A block that is longer than the one used, if the residuals call for it. */
  OptionalInt suggestion() {
    int level = loneRatio > 0 ? LONE_LEVEL : -1;
    if (meanIsTooLarge()) {
      int plateau = used + 1;
      while (ratios[plateau] < PLATEAU * largest()) {
        plateau++;
      }
      level = Math.max(level, plateau + MARGIN);
    }
    return level < 0
        ? OptionalInt.empty()
        : OptionalInt.of(1 << Math.min(level, ratios.length - 1));
  }

  /** {@code possible} tells whether the series hold enough blocks of the suggested size. */
  List<Warning> warnings(boolean possible) {
    if (suggestion().isEmpty()) {
      return List.of();
    }
    int size = suggestion().getAsInt();
    double ratio = meanIsTooLarge() ? largest() / allowed() : loneRatio;
    String finding =
        String.format(
            Locale.ROOT,
            "The residuals come in bursts or are correlated in time: %s estimates vary about %.1f"
                + " times as much as the tests %s, so the p-values are too small.",
            meanIsTooLarge() ? "the" : "some",
            ratio,
            block.isEmpty() ? "assume" : "allow for with this block");
    Map<String, Double> figures = Map.of("varianceRatio", ratio, "block", (double) size);
    return List.of(
        possible
            ? Warning.of(
                "needs-block",
                finding,
                figures,
                new Advice("To allow for that", "block", String.valueOf(size)))
            : Warning.of(
                "needs-block", finding + " The series are too short for blocks.", figures));
  }

  private boolean meanIsTooLarge() {
    return IntStream.range(used + 1, ratios.length)
        .anyMatch(level -> ratios[level] > allowed() * (HARMLESS + chance(level)));
  }

  private double allowed() {
    return used < 0 ? 1 : Math.max(1, ratios[used]);
  }

  private double largest() {
    return Arrays.stream(ratios, used + 1, ratios.length).max().orElseThrow();
  }

  /** The standard deviation of one edge's ratio on clean data: {@code √(2/blocks + 6/rows)}. */
  private double deviation(int level) {
    return Math.sqrt(2.0 * (1 << level) / scannedRows + 6 / rows);
  }

  /**
   * Three standard deviations of the mean ratio. Channels may be correlated, so the edges count as
   * few.
   */
  private double chance(int level) {
    return 3 * deviation(level) / Math.pow(probes, 0.25);
  }

  private static Variances measure(
      RowScores scores, int side, List<Target> targets, int levels, Workers workers) {
    int[] sources = spread(scores.predictors(), PROBES);
    int n = scores.scannedRows(side);
    double[][] weights = new double[sources.length][n];
    double[][] residuals = new double[targets.size()][n];
    scores.scan(
        side,
        sources,
        targets,
        workers,
        (start, w, e) -> {
          copy(w, weights, start);
          copy(e, residuals, start);
        });
    double[][] byEdge = new double[weights.length * residuals.length][levels + 1];
    double[] sums = new double[n];
    int edge = 0;
    for (double[] w : weights) {
      workers.checkInterrupt();
      for (double[] e : residuals) {
        // A change that was not discovered gives the scores a mean, which is no dependence.
        double mean = Kernels.ACTIVE.dot(w, e, 0, n) / n;
        for (int t = 0; t < n; t++) {
          sums[t] = w[t] * e[t] - mean;
        }
        for (int level = 0, count = n; level < levels; level++) {
          byEdge[edge][level] = Kernels.ACTIVE.dot(sums, sums, 0, count);
          count = mergePairs(sums, count);
        }
        byEdge[edge++][levels] =
            Kernels.ACTIVE.dot(w, w, 0, n) * Kernels.ACTIVE.dot(e, e, 0, n) / scores.rows(side);
      }
    }
    return new Variances(byEdge);
  }

  /** Adds neighbours in place, and returns how many sums there are. */
  private static int mergePairs(double[] sums, int count) {
    for (int t = 0; t < count / 2; t++) {
      sums[t] = sums[2 * t] + sums[2 * t + 1];
    }
    if (count % 2 == 1) {
      sums[count / 2] = sums[count - 1];
    }
    return (count + 1) / 2;
  }

  private static void copy(NativeMatrix window, double[][] whole, int start) {
    double[] values = new double[window.columns()];
    for (int i = 0; i < whole.length; i++) {
      window.getRow(i, values, values.length);
      System.arraycopy(values, 0, whole[i], start, values.length);
    }
  }

  /** At most this many positions below {@code size}, evenly spread. */
  static int[] spread(int size, int most) {
    int count = Math.min(most, size);
    return IntStream.range(0, count).map(i -> (int) ((long) i * size / count)).toArray();
  }
}
