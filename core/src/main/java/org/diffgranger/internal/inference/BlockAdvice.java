package org.diffgranger.internal.inference;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.diffgranger.Advice;
import org.diffgranger.Warning;
import org.diffgranger.internal.linalg.NativeMatrix;
import org.diffgranger.internal.linalg.NativeRuntime;
import org.diffgranger.internal.run.Tuned;
import org.diffgranger.internal.run.Workers;

/**
 * Tells whether the tests need blocks, and how long. For a sample of edges it compares the variance
 * summed over blocks of 1, 2, 4, … rows with what independent residuals of constant size would
 * give. Bursts lift that ratio at every size, and correlated residuals make it grow with the size.
 */
final class BlockAdvice {
  /** The sample has this many sources and targets, evenly spread. */
  private static final int PROBES = 24;

  /** One edge alone calls for blocks only if the series hold blocks of {@code 2^LONG} rows. */
  private static final int LONG = 5;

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

  /** {@code block} is the size that the tests used, if any. */
  BlockAdvice(
      RowScores scores,
      IntFunction<RowScores.Residual> residuals,
      OptionalInt block,
      Workers workers) {
    this.block = block;
    used = block.isEmpty() ? -1 : Integer.SIZE - Integer.numberOfLeadingZeros(block.getAsInt() - 1);
    rows = (double) scores.rows(0) + scores.rows(1);
    scannedRows = (double) scores.scannedRows(0) + scores.scannedRows(1);
    probes = Math.min(PROBES, scores.channels());
    int levels = levels(scores);
    ratios = new double[levels];
    if (used >= levels - 1) {
      // No longer block is tried, so there is nothing to measure.
      loneRatio = 0;
      return;
    }
    List<RowScores.Residual> targets =
        Arrays.stream(spread(scores.channels(), PROBES)).mapToObj(residuals).toList();
    List<double[][]> sides =
        NativeRuntime.forBlasCalls(workers)
            .sizedFor(rows * probes * (probes + scores.predictors()))
            .map(2, side -> measure(scores, side, targets, levels, workers));
    double lone = 0;
    double leastRatio = 1 + Tuned.HARMLESS_EXCESS.get();
    double leastDeviations = Tuned.LONE_DEVIATIONS.get();
    int edges = sides.get(0).length;
    for (int edge = 0; edge < edges; edge++) {
      double[] first = sides.get(0)[edge];
      double[] second = sides.get(1)[edge];
      double independent = first[levels] + second[levels];
      for (int level = 0; level < levels && independent > 0; level++) {
        double ratio = (first[level] + second[level]) / independent;
        ratios[level] += ratio / edges;
        if (ratio > Math.max(leastRatio, 1 + leastDeviations * deviation(level))) {
          lone = Math.max(lone, ratio);
        }
      }
    }
    loneRatio = block.isEmpty() && levels > LONG ? lone : 0;
  }

  /** Whether both series are long enough for blocks of {@code 2^LONG} rows. */
  static boolean hasLongSeries(RowScores scores) {
    return levels(scores) > LONG;
  }

  private static int levels(RowScores scores) {
    int longest =
        Math.max(
            1,
            Math.min(scores.scannedRows(0), scores.scannedRows(1))
                / (int) Tuned.BLOCKS_WANTED.get());
    return Integer.SIZE - Integer.numberOfLeadingZeros(longest);
  }

  /** A block that is longer than the one used, if the residuals call for it. */
  OptionalInt suggestion() {
    int level = loneRatio > 0 ? Math.getExponent(Tuned.LONE_BLOCK.get()) : -1;
    if (meanIsTooLarge()) {
      int peak = used + 1;
      while (ratios[peak] < largest()) {
        peak++;
      }
      level = Math.max(level, peak + (int) Tuned.BLOCK_MARGIN.get());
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
        .anyMatch(
            level -> ratios[level] > allowed() * (1 + Tuned.HARMLESS_EXCESS.get() + chance(level)));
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

  /** For each edge of the sample: the variance at each level, and last the independent one. */
  private static double[][] measure(
      RowScores scores, int side, List<RowScores.Residual> targets, int levels, Workers workers) {
    try (NativeMatrix weighting = scores.weighting(side, spread(scores.predictors(), PROBES))) {
      DoublingSums sums = new DoublingSums(weighting.columns(), targets.size(), levels);
      scores.scan(side, weighting, targets, workers, (start, window) -> sums.add(window));
      return sums.variances(scores.rows(side));
    }
  }

  /** At most this many positions below {@code size}, evenly spread. */
  static int[] spread(int size, int most) {
    int count = Math.min(most, size);
    return IntStream.range(0, count).map(i -> (int) ((long) i * size / count)).toArray();
  }
}
