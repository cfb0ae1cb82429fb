package org.diffgranger.internal.fit;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.diffgranger.Advice;
import org.diffgranger.Band;
import org.diffgranger.InvalidInputException;
import org.diffgranger.Passband;
import org.diffgranger.Warning;
import org.diffgranger.internal.series.SeriesPair;
import org.diffgranger.internal.spectrum.Filters;
import org.diffgranger.internal.spectrum.FrequencySet;

/** The frequencies that a procedure works in: those that were set, those found, or all. */
record PassbandChoice(SeriesPair series, FrequencySet kept, List<Warning> warnings) {
  /** What a procedure does with the number of rows. */
  enum Use {
    /** The extended BIC and the tests count the rows in the pass band. */
    ROWS_IN_BAND,
    /** The aBIC counts every row, as the paper defines it. */
    ALL_ROWS,
    /** Fixed penalties count none. */
    NONE
  }

  PassbandChoice {
    if (!kept.isAll()) {
      // The copy stands beside the series themselves.
      double rows = (double) series.first().rows() + series.second().rows();
      MemoryNeed.require(
          "Keeping the series within their pass band", 2 * rows * series.channels().size(), 0);
    }
  }

  static PassbandChoice of(SeriesPair series, Sampling settings, Use use) {
    boolean needed = use == Use.ROWS_IN_BAND || settings.lags().isEmpty();
    if (settings.passband().isPresent()) {
      return needed ? given(series, settings.passband().get()) : all(series, unused());
    }
    if (!settings.autoPassband() || (!needed && use == Use.NONE)) {
      return all(series);
    }
    Filters filters = Filters.find(series.first(), series.second());
    FrequencySet common = filters.common();
    if (common.isAll()) {
      return all(series);
    }
    if (settings.raw() || use == Use.ALL_ROWS) {
      return new PassbandChoice(
          series,
          needed && !settings.raw() ? common : FrequencySet.ALL,
          use == Use.NONE ? List.of() : List.of(ignored(common, settings, series)));
    }
    if (common.ranges().isEmpty()) {
      throw InvalidInputException.of(
          "The series have no frequency in common: " + describe(filters, series) + ".",
          new Advice("To compare them all the same", "passband", "off"));
    }
    return new PassbandChoice(
        series, common, filters.differ() ? List.of(different(filters, series)) : List.of());
  }

  /** Throws unless each series has {@code fewest} independent rows. */
  void requireRows(int lags, int fewest) {
    int first = kept.independentRows(series.first(), lags);
    int second = kept.independentRows(series.second(), lags);
    if (Math.min(first, second) < fewest) {
      throw InvalidInputException.of(
          "The pass band, "
              + describe(kept, series.samplingRate())
              + ", holds too few independent rows: "
              + first
              + " of the first series and "
              + second
              + " of the second, and each needs at least "
              + fewest
              + ". Use a wider band or more data.",
          new Advice("To count every row", "passband", "off"));
    }
  }

  boolean covers(Band band) {
    return kept.covers(band, series.samplingRate().orElseThrow());
  }

  /** A warning for each of these bands that is not {@linkplain #covers covered}. */
  List<Warning> uncovered(List<Band> bands) {
    return bands.stream()
        .filter(band -> !covers(band))
        .map(
            band ->
                Warning.of(
                    "band-filtered-out",
                    "The band \""
                        + band.name()
                        + "\" was not tested: most of it lies outside the pass band, "
                        + describe(kept, series.samplingRate())
                        + ".",
                    Map.of("low", band.low(), "high", band.high())))
        .toList();
  }

  /** Empty if all frequencies are kept. */
  Optional<Passband> passband(int lags) {
    return kept.isAll()
        ? Optional.empty()
        : Optional.of(
            new Passband(
                kept.bands(series.samplingRate()),
                kept.independentRows(series.first(), lags),
                kept.independentRows(series.second(), lags)));
  }

  private static PassbandChoice all(SeriesPair series, Warning... warnings) {
    return new PassbandChoice(series, FrequencySet.ALL, List.of(warnings));
  }

  private static PassbandChoice given(SeriesPair series, Band band) {
    return new PassbandChoice(
        series, FrequencySet.of(band, series.samplingRate().orElseThrow()), List.of());
  }

  private static Warning unused() {
    return new Warning(
        "passband-unused",
        "The pass band has no effect here: fixed penalties and the aBIC use all frequencies.");
  }

  private static Warning ignored(FrequencySet common, Sampling settings, SeriesPair series) {
    String finding =
        "The series are filtered, to "
            + describe(common, series.samplingRate())
            + ", but "
            + (settings.raw() ? "a raw fit" : "the aBIC")
            + " counts every row as independent, which can give many false edges.";
    Map<String, Double> figures = Map.of("share", common.share());
    return settings.raw()
        ? Warning.of("filter-ignored", finding + " A standardised fit allows for it.", figures)
        : Warning.of(
            "filter-ignored", finding, figures, new Advice("To allow for it", "tuning", "ebic"));
  }

  private static Warning different(Filters filters, SeriesPair series) {
    return Warning.of(
        "filters-differ",
        "The series were not filtered alike: "
            + describe(filters, series)
            + ". Only the frequencies that both have were compared, but a filter also shapes"
            + " those, which can look like a change in each channel's effect on itself. Filter"
            + " both in the same way.",
        Map.of("firstShare", filters.first().share(), "secondShare", filters.second().share()));
  }

  private static String describe(Filters filters, SeriesPair series) {
    return "the first holds "
        + describe(filters.first(), series.samplingRate())
        + ", and the second "
        + describe(filters.second(), series.samplingRate());
  }

  private static String describe(FrequencySet set, OptionalDouble rate) {
    if (set.isAll() || set.ranges().isEmpty()) {
      return set.isAll() ? "all frequencies" : "no common frequency";
    }
    return set.bands(rate).stream()
            .map(band -> rounded(band.low()) + " to " + rounded(band.high()))
            .collect(Collectors.joining(" and "))
        + (rate.isPresent() ? " Hz" : " cycles per row");
  }

  private static String rounded(double frequency) {
    return new BigDecimal(frequency, new MathContext(3)).stripTrailingZeros().toPlainString();
  }
}
