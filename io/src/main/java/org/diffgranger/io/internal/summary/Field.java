package org.diffgranger.io.internal.summary;

import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;

/**
 * A column of a {@link Listing}.
 *
 * @param name its heading
 * @param meaning what it holds, in words
 * @param value for files: a String, an Integer, or a Double that is NaN where there is none
 * @param shown for people
 */
public record Field<T>(
    String name, String meaning, Kind kind, Function<T, Object> value, Function<T, String> shown) {
  /** How a column is laid out, and where. */
  public enum Kind {
    TEXT,
    NUMBER,
    /** Says "first" or "second" for people. Files have the sign instead. */
    SERIES
  }

  public static <T> Field<T> text(String name, String meaning, Function<T, String> value) {
    return new Field<>(name, meaning, Kind.TEXT, value::apply, value);
  }

  public static <T> Field<T> whole(String name, String meaning, ToIntFunction<T> value) {
    return new Field<>(
        name,
        meaning,
        Kind.NUMBER,
        value::applyAsInt,
        row -> Integer.toString(value.applyAsInt(row)));
  }

  public static <T> Field<T> number(
      String name, String meaning, ToDoubleFunction<T> value, DoubleFunction<String> style) {
    return new Field<>(
        name,
        meaning,
        Kind.NUMBER,
        value::applyAsDouble,
        row -> Double.isNaN(value.applyAsDouble(row)) ? "" : style.apply(value.applyAsDouble(row)));
  }

  /** Names the series that a difference, first minus second, favours. */
  public static <T> Field<T> series(String name, String meaning, ToDoubleFunction<T> difference) {
    Function<T, String> word =
        row -> {
          double change = difference.applyAsDouble(row);
          return change > 0 ? "first" : change < 0 ? "second" : "";
        };
    return new Field<>(name, meaning, Kind.SERIES, word::apply, word);
  }
}
