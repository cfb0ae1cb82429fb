package org.diffgranger;

import org.diffgranger.internal.lasso.LassoBatch;
import org.diffgranger.internal.lasso.YuleWalker;
import org.diffgranger.internal.linalg.Dense;
import org.diffgranger.internal.linalg.SparseSymmetric;
import org.diffgranger.internal.moments.PairMoments;
import org.diffgranger.internal.moments.SeriesMoments;
import org.diffgranger.internal.solver.Penalties;

/**
 * Stage 2 alone: many lassos with one Gram matrix {@code Q}. For each column {@code w} of {@code W}
 * it minimises
 *
 * <pre>½ βᵀQβ − βᵀw + λ|β|₁</pre>
 *
 * <p>With {@code Q = XᵀX/n} and {@code W = XᵀY/n} this is the lasso regression of each column of
 * {@code Y} on {@code X}. Solving throws {@link java.util.concurrent.CancellationException} if its
 * thread is interrupted.
 */
public final class ColumnLasso {
  private final double[][] gram;
  private final double[][] targets;
  private final RunOptions options;

  private ColumnLasso(double[][] gram, double[][] targets, RunOptions options) {
    this.gram = gram;
    this.targets = targets;
    this.options = options;
  }

  /**
   * Sets up the problem.
   *
   * @param gram {@code Q}: m × m, symmetric and positive semidefinite
   * @param targets {@code W}: m × d
   * @return the problem, at the default tolerance and on all cores
   * @throws InvalidInputException if the shapes do not match, or {@code Q} is not symmetric or has
   *     a diagonal entry that is not positive
   */
  public static ColumnLasso of(Matrix gram, Matrix targets) {
    if (gram.rows() != targets.rows()) {
      throw new InvalidInputException(
          "gram has " + gram.rows() + " rows, but targets has " + targets.rows() + ".");
    }
    return new ColumnLasso(
        Dense.covariance(gram.storage(), "gram"),
        Dense.transpose(Dense.rowsOf(targets.storage())),
        RunOptions.defaults());
  }

  /**
   * Sets up stage 2 of the direct estimator: {@code Q = Σ1 + Σ2} and {@code W = Σ1 Δ_Ω Θ2 + Σ2 Δ_Ω
   * Θ1 + 2(Θ1 − Θ2)}. Row {@code (k − 1)·d + i} of a solution is channel {@code i} at lag {@code
   * k}.
   *
   * @param first the moments of the first series
   * @param second the moments of the second, with the same channels and lags
   * @param deltaOmega an m × m estimate of {@code Σ1⁻¹ − Σ2⁻¹}, as from {@link DTrace}
   * @return the problem, at the default tolerance and on all cores
   * @throws InvalidInputException if the shapes do not match, or {@code deltaOmega} is not
   *     symmetric
   */
  public static ColumnLasso yuleWalker(Moments first, Moments second, Matrix deltaOmega) {
    int m = first.channels() * first.lags();
    if (second.channels() != first.channels()
        || second.lags() != first.lags()
        || deltaOmega.rows() != m) {
      throw new InvalidInputException(
          "Both moments must have the same channels and lags, and deltaOmega " + m + " rows.");
    }
    RunOptions options = RunOptions.defaults();
    SparseSymmetric sparse =
        deltaOmega.storage() instanceof SparseSymmetric known
            ? known
            : SparseSymmetric.of(Dense.symmetric(deltaOmega.storage(), "deltaOmega"));
    try (SeriesMoments one = first.load();
        SeriesMoments two = second.load()) {
      LassoBatch lassos =
          new YuleWalker(new PairMoments(one, two))
              .lassos(sparse, options.tolerance(), options.workers());
      return new ColumnLasso(
          Dense.covariance(Dense.view(lassos.gram().rows()), "Σ1 + Σ2"), lassos.targets(), options);
    }
  }

  /**
   * Sets the largest {@linkplain Solution#violation() violation} that counts as converged.
   *
   * @param tolerance above 0 and below 1; 1e-4 by default
   * @return a problem with this setting
   * @throws InvalidInputException if it is out of range
   */
  public ColumnLasso tolerance(double tolerance) {
    return new ColumnLasso(gram, targets, options.withTolerance(tolerance));
  }

  /**
   * Sets the number of threads, which does not change the result.
   *
   * @param threads at least 1; all cores by default
   * @return a problem with this setting
   * @throws InvalidInputException if it is out of range
   */
  public ColumnLasso threads(int threads) {
    return new ColumnLasso(gram, targets, options.withThreads(threads));
  }

  /**
   * Reports the progress of paths.
   *
   * @param listener the receiver
   * @return a problem with this setting
   */
  public ColumnLasso progress(ProgressListener listener) {
    return new ColumnLasso(gram, targets, options.withListener(listener));
  }

  /** {@return {@code ‖W‖max}, the smallest λ at which every column's solution is zero} */
  public double lambdaMax() {
    return Dense.maxAbs(targets);
  }

  /**
   * Solves every column at one penalty.
   *
   * @param lambda at least 0
   * @return the m × d solution
   * @throws InvalidInputException if the penalty is negative or not finite
   * @throws NoSolutionException if a column is unbounded there, or the solver does not converge
   */
  public Solution solve(double lambda) {
    return path(new double[] {lambda}).last();
  }

  /**
   * Solves at log-spaced penalties from {@link #lambdaMax()} down.
   *
   * @param count the number of penalties
   * @param minRatio the last penalty as a share of the first
   * @return the m × d solutions, as far as every column has one
   * @throws InvalidInputException if the count is below 1, or the ratio is not in (0, 1]
   */
  public SolutionPath path(int count, double minRatio) {
    return path(Penalties.logSpaced(lambdaMax(), count, minRatio));
  }

  /**
   * Solves at each penalty, starting from the solution before.
   *
   * @param penalties falling values of λ
   * @return the m × d solutions, as far as every column has one
   * @throws InvalidInputException if there is no penalty, one is negative, or they rise
   */
  public SolutionPath path(double[] penalties) {
    return SolutionPath.of(
        new LassoBatch(gram, targets, options.tolerance())
            .path(Penalties.requireFalling(penalties), options.workers()));
  }
}
