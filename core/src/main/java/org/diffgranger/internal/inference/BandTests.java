package org.diffgranger.internal.inference;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.diffgranger.Band;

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

  /** A change of gain on the fitted scale. */
  public record Change(
      Coupling pair,
      Band band,
      double change,
      double standardError,
      double pValue,
      double qValue) {}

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
    int lags = pairs.isEmpty() ? 1 : pairs.get(0).mean().getDimension();
    List<RealMatrix> forms =
        bands.stream()
            .map(band -> MatrixUtils.createRealMatrix(BandGain.form(band, hertz, lags)))
            .toList();
    for (Coupling pair : pairs) {
      for (int b = 0; b < bands.size(); b++) {
        Band band = bands.get(b);
        RealMatrix q = forms.get(b);
        // The derivatives of the change, for the delta method.
        RealVector byDelta = q.operate(pair.mean()).mapMultiply(2);
        RealVector byMean = q.operate(pair.delta()).mapMultiply(2);
        double change = byDelta.dotProduct(pair.delta());
        double fromDelta = byDelta.dotProduct(pair.deltaCovariance().operate(byDelta));
        double error =
            Math.sqrt(
                fromDelta
                    + byMean.dotProduct(pair.meanCovariance().operate(byMean))
                    + 2 * byDelta.dotProduct(pair.crossCovariance().operate(byMean)));
        boolean testable = fromDelta > 0 && error > 0;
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
}
