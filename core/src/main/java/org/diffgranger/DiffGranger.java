package org.diffgranger;

import static org.diffgranger.internal.fit.SettingChecks.atLeast;
import static org.diffgranger.internal.fit.SettingChecks.requireFdr;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.diffgranger.internal.estimator.Estimation;
import org.diffgranger.internal.fit.Fitter;
import org.diffgranger.internal.fit.Sampling;
import org.diffgranger.internal.fit.Stability;
import org.diffgranger.internal.fit.Tester;
import org.diffgranger.internal.solver.Penalties;

/**
 * Estimates {@code Δ = A(first) − A(second)}, where each series follows {@code x_t = Σ_k A_kᵀ
 * x_{t−k} + ε_t}. Δ should be sparse; neither {@code A} need be.
 *
 * <pre>{@code
 * Fit fit = DiffGranger.direct().lags(2).fit(Series.of(before), Series.of(after));
 * }</pre>
 *
 * <p>Each setting returns a new estimator, and throws {@link InvalidInputException} if its value is
 * out of range. By default each series is centred on its own mean, and each channel is divided by
 * its standard deviation pooled over both. Penalties and the threshold are on that fitted scale.
 */
public final class DiffGranger {
  private final Sampling sampling;
  private final Estimation estimation;
  private final Choice choice;
  private final RunOptions options;

  /** What calls for a vote or the tests in place of one fit. */
  private record Choice(OptionalInt stability, OptionalDouble fdr, OptionalInt block) {}

  private DiffGranger(Sampling sampling, Estimation estimation, Choice choice, RunOptions options) {
    this.sampling = sampling;
    this.estimation = estimation;
    this.choice = choice;
    this.options = options;
  }

  /**
   * Starts from the defaults: one lag, tuned by the extended BIC, on all cores.
   *
   * @param method the estimator
   * @return the estimator
   */
  public static DiffGranger of(Method method) {
    Choice oneFit = new Choice(OptionalInt.empty(), OptionalDouble.empty(), OptionalInt.empty());
    return new DiffGranger(Sampling.DEFAULTS, Estimation.of(method), oneFit, RunOptions.defaults());
  }

  /** {@return the {@link Method#DIRECT} estimator with its defaults} */
  public static DiffGranger direct() {
    return of(Method.DIRECT);
  }

  /** {@return the {@link Method#JOINT} estimator with its defaults} */
  public static DiffGranger joint() {
    return of(Method.JOINT);
  }

  /**
   * Sets the VAR order {@code p}.
   *
   * @param lags at least 1; 1 by default
   * @return an estimator with this setting
   */
  public DiffGranger lags(int lags) {
    return with(sampling.withLags(OptionalInt.of(lags)));
  }

  /** {@return an estimator that chooses one order for both series from the data} */
  public DiffGranger autoLags() {
    return with(sampling.withLags(OptionalInt.empty()));
  }

  /**
   * Sets how the penalties that are not fixed get chosen.
   *
   * @param tuning {@link Tuning#EBIC} by default
   * @return an estimator with this setting
   */
  public DiffGranger tuning(Tuning tuning) {
    return with(estimation.withTuning(tuning));
  }

  /**
   * Fixes the penalty of the direct method's {@linkplain DTrace stage 1}.
   *
   * @param nu at least 0
   * @return an estimator with this setting
   */
  public DiffGranger nu(double nu) {
    return with(estimation.withNu(nu));
  }

  /**
   * Fixes the penalty of the {@linkplain ColumnLasso column lassos} of the direct or joint method.
   * The result is then the penalised solution itself, not a refit.
   *
   * @param lambda at least 0
   * @return an estimator with this setting
   */
  public DiffGranger lambda(double lambda) {
    return with(estimation.withLambda(lambda));
  }

  /**
   * Fixes the penalty of a baseline, for both series. The lasso minimises {@code |Y − ZA|²/N +
   * η|A|₁}; the Dantzig selector minimises {@code |A|₁} subject to {@code ‖ΣA − Θ‖max ≤ η}.
   *
   * @param eta at least 0
   * @return an estimator with this setting
   */
  public DiffGranger eta(double eta) {
    return with(estimation.withEta(eta));
  }

  /** {@return an estimator that neither centres nor scales, as the paper's formulas assume} */
  public DiffGranger raw() {
    return with(sampling.withRaw());
  }

  /**
   * Zeroes the entries of Δ whose size on the fitted scale is at most the threshold.
   *
   * @param threshold at least 0; 0 by default
   * @return an estimator with this setting
   */
  public DiffGranger threshold(double threshold) {
    return with(sampling.withThreshold(threshold));
  }

  /**
   * Sets the largest {@linkplain Solution#violation() violation} that counts as converged.
   *
   * @param tolerance above 0 and below 1; 1e-4 by default
   * @return an estimator with this setting
   */
  public DiffGranger tolerance(double tolerance) {
    return with(estimation.withTolerance(tolerance));
  }

  /**
   * Sets the seed that is recorded with the result. No current method draws random numbers, so it
   * does not change the estimate.
   *
   * @param seed 0 by default
   * @return an estimator with this setting
   */
  public DiffGranger seed(long seed) {
    return with(sampling.withSeed(seed));
  }

  /**
   * Fits {@code K} interleaved subsamples, each of every {@code K}-th row, and keeps the edges that
   * more than half of them find with the same sign. A lag then spans {@code K} rows.
   *
   * @param subsamples {@code K}, at least 2
   * @return an estimator with this setting
   */
  public DiffGranger stability(int subsamples) {
    return with(OptionalInt.of(atLeast("stability", 2, subsamples)), choice.fdr, choice.block);
  }

  /**
   * Runs the {@link ChangeTests} in place of the estimator. The fit then holds the edges that they
   * locate, each with an {@link Edge.Test}, and their whole result as {@link Fit#tests()}.
   *
   * @param rate the false discovery rate, above 0 and below 1
   * @return an estimator with this setting
   */
  public DiffGranger fdr(double rate) {
    return with(choice.stability, OptionalDouble.of(requireFdr(rate)), choice.block);
  }

  /**
   * Fixes the length of the {@linkplain ChangeTests#block blocks} that the tests use.
   *
   * @param rows the rows in a block, at least 1
   * @return an estimator with this setting
   */
  public DiffGranger block(int rows) {
    return with(choice.stability, choice.fdr, OptionalInt.of(atLeast("block", 1, rows)));
  }

  /**
   * Names the frequencies that a filter has left. A filtered series holds fewer independent rows
   * than it has rows, and the default tuning, the tests and the lag order count only those. By
   * default the band is found from the data.
   *
   * @param low the lower end, in Hz
   * @param high the upper end, in Hz; the series need a {@linkplain Series#withSamplingRate rate}
   * @return an estimator with this setting
   */
  public DiffGranger passband(double low, double high) {
    return with(sampling.withPassband(Optional.of(new Band("passband", low, high))));
  }

  /** {@return an estimator that takes the series to be unfiltered, and counts every row} */
  public DiffGranger noPassband() {
    return with(sampling.withPassband(Optional.empty()));
  }

  /**
   * Says what to do with the average over each series' trials. The warning {@code evoked-removed}
   * tells when it was taken out.
   *
   * @param choice {@link Evoked#AUTO} by default
   * @return an estimator with this setting
   */
  public DiffGranger evoked(Evoked choice) {
    return with(sampling.withEvoked(choice));
  }

  /**
   * Turns to the tests that {@link #fdr} stands for, to give them their further settings.
   *
   * @return the tests, with the settings made so far
   * @throws InvalidInputException if no false discovery rate has been set, or a setting contradicts
   *     it
   */
  public ChangeTests tests() {
    refuse(choice.fdr.isEmpty(), "The tests need a false discovery rate: set fdr first.");
    validate();
    Tester tester =
        new Tester(choice.fdr.getAsDouble(), choice.block, choice.block.isEmpty(), List.of());
    return new ChangeTests(sampling, tester, options);
  }

  /**
   * Sets the number of threads, which does not change the result. BLAS adds threads of its own
   * unless the environment has {@code OMP_NUM_THREADS=1}.
   *
   * @param threads at least 1; all cores by default
   * @return an estimator with this setting
   */
  public DiffGranger threads(int threads) {
    return new DiffGranger(sampling, estimation, choice, options.withThreads(threads));
  }

  /**
   * Reports progress.
   *
   * @param listener the receiver
   * @return an estimator with this setting
   */
  public DiffGranger progress(ProgressListener listener) {
    return new DiffGranger(sampling, estimation, choice, options.withListener(listener));
  }

  /**
   * Checks that the settings go together, as a fit does first. It loads no native library.
   *
   * @return this estimator
   * @throws InvalidInputException if a setting does not apply to the method or contradicts another
   */
  public DiffGranger validate() {
    boolean baseline = estimation.isBaseline();
    boolean nu = estimation.nu().isPresent();
    boolean lambda = estimation.lambda().isPresent();
    boolean fdr = choice.fdr.isPresent();
    refuse(nu && estimation.method() != Method.DIRECT, "nu applies to the direct method only.");
    refuse(
        lambda && baseline,
        "lambda applies to the direct and joint methods. A baseline takes eta.");
    refuse(
        estimation.eta().isPresent() && !baseline,
        "eta applies to the lasso and dantzig methods. This one takes lambda.");
    refuse(choice.block.isPresent() && !fdr, "block calibrates the edge tests, so it needs fdr.");
    refuse(
        fdr && choice.stability.isPresent(),
        "fdr and stability are two ways to choose edges. Use one.");
    refuse(
        fdr && (baseline || nu || lambda || estimation.tuning() == Tuning.ABIC),
        "With fdr the tests choose the edges, so a baseline method, a fixed penalty or abic tuning"
            + " would have no effect.");
    return this;
  }

  /**
   * Estimates the difference.
   *
   * @param first the first series
   * @param second the second, with the same channels
   * @return first minus second
   * @throws InvalidInputException if the settings contradict each other, the channels do not match,
   *     one is constant, there are too few rows, or the problem cannot fit in memory
   * @throws NoSolutionException if a fixed penalty has no converged solution
   * @throws NativeLibraryException if the native libraries will not load
   * @throws java.util.concurrent.CancellationException if the thread is interrupted; its flag stays
   *     set
   */
  public Fit fit(Series first, Series second) {
    validate();
    if (choice.fdr.isPresent()) {
      return tests().run(first, second, estimation).toFit();
    }
    return choice.stability.isPresent()
        ? new Stability(fitter(), choice.stability.getAsInt())
            .vote(first.pairWith(second), sampling, options.workers())
        : fitter().fit(first.pairWith(second), sampling, options.workers());
  }

  /**
   * Computes the penalised solutions at several values of λ, or of η for a baseline. The direct
   * method's ν is fixed or tuned once, as in {@link #fit}, which throws the same exceptions.
   *
   * @param first the first series
   * @param second the second, with the same channels
   * @param penalties falling penalties
   * @return estimates of Δ in the data's units, each {@code dp × d}: row {@code (k − 1)·d + i} is
   *     channel {@code i} at lag {@code k}, and column {@code j} is the target
   * @throws InvalidInputException also if λ or η is fixed, or tests or votes are asked for
   */
  public SolutionPath path(Series first, Series second, double[] penalties) {
    validate();
    refuse(
        estimation.lambda().isPresent()
            || estimation.eta().isPresent()
            || choice.fdr.isPresent()
            || choice.stability.isPresent(),
        "A path cannot be combined with lambda, eta, fdr or stability.");
    double[] falling = Penalties.requireFalling(penalties);
    return SolutionPath.of(
        fitter().path(first.pairWith(second), sampling, falling, options.workers()));
  }

  private Fitter fitter() {
    return new Fitter(estimation, StoredMatrix::new);
  }

  private DiffGranger with(Sampling changed) {
    return new DiffGranger(changed, estimation, choice, options);
  }

  private DiffGranger with(Estimation changed) {
    return new DiffGranger(sampling, changed, choice, options);
  }

  private DiffGranger with(OptionalInt stability, OptionalDouble fdr, OptionalInt block) {
    return new DiffGranger(sampling, estimation, new Choice(stability, fdr, block), options);
  }

  private static void refuse(boolean conflict, String message) {
    if (conflict) {
      throw new InvalidInputException(message);
    }
  }
}
