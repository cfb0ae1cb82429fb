package org.diffgranger.internal.inference;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.diffgranger.internal.contrast.Contrast;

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
   * The prior standard deviation of a changed pair's standardised {@code M}, if the ridge's is
   * less.
   */
  private static final double WIDE_PRIOR = 0.5;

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
    int[] sources = IntStream.range(0, lags).map(k -> k * contrast.channels() + from).toArray();
    double[][] leanRows =
        Arrays.stream(sources).mapToObj(i -> contrast.kTransposed()[i]).toArray(double[][]::new);
    Target.Joint joint = target.jointly(sources, leanRows);
    RealMatrix lean = MatrixUtils.createRealMatrix(leanRows);
    RealMatrix solved = MatrixUtils.createRealMatrix(joint.solved()).transpose();
    RealMatrix omega =
        MatrixUtils.createRealMatrix(model.shared().lagCovariances()[from])
            .add(lean.multiply(solved));
    RealMatrix cross =
        solved.getSubMatrix(sources, IntStream.range(0, lags).toArray()).scalarMultiply(-1);
    RealVector priorMean =
        new ArrayRealVector(from == to ? contrast.ownLags().coefficients()[to] : new double[lags]);
    RealVector offset =
        at(sources, model.shared().coefficients()[to])
            .subtract(lean.operate(new ArrayRealVector(joint.column())))
            .subtract(priorMean);

    double noise = model.covariances().get(to).meanNoise();
    double wideRidge =
        noise * contrast.h()[from][from] / contrast.h()[to][to] / (WIDE_PRIOR * WIDE_PRIOR);
    double relief = Math.max(0, contrast.rho() - wideRidge);
    RealMatrix undo =
        MatrixUtils.inverse(
            MatrixUtils.createRealIdentityMatrix(lags).subtract(omega.scalarMultiply(relief)));
    RealMatrix follow = cross.multiply(undo);
    double variance = noise * joint.inflation();
    return new Coupling(
        from,
        to,
        priorMean.add(undo.operate(offset)),
        at(sources, joint.column()).add(follow.operate(offset).mapMultiply(relief)),
        undo.multiply(omega).scalarMultiply(variance),
        MatrixUtils.createRealMatrix(joint.covariance())
            .add(follow.multiply(cross.transpose()).scalarMultiply(relief * variance)),
        follow.scalarMultiply(variance));
  }

  private static RealVector at(int[] sources, double[] column) {
    return new ArrayRealVector(Arrays.stream(sources).mapToDouble(i -> column[i]).toArray(), false);
  }
}
