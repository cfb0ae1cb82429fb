package org.diffgranger;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What a {@link ChangeScan} found. Only the library implements this interface, and it may gain
 * methods.
 */
public interface ScanResult {
  /**
   * The evidence for a change just before a row.
   *
   * @param row the row, from 0
   * @param value about 0 where nothing changes, and above about 1 where chance does not explain it
   */
  record Evidence(int row, double value) {}

  /** {@return the changes, largest first, since a real recording also drifts in small steps} */
  List<ChangePoint> changes();

  /**
   * Tells what changed, as the stretch before a change minus the stretch after it.
   *
   * @param change one of the {@link #changes()}
   * @return the tests; empty if they were turned off, or if a warning says why they could not run
   */
  Optional<TestResult> whatChanged(ChangePoint change);

  /** {@return the evidence over time, each part measured between the neighbouring changes} */
  List<Evidence> evidence();

  /** {@return the names of the channels} */
  List<String> channels();

  /** {@return the number of rows that were scanned} */
  int rows();

  /** {@return the sampling rate in Hz, if it is known} */
  OptionalDouble samplingRate();

  /** {@return the VAR order of the scan} */
  int lags();

  /** {@return the usual number of rows in a block. A change is placed between two blocks} */
  int block();

  /** {@return the number of rows in the shortest stretch that was looked for} */
  int shortest();

  /** {@return the accepted chance of reporting a change in a series that has none} */
  double level();

  /**
   * {@return the false discovery rate of the tests of what changed, unless they were turned off}
   */
  OptionalDouble fdr();

  /** {@return the seed of the shuffles} */
  long seed();

  /** {@return what the scan noticed that its user should know} */
  List<Warning> warnings();
}
