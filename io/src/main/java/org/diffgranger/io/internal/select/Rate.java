package org.diffgranger.io.internal.select;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import org.diffgranger.Series;
import org.diffgranger.io.internal.select.TimeAxis.Scale;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.table.Remarks;
import org.diffgranger.io.internal.table.Remedy;
import org.diffgranger.io.internal.table.Table;
import org.diffgranger.io.internal.table.TimePeriod;
import org.jspecify.annotations.Nullable;

/**
 * A recording's sampling rate. Calendar data, with a day or more between rows, have none.
 *
 * @param hertz rows per second; NaN if unknown
 * @param measured whether it was worked out from a column of times
 * @param doubt the share by which such a rate may be wrong, because the times came in bursts
 */
record Rate(double hertz, boolean measured, double doubt) {
  /** Rates that are stated differ by no more than their digits were rounded. */
  private static final double STATED_TOLERANCE = 1e-3;

  /** Times without a unit are seconds if they are this close: as milliseconds, 10 kHz or more. */
  private static final double LONGEST_STEP_WITHOUT_UNIT = 0.1;

  static Rate stated(double hertz) {
    return new Rate(hertz, false, 0);
  }

  /** The file's own rate if it has one, and otherwise the one that the user has {@code given}. */
  static Rate of(
      Table table, @Nullable TimeAxis axis, RowOrder order, double given, Remarks remarks) {
    Table.Sampling sampling = table.sampling();
    Rate stated = stated(sampling != null ? sampling.rate() : table.statedRate());
    Rate clock =
        new Rate(
            sampling != null || axis == null ? Double.NaN : clock(axis, order.step()),
            true,
            order.doubt());
    Rate own = clock.isKnown() && !clock.agrees(stated) ? clock : stated;
    Rate users = stated(given);
    if (!own.isKnown() || own.agrees(users)) {
      return users.isKnown() && (own.measured() || !own.isKnown()) ? users : own;
    }
    if (users.isKnown()) {
      remarks.warn(
          "rate-differs",
          table.file(),
          own.measured() && !stated.isKnown() ? List.of(Remedy.IGNORE_TIMES.advice()) : List.of(),
          "by its %s the file has a rate of %s. That was used, and not the %s that was given.",
          own.measured() ? "times" : "header",
          own,
          users);
    } else if (own.measured() && stated.isKnown()) {
      remarks.note(
          table.file(), "its header says %s, but its times say %s, which was used.", stated, own);
    }
    return own;
  }

  /** Times are written with few digits, so a rate that is all but whole is taken to be whole. */
  private static double clock(TimeAxis axis, double step) {
    double longest =
        axis.scale() == Scale.UNSTATED ? LONGEST_STEP_WITHOUT_UNIT * 1.001 : TimePeriod.DAY / 2.0;
    if (axis.scale() == Scale.COUNT || !(step > 1e-12 && step < longest)) {
      return Double.NaN;
    }
    double hertz = 1 / step;
    return Math.abs(Math.rint(hertz) / hertz - 1) < STATED_TOLERANCE
        ? Math.rint(hertz)
        : BigDecimal.valueOf(hertz).round(new MathContext(6)).doubleValue();
  }

  boolean isKnown() {
    return !Double.isNaN(hertz);
  }

  /** False if either is unknown. */
  boolean agrees(Rate other) {
    double apart = Math.abs(Math.log(hertz / other.hertz));
    double beyondDoubt = Math.max(0, apart - Math.max(doubt, other.doubt));
    return measured || other.measured
        ? Series.isSameRate(hertz, hertz * Math.exp(beyondDoubt))
        : apart <= STATED_TOLERANCE;
  }

  /** The rate of every {@code step}-th row. */
  Rate every(int step) {
    return new Rate(hertz / step, measured, doubt);
  }

  /** So many rows, as a time if the rate is known. */
  String span(long rows) {
    return isKnown() ? Phrases.rounded(rows / hertz) + " s" : Phrases.count(rows, "row");
  }

  @Override
  public String toString() {
    return Phrases.rounded(hertz) + " Hz";
  }
}
