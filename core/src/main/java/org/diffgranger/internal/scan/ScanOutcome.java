package org.diffgranger.internal.scan;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.diffgranger.ChangePoint;
import org.diffgranger.ScanResult;
import org.diffgranger.TestResult;
import org.diffgranger.Warning;

/**
 * The one implementation of {@link ScanResult}.
 *
 * @param tests what changed, by the row of the change
 */
public record ScanOutcome(
    List<ChangePoint> changes,
    Map<Integer, TestResult> tests,
    List<Evidence> evidence,
    List<String> channels,
    int rows,
    OptionalDouble samplingRate,
    int lags,
    int block,
    int shortest,
    double level,
    OptionalDouble fdr,
    long seed,
    List<Warning> warnings)
    implements ScanResult {
  public ScanOutcome {
    changes = List.copyOf(changes);
    tests = Map.copyOf(tests);
    evidence = List.copyOf(evidence);
    channels = List.copyOf(channels);
    warnings = List.copyOf(warnings);
  }

  @Override
  public Optional<TestResult> whatChanged(ChangePoint change) {
    return Optional.ofNullable(tests.get(change.row()));
  }
}
