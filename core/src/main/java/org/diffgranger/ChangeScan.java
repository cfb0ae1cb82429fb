package org.diffgranger;

import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.diffgranger.internal.scan.ScanSettings;
import org.diffgranger.internal.scan.Scanner;

/**
 * Finds the times at which the network of one series changed, and tests what changed at each.
 *
 * <pre>{@code
 * ScanResult result = ChangeScan.atLevel(0.05).lags(2).run(recording);
 * }</pre>
 *
 * <p>The scan is not part of Wang, Ma and Shojaie's paper. Its error control is checked by
 * simulation, not proved. Each setting returns a new object, and throws {@link
 * InvalidInputException} if its value is out of range.
 */
public final class ChangeScan {
  private final ScanSettings settings;
  private final RunOptions options;

  private ChangeScan(ScanSettings settings, RunOptions options) {
    this.settings = settings;
    this.options = options;
  }

  /**
   * Starts from the defaults: an order that is chosen from the data, and tests of what changed at a
   * false discovery rate of 0.1.
   *
   * @param alpha the accepted chance of reporting a change in a series that has none, from 0.001 to
   *     0.5
   * @return the scan
   */
  public static ChangeScan atLevel(double alpha) {
    return new ChangeScan(new ScanSettings.Builder(alpha).build(), RunOptions.defaults());
  }

  /**
   * Sets the VAR order of the scan and of the tests.
   *
   * @param lags at least 1
   * @return a scan with this setting
   */
  public ChangeScan lags(int lags) {
    return with(s -> s.lags = OptionalInt.of(lags));
  }

  /** {@return a scan that chooses its order from the data, as the tests of each change then do} */
  public ChangeScan autoLags() {
    return with(s -> s.lags = OptionalInt.empty());
  }

  /**
   * Sets the shortest stretch between two changes, or between a change and an end. By default it is
   * five blocks, which is 5 s of EEG.
   *
   * @param rows at least 1
   * @return a scan with this setting
   */
  public ChangeScan shortest(int rows) {
    return shortest(OptionalInt.of(rows), OptionalDouble.empty());
  }

  /**
   * Sets the {@linkplain #shortest(int) shortest stretch} as a time, for a series with a
   * {@linkplain Series#withSamplingRate sampling rate}.
   *
   * @param seconds above 0
   * @return a scan with this setting
   */
  public ChangeScan shortestSeconds(double seconds) {
    return shortest(OptionalInt.empty(), OptionalDouble.of(seconds));
  }

  /**
   * Sets the false discovery rate of the {@link ChangeTests} that tell what changed. A weak change
   * is tested at half this rate, since its time was chosen on the same rows.
   *
   * @param rate above 0 and below 1; 0.1 by default
   * @return a scan with this setting
   */
  public ChangeScan fdr(double rate) {
    return with(s -> s.fdr = OptionalDouble.of(rate));
  }

  /** {@return a scan that finds the times alone, and does not test what changed} */
  public ChangeScan noTests() {
    return with(s -> s.fdr = OptionalDouble.empty());
  }

  /**
   * Sets the seed of the shuffles.
   *
   * @param seed any number; 0 by default
   * @return a scan with this setting
   */
  public ChangeScan seed(long seed) {
    return with(s -> s.seed = seed);
  }

  /**
   * Sets the number of threads, which does not change the result.
   *
   * @param threads at least 1; all cores by default
   * @return a scan with this setting
   */
  public ChangeScan threads(int threads) {
    return new ChangeScan(settings, options.withThreads(threads));
  }

  /**
   * Reports progress.
   *
   * @param listener the receiver
   * @return a scan with this setting
   */
  public ChangeScan progress(ProgressListener listener) {
    return new ChangeScan(settings, options.withListener(listener));
  }

  /**
   * Runs the scan.
   *
   * @param series the recording. No lagged pair crosses from one of its segments to the next
   * @return the changes
   * @throws InvalidInputException if the series is too short, a channel is constant, a setting does
   *     not suit the series, or the problem cannot fit in memory
   * @throws NativeLibraryException if the native libraries will not load
   * @throws java.util.concurrent.CancellationException if the thread is interrupted; its flag stays
   *     set
   */
  public ScanResult run(Series series) {
    return Scanner.scan(
        series.data(), series.channels(), series.samplingRate(), settings, options.workers());
  }

  private ChangeScan shortest(OptionalInt rows, OptionalDouble seconds) {
    return with(
        s -> {
          s.shortestRows = rows;
          s.shortestSeconds = seconds;
        });
  }

  private ChangeScan with(Consumer<ScanSettings.Builder> change) {
    return new ChangeScan(settings.with(change), options);
  }
}
