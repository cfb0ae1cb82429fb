package org.diffgranger.internal.inference;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.diffgranger.Advice;
import org.diffgranger.Warning;
import org.diffgranger.internal.contrast.Contrast;
import org.diffgranger.internal.linalg.SparseVector;
import org.diffgranger.internal.run.Workers;

/** Warns when an estimator's edges could as well lie at a neighbouring lag or channel. */
public final class UncertainSources {
  /** The check looks at this many targets, evenly spread, so that it costs little beside a fit. */
  private static final int PROBES = 16;

  /** And at this many edges of each. */
  private static final int EDGES_PER_PROBE = 16;

  /** The warning needs this share of the edges to be misplaced, and at least one edge. */
  private static final double HARMLESS = 0.15;

  private UncertainSources() {}

  /** {@code columns} has the estimate of each target, and {@code contrast} is what tuned it. */
  public static List<Warning> check(
      List<SparseVector> columns, Contrast contrast, Workers workers) {
    int[] changed =
        IntStream.range(0, columns.size()).filter(j -> columns.get(j).size() > 0).toArray();
    int edges = columns.stream().mapToInt(SparseVector::size).sum();
    int[] probes = BlockAdvice.spread(changed.length, PROBES);
    double share =
        workers
            .sizedFor(100.0 * edges * contrast.predictors())
            .map(probes.length, e -> misplaced(changed[probes[e]], columns, contrast))
            .stream()
            .flatMapToDouble(Arrays::stream)
            .average()
            .orElse(0);
    if (share < HARMLESS || share * edges < 1) {
      return List.of();
    }
    return List.of(
        Warning.of(
            "uncertain-sources",
            String.format(
                Locale.ROOT,
                "Other lags or channels explain these changes about as well as the ones named:"
                    + " expect about %.0f%% of the edges to have the wrong source or lag.",
                100 * share),
            Map.of("misplacedShare", share),
            new Advice("To test the changes, and see how far each can be located", "fdr", "0.1")));
  }

  /** For some edges of a target, the probability that the change lies elsewhere. */
  private static double[] misplaced(int j, List<SparseVector> columns, Contrast contrast) {
    Target target = new Target(j, ContrastCovariance.ofPrior(contrast, j));
    Arrays.stream(columns.get(j).indices()).forEach(target::admit);
    int[] support = target.support();
    return Arrays.stream(BlockAdvice.spread(support.length, EDGES_PER_PROBE))
        .mapToDouble(e -> 1 - Discovery.of(target, support[e], 0).weight())
        .toArray();
  }
}
