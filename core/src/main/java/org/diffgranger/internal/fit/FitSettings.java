package org.diffgranger.internal.fit;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.diffgranger.Band;
import org.diffgranger.Evoked;
import org.diffgranger.Method;
import org.diffgranger.Settings;
import org.diffgranger.Tuning;
import org.diffgranger.internal.estimator.Estimation;

/**
 * The one implementation of {@link Settings}: the record of what was asked for, which no procedure
 * reads. Where the procedure has no such setting, it shows the default.
 */
public record FitSettings(
    Method method,
    Tuning tuning,
    OptionalInt lags,
    OptionalDouble nu,
    OptionalDouble lambda,
    OptionalDouble eta,
    boolean raw,
    double threshold,
    double tolerance,
    long seed,
    OptionalInt stability,
    OptionalDouble fdr,
    OptionalInt block,
    boolean autoBlock,
    Optional<Band> passband,
    boolean autoPassband,
    List<Band> bands,
    Evoked evoked)
    implements Settings {

  public static FitSettings of(
      Sampling sampling, Estimation estimation, OptionalInt stability, Optional<Tester> tests) {
    return new FitSettings(
        estimation.method(),
        estimation.tuning(),
        sampling.lags(),
        estimation.nu(),
        estimation.lambda(),
        estimation.eta(),
        sampling.raw(),
        sampling.threshold(),
        estimation.tolerance(),
        sampling.seed(),
        stability,
        tests.stream().mapToDouble(Tester::rate).findAny(),
        tests.map(Tester::block).orElse(OptionalInt.empty()),
        tests.map(Tester::autoBlock).orElse(true),
        sampling.passband(),
        sampling.autoPassband(),
        tests.map(Tester::bands).orElse(List.of()),
        sampling.evoked());
  }
}
