package org.diffgranger.io.internal.table;

import java.util.List;
import org.diffgranger.Advice;
import org.jspecify.annotations.Nullable;

/**
 * One column of a file.
 *
 * @param name as the file gives it; empty if it gives none
 * @param kind what the values mean
 * @param held the values, unless they are stored; none for a column that will not be used
 * @param stored where the values are, if they have been left in the file
 * @param labels the texts that the values of a {@link Kind#LABEL} column index
 * @param unit the physical unit; empty if unknown
 * @param fault the place and cause of the first cell that could not be read. It is an error only if
 *     the column is used, so that a user can leave the column out.
 * @param remedies the settings with which the column would be read without that fault
 */
public record Column(
    String name,
    Kind kind,
    double[] held,
    @Nullable Stored stored,
    List<String> labels,
    String unit,
    @Nullable String fault,
    List<Advice> remedies) {
  public Column(
      String name,
      Kind kind,
      double[] values,
      List<String> labels,
      String unit,
      @Nullable String fault,
      List<Advice> remedies) {
    this(name, kind, values, null, labels, unit, fault, remedies);
  }

  public Column(
      String name,
      Kind kind,
      double[] values,
      List<String> labels,
      String unit,
      @Nullable String fault) {
    this(name, kind, values, labels, unit, fault, List.of());
  }

  /** What a column's values mean. */
  public enum Kind {
    NUMBER,
    /** Indices into the labels. */
    LABEL,
    /** Seconds since 1970. */
    DATE,
    /** Seconds since midnight. */
    CLOCK,
    /** Nothing: what a leading or trailing separator leaves, or a signal that holds a place. */
    PADDING
  }

  public static Column ofNumbers(
      String name, double[] values, String unit, @Nullable String fault) {
    return new Column(name, Kind.NUMBER, values, List.of(), unit, fault);
  }

  /** This column, with the settings that mend its fault. */
  public Column advising(List<Advice> advice) {
    return new Column(name, kind, held, stored, labels, unit, fault, advice);
  }

  public static Column ofStored(String name, Stored stored, String unit) {
    return new Column(name, Kind.NUMBER, new double[0], stored, List.of(), unit, null, List.of());
  }

  /** One for each row, NaN where it is missing. The array may be longer than the table. */
  public double[] values() {
    return stored == null ? held : stored.whole();
  }

  /** Whether it has a value for each of so many rows. */
  public boolean covers(int rows) {
    return stored != null || held.length >= rows;
  }

  /** A value of a label or number column as text. */
  public String text(double value) {
    return kind == Kind.LABEL ? labels.get((int) value) : Phrases.number(value);
  }
}
