package org.diffgranger.io.internal.select;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import org.diffgranger.io.internal.select.TimeAxis.Scale;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.table.TimePeriod;
import org.jspecify.annotations.Nullable;

/** Tells the time of a file's rows. */
public final class Clock {
  private final Scale scale;
  private final double[] times;
  private final double origin;

  Clock(@Nullable TimeAxis axis, int rows) {
    scale = axis == null ? Scale.COUNT : axis.scale();
    times = axis == null ? new double[0] : axis.times();
    origin = axis == null ? 0 : axis.origin(rows);
  }

  boolean isDated() {
    return scale == Scale.DATE;
  }

  double seconds(int row) {
    return scale == Scale.COUNT ? Double.NaN : times[row] - origin;
  }

  String text(int row) {
    if (scale == Scale.COUNT) {
      return "";
    }
    if (scale != Scale.DATE && scale != Scale.CLOCK) {
      return Phrases.number(Math.rint(times[row] * 1e6) / 1e6);
    }
    LocalDateTime moment =
        LocalDateTime.ofInstant(
            Instant.ofEpochMilli(Math.round(times[row] * 1000)), ZoneOffset.UTC);
    DateTimeFormatter format =
        scale == Scale.CLOCK
            ? DateTimeFormatter.ISO_LOCAL_TIME
            : times[row] % TimePeriod.DAY == 0
                ? DateTimeFormatter.ISO_LOCAL_DATE
                : DateTimeFormatter.ISO_LOCAL_DATE_TIME;
    return format.format(moment);
  }
}
