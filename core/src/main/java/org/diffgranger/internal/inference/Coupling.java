package org.diffgranger.internal.inference;

import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.diffgranger.internal.contrast.Contrast;
import org.diffgranger.internal.linalg.Dense;
import org.diffgranger.internal.linalg.Kernels;
import org.diffgranger.internal.run.Tuned;
import org.diffgranger.internal.series.Sources;

/**
 * One pair's coefficients over all its lags, on the fitted scale: {@code M + Δ/2} in the first
 * series and {@code M − Δ/2} in the second.
 *
 * @param crossCovariance entry {@code (k, l)} is the covariance of {@code Δ_k} and {@code M_l}
 */
public record Coupling(
    int from,
    int to,
    RealVector mean,
    RealVector delta,
    RealMatrix meanCovariance,
    RealMatrix deltaCovariance,
    RealMatrix crossCovariance) {

  /**
   * Fits the pair's lags beside the rest {@code T} of its target's support. Given Δ, the shared
   * network is the pooled fit less {@code KᵀΔ}, with covariance {@code σ²(G + ρI)⁻¹}.
   *
   * <p>The ridge suits the typical pair, and would pull a pair that changed toward equal gains. So
   * an amount δ of it is taken off this pair: with {@code σ²Ω} the covariance of its {@code M},
   * that multiplies {@code M} and Ω by {@code (I − δΩ)⁻¹}, and Δ follows by its regression on
   * {@code M}.
   */
  static Coupling of(TestModel model, Target target, int from) {
    Contrast contrast = model.contrast();
    int to = target.index();
    int lags = model.lags();
    int[] sources = new Sources(contrast.channels()).rowsOf(from, lags);
    double[][] leanRows =
        Arrays.stream(sources).mapToObj(i -> contrast.kTransposed()[i]).toArray(double[][]::new);
    Target.Joint joint = target.jointly(sources, leanRows);

    double[][] leanOnSolved = new double[lags][lags];
    double[][] solvedAtSources = new double[lags][lags];
    double[] leanOnChange = new double[lags];
    int m = contrast.predictors();
    for (int k = 0; k < lags; k++) {
      for (int l = 0; l < lags; l++) {
        leanOnSolved[k][l] = Kernels.PLAIN.dot(leanRows[k], joint.solved()[l], 0, m);
        solvedAtSources[k][l] = -joint.solved()[l][sources[k]];
      }
      leanOnChange[k] = Kernels.PLAIN.dot(leanRows[k], joint.column(), 0, m);
    }
    Array2DRowRealMatrix omega =
        matrix(model.shared().lagCovariances()[from]).add(matrix(leanOnSolved));
    Array2DRowRealMatrix cross = matrix(solvedAtSources);
    RealVector priorMean =
        new ArrayRealVector(from == to ? contrast.ownLags().coefficients()[to] : new double[lags]);
    RealVector offset =
        at(sources, model.shared().coefficients()[to])
            .subtract(new ArrayRealVector(leanOnChange, false))
            .subtract(priorMean);

    double noise = model.covariances().get(to).meanNoise();
    double wideRidge =
        noise
            * contrast.h()[from][from]
            / contrast.h()[to][to]
            / Math.pow(Tuned.WIDE_PRIOR.get(), 2);
    double relief = Math.max(0, contrast.rho() - wideRidge);
    double[][] eased = Dense.combine(1, Dense.identity(lags), -relief, omega.getDataRef());
    Array2DRowRealMatrix undo =
        matrix(new LUDecomposition(matrix(eased), 0).getSolver().getInverse().getData());
    Array2DRowRealMatrix follow = cross.multiply(undo);
    double variance = noise * joint.inflation();
    return new Coupling(
        from,
        to,
        priorMean.add(undo.operate(offset)),
        at(sources, joint.column()).add(follow.operate(offset).mapMultiply(relief)),
        matrix(Dense.scaled(variance, undo.multiply(omega).getDataRef())),
        matrix(
            Dense.combine(
                1,
                joint.covariance(),
                relief * variance,
                follow.multiply(matrix(Dense.transpose(solvedAtSources))).getDataRef())),
        matrix(Dense.scaled(variance, follow.getDataRef())));
  }

  /**
   * Products of this class of matrix skip the checks on each entry, which would take most of the
   * time.
   */
  private static Array2DRowRealMatrix matrix(double[][] entries) {
    return new Array2DRowRealMatrix(entries, false);
  }

  private static RealVector at(int[] sources, double[] column) {
    return new ArrayRealVector(Arrays.stream(sources).mapToDouble(i -> column[i]).toArray(), false);
  }
}
