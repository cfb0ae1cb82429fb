package org.diffgranger;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.diffgranger.internal.dtrace.DTraceSolver;
import org.diffgranger.internal.fit.MemoryNeed;
import org.diffgranger.internal.linalg.Dense;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.solver.Penalties;

/**
 * Stage 1 alone: a sparse estimate of {@code Σ1⁻¹ − Σ2⁻¹} from two covariance matrices, of time
 * series or of independent samples. Over symmetric {@code D} it minimises the paper's equation (9),
 *
 * <pre>½⟨D, Σ1 D Σ2⟩ − ⟨D, Σ2 − Σ1⟩ + ν|D|₁</pre>
 *
 * <p>If a matrix is singular there may be no minimum below some ν. Solving throws {@link
 * java.util.concurrent.CancellationException} if its thread is interrupted.
 */
public final class DTrace {
  private final double[][] first;
  private final double[][] second;
  private final RunOptions options;

  private DTrace(double[][] first, double[][] second, RunOptions options) {
    this.first = first;
    this.second = second;
    this.options = options;
  }

  /**
   * Sets up the problem.
   *
   * @param sigma1 m × m, symmetric and positive semidefinite
   * @param sigma2 the same for the second sample
   * @return the problem, at the default tolerance and on all cores
   * @throws InvalidInputException if the sizes differ, a matrix is not symmetric or has a diagonal
   *     entry that is not positive, or the problem cannot fit in memory
   */
  public static DTrace of(Matrix sigma1, Matrix sigma2) {
    if (sigma1.rows() != sigma2.rows()) {
      throw new InvalidInputException(
          "sigma1 has " + sigma1.rows() + " rows, but sigma2 has " + sigma2.rows() + ".");
    }
    double entries = (double) sigma1.rows() * sigma1.rows();
    MemoryNeed.require("A D-trace problem of order " + sigma1.rows(), 4 * entries, 3 * entries);
    DTraceSolver.prepare(sigma1.rows());
    return new DTrace(
        Dense.covariance(sigma1.storage(), "sigma1"),
        Dense.covariance(sigma2.storage(), "sigma2"),
        RunOptions.defaults());
  }

  /**
   * Sets the largest {@linkplain Solution#violation() violation} that counts as converged.
   *
   * @param tolerance above 0 and below 1; 1e-4 by default
   * @return a problem with this setting
   * @throws InvalidInputException if it is out of range
   */
  public DTrace tolerance(double tolerance) {
    return new DTrace(first, second, options.withTolerance(tolerance));
  }

  /**
   * Sets the number of threads, which does not change the result.
   *
   * @param threads at least 1; all cores by default
   * @return a problem with this setting
   * @throws InvalidInputException if it is out of range
   */
  public DTrace threads(int threads) {
    return new DTrace(first, second, options.withThreads(threads));
  }

  /**
   * Reports the progress of paths.
   *
   * @param listener the receiver
   * @return a problem with this setting
   */
  public DTrace progress(ProgressListener listener) {
    return new DTrace(first, second, options.withListener(listener));
  }

  /** {@return {@code ‖Σ2 − Σ1‖max}, the smallest ν whose solution is zero} */
  public double nuMax() {
    return DTraceSolver.nuMax(first, second);
  }

  /**
   * Solves at one penalty.
   *
   * @param nu at least 0. At 0 both matrices must be invertible
   * @return the m × m solution
   * @throws InvalidInputException if the penalty is negative or not finite
   * @throws NoSolutionException if the problem is unbounded there, or the solver does not converge
   */
  public Solution solve(double nu) {
    return path(new double[] {nu}).last();
  }

  /**
   * Solves at log-spaced penalties from {@link #nuMax()} down.
   *
   * @param count the number of penalties
   * @param minRatio the last penalty as a share of the first
   * @return the m × m solutions, as far as they exist
   * @throws InvalidInputException if the count is below 1, or the ratio is not in (0, 1]
   */
  public SolutionPath path(int count, double minRatio) {
    return path(nuMax -> Penalties.logSpaced(nuMax, count, minRatio));
  }

  /**
   * Solves at each penalty, starting from the solution before.
   *
   * @param penalties falling values of ν
   * @return the m × m solutions, as far as they exist
   * @throws InvalidInputException if there is no penalty, one is negative, or they rise
   */
  public SolutionPath path(double[] penalties) {
    double[] falling = Penalties.requireFalling(penalties);
    return path(nuMax -> falling);
  }

  private SolutionPath path(DoubleFunction<double[]> penaltiesBelow) {
    Workers workers = options.workers();
    List<Solution> solutions = new ArrayList<>();
    try (DTraceSolver solver = new DTraceSolver(first, second, options.tolerance(), workers)) {
      double[] falling = penaltiesBelow.apply(solver.nuMax());
      for (double nu : falling) {
        workers.checkInterrupt();
        DTraceSolver.Point point = solver.solve(nu);
        solutions.add(new Solution(nu, new StoredMatrix(point.estimate()), point.violation()));
        workers.progress("D-trace path", solutions.size(), falling.length);
      }
      return new SolutionPath(solutions, Optional.empty());
    } catch (NoSolutionException e) {
      return new SolutionPath(solutions, Optional.of(e));
    }
  }
}
