package org.diffgranger.internal.series;

import java.util.List;
import java.util.OptionalDouble;

/** Two series that are known to have the same channels and sampling rate. */
public record SeriesPair(
    SeriesData first, SeriesData second, List<String> channels, OptionalDouble samplingRate) {
  /** Rows {@code offset}, {@code offset + step}, … of each segment. */
  public SeriesPair every(int step, int offset) {
    return new SeriesPair(
        first.every(step, offset),
        second.every(step, offset),
        channels,
        samplingRate.stream().map(rate -> rate / step).findAny());
  }
}
