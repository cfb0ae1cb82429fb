package org.diffgranger;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.diffgranger.internal.estimator.Estimation;
import org.diffgranger.internal.fit.FitSettings;
import org.diffgranger.internal.fit.Sampling;
import org.diffgranger.internal.fit.Tester;
import org.diffgranger.internal.inference.BandGain;

/**
 * Tests which directed influences differ between two series, at a chosen false discovery rate.
 *
 * <pre>{@code
 * TestResult result = ChangeTests.atRate(0.1).lags(5).run(before, after);
 * }</pre>
 *
 * <p>The tests are not part of Wang, Ma and Shojaie's paper, and use no estimator and no penalty.
 * Their error control is checked by simulation, not proved. Each setting returns a new object, and
 * throws {@link InvalidInputException} if its value is out of range.
 */
public final class ChangeTests {
  private final Sampling sampling;
  private final Tester tester;
  private final RunOptions options;

  ChangeTests(Sampling sampling, Tester tester, RunOptions options) {
    this.sampling = sampling;
    this.tester = tester;
    this.options = options;
  }

  /**
   * Starts from the defaults: one lag, with the blocks and the pass band found from the data.
   *
   * @param rate the false discovery rate, above 0 and below 1
   * @return the tests
   */
  public static ChangeTests atRate(double rate) {
    return new ChangeTests(
        Sampling.DEFAULTS,
        new Tester(rate, OptionalInt.empty(), true, List.of()),
        RunOptions.defaults());
  }

  /**
   * Sets the VAR order {@code p}.
   *
   * @param lags at least 1; 1 by default
   * @return tests with this setting
   */
  public ChangeTests lags(int lags) {
    return with(sampling.withLags(OptionalInt.of(lags)));
  }

  /** {@return tests that choose one order for both series from the data} */
  public ChangeTests autoLags() {
    return with(sampling.withLags(OptionalInt.empty()));
  }

  /**
   * Measures the variances on blocks of this many rows. By default the tests use blocks where the
   * residuals come in bursts or are correlated in time, and choose their length.
   *
   * @param rows at least 1
   * @return tests with this setting
   */
  public ChangeTests block(int rows) {
    return with(OptionalInt.of(rows), false, tester.bands());
  }

  /** {@return tests that never use blocks, and warn if the data call for them} */
  public ChangeTests noBlocks() {
    return with(OptionalInt.empty(), false, tester.bands());
  }

  /**
   * Names the frequencies that a filter has left, as {@link DiffGranger#passband} does.
   *
   * @param low the lower end, in Hz
   * @param high the upper end, in Hz
   * @return tests with this setting
   */
  public ChangeTests passband(double low, double high) {
    return with(sampling.withPassband(Optional.of(new Band("passband", low, high))));
  }

  /** {@return tests that take the series to be unfiltered, and count every row} */
  public ChangeTests noPassband() {
    return with(sampling.withPassband(Optional.empty()));
  }

  /**
   * Says what to do with the average over each series' trials. The warning {@code evoked-removed}
   * tells when it was taken out.
   *
   * @param choice {@link Evoked#AUTO} by default
   * @return tests with this setting
   */
  public ChangeTests evoked(Evoked choice) {
    return with(sampling.withEvoked(choice));
  }

  /**
   * Also tests, for each pair that changed, whether its gain rose or fell in these bands. That
   * needs at least two lags, and series with a {@linkplain Series#withSamplingRate sampling rate}.
   *
   * @param bands bands with distinct names, such as {@link Band#eeg()}
   * @return tests with this setting
   */
  public ChangeTests bands(List<Band> bands) {
    return with(tester.block(), tester.autoBlock(), bands);
  }

  /**
   * Sets the number of threads, which does not change the result.
   *
   * @param threads at least 1; all cores by default
   * @return tests with this setting
   */
  public ChangeTests threads(int threads) {
    return new ChangeTests(sampling, tester, options.withThreads(threads));
  }

  /**
   * Reports progress.
   *
   * @param listener the receiver
   * @return tests with this setting
   */
  public ChangeTests progress(ProgressListener listener) {
    return new ChangeTests(sampling, tester, options.withListener(listener));
  }

  /**
   * Checks that the settings go together, as a run does first. It loads no native library.
   *
   * @return these tests
   * @throws InvalidInputException if a setting contradicts another
   */
  public ChangeTests validate() {
    sampling.lags().ifPresent(order -> BandGain.requireSpectrum(tester.bands(), order));
    return this;
  }

  /**
   * Runs the tests.
   *
   * @param first the first series
   * @param second the second, with the same channels and sampling rate
   * @return what differs, as first minus second
   * @throws InvalidInputException if the settings do not suit each other or the series, the
   *     channels do not match, one is constant, there are too few rows, or the problem cannot fit
   *     in memory
   * @throws NativeLibraryException if the native libraries will not load
   * @throws java.util.concurrent.CancellationException if the thread is interrupted; its flag stays
   *     set
   */
  public TestResult run(Series first, Series second) {
    return run(first, second, Estimation.of(Method.DIRECT));
  }

  /** {@link Settings} promises an estimator's settings, so these are recorded, and never used. */
  TestResult run(Series first, Series second, Estimation unused) {
    validate();
    Settings asked = FitSettings.of(sampling, unused, OptionalInt.empty(), Optional.of(tester));
    return tester.test(first.pairWith(second), sampling, asked, options.workers());
  }

  private ChangeTests with(Sampling changed) {
    return new ChangeTests(changed, tester, options);
  }

  private ChangeTests with(OptionalInt block, boolean autoBlock, List<Band> bands) {
    return new ChangeTests(sampling, new Tester(tester.rate(), block, autoBlock, bands), options);
  }
}
