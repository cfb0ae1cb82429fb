package org.diffgranger.internal.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.diffgranger.Band;
import org.diffgranger.internal.linalg.Kernels;

/**
 * Tests, for the pairs that changed, whether the {@linkplain BandGain gain} {@code 2·MᵀQΔ} differs
 * in each band. A finding has to pass two tests.
 *
 * <ol>
 *   <li>For the estimated {@code M}, the change is linear in Δ and has a t-test. The pairs were
 *       chosen on these data, so Benjamini–Hochberg counts the bands of all {@code d²} pairs.
 *   <li>{@code M} is dense, and so known less well than Δ, and the sign of the change depends on
 *       it. The second test adds its error, and counts only the bands of the pairs that changed.
 * </ol>
 */
public final class BandTests {
  private BandTests() {}

  /**
   * One pair's coefficients over the lags, on the fitted scale.
   *
   * @param mean {@code M}, midway between the two networks
   */
  public record Coupling(
      int from,
      int to,
      double[] mean,
      double[] delta,
      double[][] meanCovariance,
      double[][] deltaCovariance) {}

  /** A change of gain on the fitted scale. */
  public record Change(
      Coupling pair,
      Band band,
      double change,
      double standardError,
      double pValue,
      double qValue) {}

  /** Fits all the lags of a pair beside the rest of its target's support. */
  static Coupling coupling(TestModel model, Target target, int from) {
    int d = target.channels();
    int[] sources = IntStream.range(0, model.lags()).map(k -> k * d + from).toArray();
    Target.Joint joint = target.jointly(sources);
    double[] mean = new double[sources.length];
    for (int k = 0; k < mean.length; k++) {
      // The pooled fit leans toward the series with more information, by KᵀΔ.
      double[] lean = model.contrast().kTransposed()[sources[k]];
      mean[k] =
          model.shared().coefficients()[target.index()][sources[k]]
              - Kernels.ACTIVE.dot(lean, joint.column(), 0, lean.length);
    }
    double noise = model.covariances().get(target.index()).meanNoise() * joint.inflation();
    return new Coupling(
        from,
        target.index(),
        mean,
        Arrays.stream(sources).mapToDouble(source -> joint.column()[source]).toArray(),
        Arrays.stream(model.shared().lagCovariances()[from])
            .map(row -> Arrays.stream(row).map(value -> noise * value).toArray())
            .toArray(double[][]::new),
        joint.covariance());
  }

  /** The changes that are found at the false discovery rate. */
  static List<Change> findings(
      List<Coupling> pairs,
      List<Band> bands,
      double hertz,
      int channels,
      Student student,
      double rate) {
    List<Change> changes = new ArrayList<>();
    double[] givenMean = new double[pairs.size() * bands.size()];
    for (Coupling pair : pairs) {
      for (Band band : bands) {
        double[][] q = BandGain.form(band, hertz, pair.mean.length);
        double[] byDelta = times(q, pair.mean);
        double[] byMean = times(q, pair.delta);
        double change = 2 * dot(byDelta, pair.delta);
        double fromDelta = 4 * dot(byDelta, times(pair.deltaCovariance, byDelta));
        double error = Math.sqrt(fromDelta + 4 * dot(byMean, times(pair.meanCovariance, byMean)));
        boolean testable = fromDelta > 0;
        givenMean[changes.size()] = testable ? student.pValue(change / Math.sqrt(fromDelta)) : 1;
        changes.add(
            new Change(
                pair, band, change, error, testable ? student.pValue(change / error) : 1, 1));
      }
    }
    double[] first =
        BenjaminiHochberg.qValues(givenMean, (double) channels * channels * bands.size());
    double[] second =
        BenjaminiHochberg.qValues(
            changes.stream().mapToDouble(Change::pValue).toArray(), changes.size());
    return IntStream.range(0, changes.size())
        .mapToObj(
            k -> {
              Change c = changes.get(k);
              return new Change(
                  c.pair,
                  c.band,
                  c.change,
                  c.standardError,
                  c.pValue,
                  Math.max(first[k], second[k]));
            })
        .filter(change -> change.qValue <= rate)
        .toList();
  }

  private static double[] times(double[][] matrix, double[] vector) {
    return Arrays.stream(matrix).mapToDouble(row -> dot(row, vector)).toArray();
  }

  private static double dot(double[] a, double[] b) {
    return Kernels.ACTIVE.dot(a, b, 0, a.length);
  }
}
