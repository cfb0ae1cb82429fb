package org.diffgranger.internal.spectrum;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.diffgranger.internal.series.SeriesData;

/**
 * What filters have left of each of two series.
 *
 * @param differ whether one series clearly has frequencies that the other lacks
 */
public record Filters(FrequencySet first, FrequencySet second, boolean differ) {
  /** The spectra are compared at this many frequencies. */
  private static final int GRID = 100;

  /** Two filters differ if they are this many decibels apart, over this share of the spectrum. */
  private static final double GAP = 15;

  /** A narrower difference is the doubt about where an edge lies. */
  private static final double SHARE = 0.05;

  public static Filters find(SeriesData first, SeriesData second) {
    Optional<PowerSpectrum> one = PowerSpectrum.of(first);
    Optional<PowerSpectrum> two = PowerSpectrum.of(second);
    Filters alike =
        new Filters(
            one.map(StopBands::find).orElse(FrequencySet.ALL),
            two.map(StopBands::find).orElse(FrequencySet.ALL),
            false);
    return one.isPresent() && two.isPresent() && alike.areApart(one.get(), two.get())
        ? new Filters(alike.first, alike.second, true)
        : alike;
  }

  /** The frequencies that both have. Over different ones, even one process has different fits. */
  public FrequencySet common() {
    return first.intersect(second);
  }

  /** Two estimates of one filter's edge differ by chance, so the spectra themselves decide. */
  private boolean areApart(PowerSpectrum one, PowerSpectrum two) {
    // Most series are unfiltered, and the first call of a record's equals is slow in a new JVM.
    if ((first.isAll() && second.isAll()) || first.equals(second)) {
      return false;
    }
    double[] grid = IntStream.range(0, GRID).mapToDouble(k -> (k + 0.5) / (2 * GRID)).toArray();
    double usual =
        Arrays.stream(grid)
            .filter(common()::contains)
            .map(f -> one.at(f) - two.at(f))
            .average()
            .orElse(0);
    long apart =
        Arrays.stream(grid)
            .filter(f -> first.contains(f) != second.contains(f))
            .filter(f -> (first.contains(f) ? 1 : -1) * (one.at(f) - two.at(f) - usual) > GAP)
            .count();
    return apart >= SHARE * GRID;
  }
}
