package org.diffgranger.internal.fit;

import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.diffgranger.Method;
import org.diffgranger.Settings;
import org.diffgranger.Tuning;

/** The one implementation of {@link Settings}. */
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
    OptionalInt block)
    implements Settings {}
