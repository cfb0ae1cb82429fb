package org.diffgranger.internal.noise;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.diffgranger.LeadLag;
import org.diffgranger.internal.inference.BenjaminiHochberg;
import org.diffgranger.internal.linalg.NativeRuntime;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.series.ScaledPair;
import org.diffgranger.internal.series.Scaling;
import org.diffgranger.internal.series.SeriesData;

/**
 * The lead-lag test. Independent sources, mixed at once in any way, have symmetric lagged
 * covariances, so only a delay between channels moves their {@link Asymmetry}. It is the
 * time-domain form of the imaginary cross-spectrum (Nolte and others, 2004).
 *
 * @param channels the names of the channels
 * @param rate the false discovery rate at which a pair is confirmed
 */
public record LeadLagTest(List<String> channels, double rate, Workers workers) {
  /** Each further lag costs the test of a pair a degree of freedom. */
  private static final int MOST_LAGS = 5;

  /** Fewer blocks on a side say next to nothing about a covariance. */
  private static final int FEWEST_BLOCKS = 10;

  /** More blocks on a side cost time and add little power, and longer ones are less related. */
  public static final int MOST_BLOCKS = 32;

  /** In independent rows. The ends of shorter blocks are too large a part of them. */
  private static final int SHORTEST_BLOCK = 10;

  /** The lags to test. More than the model has would only dilute a change. */
  public static int lags(int order) {
    return Math.min(MOST_LAGS, order);
  }

  /**
   * Compares two standardised series, on blocks of their rows.
   *
   * @param share the share of the spectrum that a filter has left
   * @return nothing if a series has too few rows, or only one channel
   */
  public Optional<LeadLag> ofSeries(ScaledPair pair, int order, double share) {
    int lags = lags(order);
    int[] first = cuts(pair.first(), lags + 1, share);
    int[] second = cuts(pair.second(), lags + 1, share);
    if (channels.size() < 2 || Math.min(first.length, second.length) <= FEWEST_BLOCKS) {
      return Optional.empty();
    }
    double phi =
        (Asymmetry.persistence(pair.first(), pair.firstScaling())
                + Asymmetry.persistence(pair.second(), pair.secondScaling()))
            / 2;
    List<Asymmetry> one = blocks(pair.first(), pair.firstScaling(), phi, lags, first);
    List<Asymmetry> two = blocks(pair.second(), pair.secondScaling(), phi, lags, second);
    List<Double> qValues = verdict(1, Hotelling.pValues(one, two, workers)).qValues();
    // A sum over all pairs dilutes a single new link. The least q-value is Simes's test, which does
    // not, and Bonferroni's factor pays for asking both. The sum is the dearer by far.
    double least = Collections.min(qValues);
    if (least > OverallTest.LEAST_P) {
      least = Math.min(least, overall(one, two));
    }
    return Optional.of(new LeadLag(channels, Math.min(1, 2 * least), rate, qValues));
  }

  /** The p-value of {@link OverallTest} for two samples of independent observations. */
  public double overall(List<Asymmetry> first, List<Asymmetry> second) {
    int n = first.size() + second.size();
    double[] weights = new double[n];
    Arrays.setAll(weights, b -> b < first.size() ? 1.0 / first.size() : -1.0 / second.size());
    double[][] centring = new double[n][n];
    double scale = Math.sqrt(n / (n - 1.0));
    for (int b = 0; b < n; b++) {
      Arrays.fill(centring[b], -scale / n);
      centring[b][b] += scale;
    }
    double[][] products =
        OverallTest.innerProducts(Stream.concat(first.stream(), second.stream()).toList(), workers);
    return OverallTest.pValue(products, weights, centring, workers);
  }

  /** From the p-values of the overall test and of each pair, in the order of {@link Asymmetry}. */
  public LeadLag verdict(double overall, double[] pValues) {
    double[] qValues = BenjaminiHochberg.qValues(pValues, pValues.length);
    return new LeadLag(channels, overall, rate, Arrays.stream(qValues).boxed().toList());
  }

  private List<Asymmetry> blocks(
      SeriesData series, Scaling scaling, double phi, int lags, int[] cuts) {
    double d = series.channelCount();
    return NativeRuntime.forBlasCalls(workers)
        .sizedFor(2 * d * d * lags * series.rows())
        .map(
            cuts.length - 1,
            b -> Asymmetry.of(series, scaling, phi, lags, cuts[b], cuts[b + 1], workers.serial()));
  }

  /** Where blocks start and end that hold equally many rows with that much past. */
  private static int[] cuts(SeriesData series, int history, double share) {
    int rows = series.predictedRows(history);
    int count = (int) Math.min(MOST_BLOCKS, rows * share / SHORTEST_BLOCK);
    int[] cuts = new int[count + 1];
    int next = 1;
    int end = 0;
    long counted = 0;
    for (int length : series.segmentLengths()) {
      end += length;
      counted += Math.max(0, length - history);
      for (; next <= count && (long) next * rows / count <= counted; next++) {
        cuts[next] = (int) (end - (counted - (long) next * rows / count));
      }
    }
    return cuts;
  }
}
