package org.diffgranger.internal.check;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.diffgranger.Warning;

/** Notices two series that seem to be in different units. */
final class Amplitudes {
  /** Units differ at least tenfold, and a change of state can hide a little of that. */
  private static final double APART = 8;

  private Amplitudes() {}

  /** Warns if every channel is far larger in the same one of two series. */
  static Optional<Warning> check(List<Profile> series) {
    if (series.size() != 2 || series.get(0).channels() != series.get(1).channels()) {
      return Optional.empty();
    }
    for (int larger = 0; larger < 2; larger++) {
      Profile large = series.get(larger);
      Profile small = series.get(1 - larger);
      double[] ratios =
          IntStream.range(0, large.channels())
              .mapToDouble(c -> large.deviation()[c] / small.deviation()[c])
              .filter(ratio -> ratio > 0 && Double.isFinite(ratio))
              .sorted()
              .toArray();
      if (ratios.length > 0 && ratios[0] >= APART) {
        double factor = ratios[ratios.length / 2];
        return Optional.of(
            Warning.of(
                "other-units",
                String.format(
                    Locale.ROOT,
                    "%s differ in scale: every channel is larger in the %s, typically %,.0f times."
                        + " They may be in different units. The smaller side then hardly counts,"
                        + " so changes are missed. Convert one side.",
                    Profile.names(series),
                    larger == 0 ? "first" : "second",
                    factor),
                Map.of("factor", factor)));
      }
    }
    return Optional.empty();
  }
}
