package org.diffgranger.internal.fit;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.diffgranger.Backend;
import org.diffgranger.Passband;
import org.diffgranger.Settings;

/** What was fitted or tested, how, and by which code. The names are those of the public fit. */
public record Scope(
    List<String> channels,
    int lags,
    int firstRows,
    int secondRows,
    OptionalDouble samplingRate,
    Optional<Passband> passband,
    Settings settings,
    Backend backend) {
  public Scope {
    channels = List.copyOf(channels);
  }
}
