package org.diffgranger.simulations.design;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.diffgranger.internal.linalg.Blas;
import org.diffgranger.internal.linalg.Blas.Op;
import org.diffgranger.internal.linalg.Dense;
import org.diffgranger.internal.linalg.Kernels;
import org.diffgranger.internal.linalg.Lapack;
import org.diffgranger.internal.linalg.NativeMatrix;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.series.VarRecursion;
import org.diffgranger.simulations.design.Design.Model;

/** The models of section 4 of Wang, Ma and Shojaie. A draw that is no valid model is redrawn. */
public final class PaperDesigns {
  private static final double NORM = 0.6;

  /** A series forgets its start by a factor of about {@link #NORM} a row: 1e-9 in all. */
  private static final int BURN_IN = 40;

  private static final int MOST_REDRAWS = 1000;

  private PaperDesigns() {}

  /** Simulation I: dense precision and transition matrices that differ in a few signs. */
  public static Design simulationOne(int d, long seed) {
    return firstValid(
        seed, random -> Precisions.dense(d, random).flatMap(p -> withCovariances(p, random)));
  }

  /** Simulation II: a VAR(2) of 20 channels, in which 20 entries of each lag change sign. */
  public static Design simulationTwo(long seed) {
    int d = 20;
    return firstValid(
        seed,
        random -> {
          double[][] lag1 = RandomMatrices.sparse(random, d, 0.5, 0.5 / 5, 0.8 / 5);
          double[][] lag2 = RandomMatrices.sparse(random, d, 0.3, 0.3 / 3, 0.5 / 3);
          return both(
              withWhiteNoise(List.of(lag1, lag2)),
              withWhiteNoise(
                  List.of(
                      RandomMatrices.flipLargest(lag1, d), RandomMatrices.flipLargest(lag2, d))));
        });
  }

  /** Simulation III: {@link Precisions#banded} with the transition matrices of Simulation I. */
  public static Design simulationThree(int d, long seed) {
    return simulationThree(Precisions.banded(d), seed);
  }

  /** Simulation III, for precision matrices that many draws share. */
  public static Design simulationThree(Precisions precisions, long seed) {
    return firstValid(seed, random -> withCovariances(precisions, random));
  }

  private static Design firstValid(long seed, Function<SplittableRandom, Optional<Design>> draw) {
    SplittableRandom random = new SplittableRandom(seed);
    for (int redraws = 0; redraws < MOST_REDRAWS; redraws++) {
      Optional<Design> design = draw.apply(random);
      if (design.isPresent()) {
        return new Design(design.get().first(), design.get().second(), redraws);
      }
    }
    throw new IllegalStateException("No valid model in " + MOST_REDRAWS + " draws.");
  }

  /** {@code A} is 70% nonzero with {@code ‖A‖₂ = 0.6}; its largest {@code d/2} change sign. */
  private static Optional<Design> withCovariances(Precisions precisions, SplittableRandom random) {
    int d = precisions.sigma1().length;
    double[][] unscaled = RandomMatrices.sparse(random, d, 0.7, 0.5, 0.8);
    double[][] first = Dense.scaled(NORM / RandomMatrices.spectralNorm(unscaled, random), unscaled);
    return both(
        withCovariance(first, precisions.sigma1()),
        withCovariance(RandomMatrices.flipLargest(first, d / 2), precisions.sigma2()));
  }

  /** The VAR(1) with {@code Ψ = Σ − AᵀΣA}. If Ψ is positive definite, it is stable. */
  private static Optional<Model> withCovariance(double[][] transition, double[][] sigma) {
    Workers one = Workers.of(1);
    try (NativeMatrix a = NativeMatrix.of(transition);
        NativeMatrix psi = NativeMatrix.of(sigma);
        NativeMatrix sigmaA = NativeMatrix.of(sparseProduct(sigma, transition))) {
      Blas.gemm(-1, a, Op.TRANSPOSED, sigmaA, Op.PLAIN, 1, psi, one);
      double[][] noise = psi.toSymmetricArray(one);
      return Lapack.choleskyFactor(noise)
          .map(factor -> new Model(List.<double[][]>of(transition), noise, factor, BURN_IN));
    }
  }

  /** {@code ΣA}. Simulation III's Σ is banded, but for the rounding error of an inverse. */
  private static double[][] sparseProduct(double[][] sigma, double[][] a) {
    double[][] product = new double[a.length][a.length];
    for (int i = 0; i < a.length; i++) {
      for (int k = 0; k < a.length; k++) {
        if (Math.abs(sigma[i][k]) > 1e-15) {
          Kernels.ACTIVE.axpy(sigma[i][k], a[k], product[i], 0, a.length);
        }
      }
    }
    return product;
  }

  /** The paper's {@code N(0, 0.1)} is read as a variance. */
  private static Optional<Model> withWhiteNoise(List<double[][]> transitions) {
    double radius = Lapack.spectralRadius(VarRecursion.companion(transitions));
    double[][] identity = Dense.identity(transitions.get(0).length);
    return radius < 0.99
        ? Optional.of(
            new Model(
                transitions,
                Dense.scaled(0.1, identity),
                Dense.scaled(Math.sqrt(0.1), identity),
                (int) Math.ceil(Math.log(1e-9) / Math.log(radius))))
        : Optional.empty();
  }

  private static Optional<Design> both(Optional<Model> first, Optional<Model> second) {
    return first.flatMap(one -> second.map(two -> new Design(one, two, 0)));
  }
}
