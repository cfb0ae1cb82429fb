package org.diffgranger.internal.fit;

import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import org.diffgranger.Band;
import org.diffgranger.Evoked;
import org.diffgranger.internal.solver.Penalties;

/** The settings that every procedure has: those of its {@link Sample}, and the recorded seed. */
public record Sampling(
    OptionalInt lags,
    boolean raw,
    double threshold,
    Optional<Band> passband,
    boolean autoPassband,
    Evoked evoked,
    long seed) {
  public static final Sampling DEFAULTS =
      new Sampling(OptionalInt.of(1), false, 0, Optional.empty(), true, Evoked.AUTO, 0);

  public Sampling {
    lags.ifPresent(order -> SettingChecks.atLeast("lags", 1, order));
    Penalties.requireNonNegative("threshold", threshold);
    Objects.requireNonNull(evoked);
  }

  public Sampling withLags(OptionalInt value) {
    return new Sampling(value, raw, threshold, passband, autoPassband, evoked, seed);
  }

  public Sampling withRaw() {
    return new Sampling(lags, true, threshold, passband, autoPassband, evoked, seed);
  }

  public Sampling withThreshold(double value) {
    return new Sampling(lags, raw, value, passband, autoPassband, evoked, seed);
  }

  public Sampling withPassband(Optional<Band> value) {
    return new Sampling(lags, raw, threshold, value, false, evoked, seed);
  }

  public Sampling withEvoked(Evoked value) {
    return new Sampling(lags, raw, threshold, passband, autoPassband, value, seed);
  }

  public Sampling withSeed(long value) {
    return new Sampling(lags, raw, threshold, passband, autoPassband, evoked, value);
  }
}
