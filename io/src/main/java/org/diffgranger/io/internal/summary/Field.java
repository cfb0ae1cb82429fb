package org.diffgranger.io.internal.summary;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A column of a {@link Listing}.
 *
 * @param name its heading, and its key in JSON
 * @param meaning what it holds, in words
 * @param value for files: a String, an Integer or a Double, and null where there is none
 * @param shown for people
 */
public record Field<T>(
    String name,
    String meaning,
    Kind kind,
    Function<T, @Nullable Object> value,
    Function<T, String> shown) {
  /** What a column holds, which decides how it is laid out, and where. */
  public enum Kind {
    TEXT,
    WHOLE,
    NUMBER,
    /** 1 or 0 in files, and a word for people. */
    FLAG,
    /** The name of a side, for people only. Files have the sign instead. */
    SIDE,
    /** A number that only the stored result needs. */
    STORED
  }

  public static <T> Field<T> text(String name, String meaning, Function<T, String> value) {
    return new Field<>(name, meaning, Kind.TEXT, value::apply, value);
  }

  public static <T> Field<T> whole(String name, String meaning, ToIntFunction<T> value) {
    return new Field<>(
        name, meaning, Kind.WHOLE, value::applyAsInt, row -> "" + value.applyAsInt(row));
  }

  public static <T> Field<T> number(
      String name, String meaning, ToDoubleFunction<T> value, DoubleFunction<String> style) {
    return optional(name, meaning, row -> OptionalDouble.of(value.applyAsDouble(row)), style);
  }

  /** A number that some rows lack. */
  public static <T> Field<T> optional(
      String name,
      String meaning,
      Function<T, OptionalDouble> value,
      DoubleFunction<String> style) {
    return new Field<>(
        name,
        meaning,
        Kind.NUMBER,
        row -> {
          OptionalDouble number = value.apply(row);
          return number.isPresent() ? number.getAsDouble() : null;
        },
        row -> {
          double number = value.apply(row).orElse(Double.NaN);
          return Double.isNaN(number) ? "" : style.apply(number);
        });
  }

  /** Yes or no, where the row could be tested. */
  public static <T> Field<T> flag(
      String name, String meaning, Function<T, Optional<Boolean>> value) {
    return new Field<>(
        name,
        meaning,
        Kind.FLAG,
        row -> value.apply(row).map(yes -> yes ? 1 : 0).orElse(null),
        row -> value.apply(row).map(yes -> yes ? "yes" : "no").orElse("not tested"));
  }

  /** Names the side that a difference, first minus second, favours. */
  static <T> Field<T> side(
      String name, String meaning, List<String> labels, ToDoubleFunction<T> difference) {
    BiFunction<T, List<String>, String> pick =
        (row, words) -> {
          double change = difference.applyAsDouble(row);
          return change > 0 ? words.get(0) : change < 0 ? words.get(1) : "";
        };
    return new Field<>(
        name,
        meaning,
        Kind.SIDE,
        row -> pick.apply(row, List.of("first", "second")),
        row -> pick.apply(row, labels));
  }

  static <T> Field<T> stored(String name, ToDoubleFunction<T> value) {
    return new Field<>(name, "", Kind.STORED, value::applyAsDouble, row -> "");
  }
}
