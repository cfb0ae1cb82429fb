package org.diffgranger.internal.check;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.diffgranger.Advice;
import org.diffgranger.Warning;
import org.diffgranger.internal.common.Mentions;

/** Finds series that a low-pass filter has left with far more rows than they need. */
final class Oversampling {
  /** In cycles per row: a quarter of the rows would hold all that there is. */
  private static final double LOW_CEILING = 0.125;

  /** A resampler keeps the frequencies up to this share of its new rate, with room to spare. */
  private static final double USABLE = 0.42;

  /** A short series gains nothing from having fewer rows. */
  private static final int FEWEST_ROWS_LEFT = 500;

  private static final List<String> ROUND_RATES =
      List.of("1", "1.25", "1.6", "2", "2.5", "4", "5", "8", "10");

  private Oversampling() {}

  /** Whether a series of this length can get the warning at all. */
  static boolean concerns(int rows) {
    return rows * LOW_CEILING / USABLE >= FEWEST_ROWS_LEFT;
  }

  static Optional<Warning> check(List<Profile> series) {
    double ceiling = series.stream().mapToDouble(Profile::highestFrequency).max().orElse(1);
    int rows = series.stream().mapToInt(Profile::rows).min().orElse(0);
    if (ceiling > LOW_CEILING || rows * ceiling / USABLE < FEWEST_ROWS_LEFT) {
      return Optional.empty();
    }
    OptionalDouble rate = series.get(0).subject().samplingRate();
    String limit =
        rate.isPresent()
            ? digits(ceiling * rate.getAsDouble(), 2)
                + " Hz, but the sampling rate is "
                + digits(rate.getAsDouble(), 5)
                + " Hz"
            : digits(ceiling, 2) + " cycles per row";
    String purpose = "To keep those frequencies in fewer rows";
    return Optional.of(
        Warning.of(
            "oversampled",
            Mentions.at(
                Profile.names(series),
                "a filter has left nothing above about %s. Each row then nearly repeats the one"
                    + " before it, and the lags span too short a time.",
                limit),
            Map.of("highestCyclesPerRow", ceiling),
            rate.isPresent()
                ? new Advice(purpose, "resample", roundedUp(ceiling * rate.getAsDouble() / USABLE))
                : new Advice(purpose, "every", String.valueOf((int) (USABLE / ceiling)))));
  }

  private static String roundedUp(double rate) {
    int power = (int) Math.floor(Math.log10(rate));
    Stream<BigDecimal> rates =
        ROUND_RATES.stream().map(digits -> new BigDecimal(digits).scaleByPowerOfTen(power));
    return digits(
        rates
            .mapToDouble(BigDecimal::doubleValue)
            .filter(round -> round >= rate)
            .findFirst()
            .orElse(rate),
        3);
  }

  private static String digits(double value, int digits) {
    return BigDecimal.valueOf(value)
        .round(new MathContext(digits))
        .stripTrailingZeros()
        .toPlainString();
  }
}
