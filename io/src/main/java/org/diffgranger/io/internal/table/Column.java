package org.diffgranger.io.internal.table;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One column of a file.
 *
 * @param name as the file gives it; empty if it gives none
 * @param kind what the values mean
 * @param values one for each row, NaN where it is missing; the array may be longer than the table
 * @param labels the texts that the values of a {@link Kind#LABEL} column index
 * @param unit the physical unit; empty if unknown
 * @param fault the place and cause of the first cell that could not be read. It is an error only if
 *     the column is used, so that a user can leave the column out.
 */
public record Column(
    String name,
    Kind kind,
    double[] values,
    List<String> labels,
    String unit,
    @Nullable String fault) {

  /** What a column's values mean. */
  public enum Kind {
    NUMBER,
    /** Indices into the labels. */
    LABEL,
    /** Seconds since 1970. */
    DATE,
    /** Seconds since midnight. */
    CLOCK,
    /** Nothing: what a leading or trailing separator leaves. */
    PADDING
  }

  public static Column ofNumbers(
      String name, double[] values, String unit, @Nullable String fault) {
    return new Column(name, Kind.NUMBER, values, List.of(), unit, fault);
  }

  /** A value of a label or number column as text. */
  public String text(double value) {
    return kind == Kind.LABEL ? labels.get((int) value) : Phrases.number(value);
  }
}
