package org.diffgranger.internal.spectrum;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.diffgranger.Band;
import org.diffgranger.internal.series.SeriesData;

/**
 * Some of the frequencies from 0 to ½ cycle per row.
 *
 * @param ranges rising, and apart from each other
 */
public record FrequencySet(List<Range> ranges) {
  public static final double NYQUIST = 0.5;

  public static final FrequencySet ALL = between(0, NYQUIST);

  /** The frequencies from {@code low} to {@code high}, both included. */
  public record Range(double low, double high) {}

  public FrequencySet {
    ranges = List.copyOf(ranges);
  }

  /** Empty unless {@code low < high}. */
  public static FrequencySet between(double low, double high) {
    return new FrequencySet(low < high ? List.of(new Range(low, high)) : List.of());
  }

  /** A band in Hz, as far as that sampling rate reaches. */
  public static FrequencySet of(Band band, double samplingRate) {
    return between(band.low() / samplingRate, Math.min(NYQUIST, band.high() / samplingRate));
  }

  public boolean isAll() {
    // The first call of a record's equals is slow in a new JVM.
    return ranges.size() == 1 && ranges.get(0).low() == 0 && ranges.get(0).high() == NYQUIST;
  }

  public boolean contains(double frequency) {
    for (Range range : ranges) {
      if (range.low <= frequency && frequency <= range.high) {
        return true;
      }
    }
    return false;
  }

  /** The share of the spectrum that the set covers, from 0 to 1. */
  public double share() {
    return ranges.stream().mapToDouble(range -> range.high - range.low).sum() / NYQUIST;
  }

  /** Whether at least half of a band is in this set. Elsewhere a gain is mere extrapolation. */
  public boolean covers(Band band, double rate) {
    FrequencySet whole = of(band, rate);
    return 2 * intersect(whole).share() >= whole.share();
  }

  public FrequencySet intersect(FrequencySet other) {
    List<Range> common = new ArrayList<>();
    for (Range one : ranges) {
      for (Range two : other.ranges) {
        common.addAll(between(Math.max(one.low, two.low), Math.min(one.high, two.high)).ranges);
      }
    }
    return new FrequencySet(common);
  }

  /** The set less the frequencies between {@code low} and {@code high}. */
  FrequencySet without(double low, double high) {
    List<Range> outside = new ArrayList<>(between(0, low).ranges);
    outside.addAll(between(high, NYQUIST).ranges);
    return intersect(new FrequencySet(outside));
  }

  /** In Hz, or in cycles per row without a sampling rate. */
  public List<Band> bands(OptionalDouble samplingRate) {
    double rate = samplingRate.orElse(1);
    return ranges.stream().map(r -> new Band("passband", r.low * rate, r.high * rate)).toList();
  }

  /**
   * How many independent rows a series has in the set, among those with {@code lags} rows before
   * them. Row {@code k} of the cosine transform of {@code n} rows has the frequency {@code k/2n}.
   */
  public int independentRows(SeriesData series, int lags) {
    double rows = 0;
    for (int n : series.segmentLengths()) {
      for (Range range : ranges) {
        double inRange =
            Math.min(n - 1, Math.floor(2.0 * n * range.high)) - Math.ceil(2.0 * n * range.low) + 1;
        rows += n > lags ? inRange * (n - lags) / n : 0;
      }
    }
    return (int) Math.round(rows);
  }
}
