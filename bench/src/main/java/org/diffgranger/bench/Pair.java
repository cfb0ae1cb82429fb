package org.diffgranger.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.diffgranger.DTrace;
import org.diffgranger.Matrix;
import org.diffgranger.Moments;
import org.diffgranger.Series;
import org.diffgranger.internal.simulate.Designs;
import org.diffgranger.simulations.design.Design;
import org.diffgranger.simulations.design.Lookalike;
import org.diffgranger.simulations.design.PaperDesigns;

/**
 * Two series. Every simulated workload uses the same seeds.
 *
 * @param changes the true difference at each lag, or nothing for a real recording
 */
public record Pair(Series first, Series second, List<double[][]> changes) {
  public static Pair recorded(Series first, Series second) {
    return new Pair(first, second, List.of());
  }

  /** The paper's Simulation III. */
  public static Pair simulationThree(int d, int rows) {
    Design design = PaperDesigns.simulationThree(d, 1);
    return new Pair(
        Series.of(design.first().simulate(rows, 2)),
        Series.of(design.second().simulate(rows, 3)),
        changesOf(design));
  }

  /** Dense networks with {@code d/2} changes that are large enough to find. */
  public static Pair dense(int d, int rows) {
    Designs.Pair models = Designs.dense(d, 1);
    return new Pair(
        models.first().simulate(rows, 2),
        models.second().simulate(rows, 3),
        List.<double[][]>of(models.delta(1)));
  }

  public static Pair of(Lookalike lookalike) {
    List<Series> series = lookalike.series();
    return new Pair(series.get(0), series.get(1), changesOf(lookalike.design()));
  }

  /** For {@link Inputs#write}. */
  public List<double[][]> matrices() {
    List<double[][]> matrices = new ArrayList<>(List.of(first.toArray(), second.toArray()));
    matrices.addAll(changes);
    return matrices;
  }

  /** As a fit sees them: each centred, and each channel at a pooled variance of 1. */
  public Pair standardised() {
    int d = first.channels().size();
    double[][] one = new double[d][];
    double[][] two = new double[d][];
    for (int i = 0; i < d; i++) {
      double[] a = centred(first.channel(i));
      double[] b = centred(second.channel(i));
      double unit = Math.sqrt((StatUtils.sumSq(a) + StatUtils.sumSq(b)) / (a.length + b.length));
      one[i] = Arrays.stream(a).map(x -> x / unit).toArray();
      two[i] = Arrays.stream(b).map(x -> x / unit).toArray();
    }
    return new Pair(
        Series.ofChannels(one, first.rows()), Series.ofChannels(two, second.rows()), changes);
  }

  /** Penalties from ν_max to {@code minRatio·ν_max}, or the last of them alone. */
  public PathProblem stage1(int lags, int penalties, double minRatio) {
    Matrix one = Moments.of(first, lags).sigma();
    Matrix two = Moments.of(second, lags).sigma();
    return new PathProblem(
        one.toArray(),
        two.toArray(),
        PathProblem.logSpaced(DTrace.of(one, two).nuMax(), penalties, minRatio));
  }

  private static double[] centred(double[] samples) {
    double mean = StatUtils.mean(samples);
    return Arrays.stream(samples).map(x -> x - mean).toArray();
  }

  private static List<double[][]> changesOf(Design design) {
    return IntStream.rangeClosed(1, design.lags()).mapToObj(design::delta).toList();
  }
}
