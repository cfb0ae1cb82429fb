package org.diffgranger.internal.scan;

import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.diffgranger.InvalidInputException;
import org.diffgranger.internal.fit.SettingChecks;

/** What a scan was asked for. At most one of the two shortest stretches is present. */
public record ScanSettings(
    double level,
    OptionalInt lags,
    OptionalInt shortestRows,
    OptionalDouble shortestSeconds,
    OptionalDouble fdr,
    long seed) {
  /** The number of shuffles grows as one over the level. */
  private static final double LOWEST_LEVEL = 0.001;

  public ScanSettings {
    if (!(level >= LOWEST_LEVEL && level <= 0.5)) {
      throw new InvalidInputException(
          "alpha must be from " + LOWEST_LEVEL + " to 0.5, but is " + level + ".");
    }
    lags.ifPresent(order -> SettingChecks.atLeast("lags", 1, order));
    shortestRows.ifPresent(rows -> SettingChecks.atLeast("shortest", 1, rows));
    double seconds = shortestSeconds.orElse(1);
    if (!(seconds > 0 && Double.isFinite(seconds))) {
      throw new InvalidInputException("shortest must be above 0 s, but is " + seconds + " s.");
    }
    fdr.ifPresent(SettingChecks::requireFdr);
  }

  public ScanSettings with(Consumer<Builder> change) {
    Builder builder = new Builder(level);
    builder.lags = lags;
    builder.shortestRows = shortestRows;
    builder.shortestSeconds = shortestSeconds;
    builder.fdr = fdr;
    builder.seed = seed;
    change.accept(builder);
    return builder.build();
  }

  /** Settings while they are being changed. It starts from the defaults. */
  public static final class Builder {
    private final double level;
    public OptionalInt lags = OptionalInt.empty();
    public OptionalInt shortestRows = OptionalInt.empty();
    public OptionalDouble shortestSeconds = OptionalDouble.empty();
    public OptionalDouble fdr = OptionalDouble.of(0.1);
    public long seed;

    public Builder(double level) {
      this.level = level;
    }

    public ScanSettings build() {
      return new ScanSettings(level, lags, shortestRows, shortestSeconds, fdr, seed);
    }
  }
}
