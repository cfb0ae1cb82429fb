package org.diffgranger.cli;

import java.util.Locale;
import java.util.function.BiFunction;
import org.diffgranger.InvalidInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.TypeConversionException;

/** Hands options on to the library. */
final class Options {
  private Options() {}

  /** Applies an option if it was given, and puts its name before a refusal. */
  static <T, V> T apply(T target, String name, @Nullable V value, BiFunction<T, V, T> setting) {
    try {
      return value == null ? target : setting.apply(target, value);
    } catch (InvalidInputException e) {
      throw e.within(name + ": ");
    }
  }

  /** Reads the number of an option that also takes these words, such as "auto". */
  static int count(String text, String words) {
    try {
      return Converters.count(text);
    } catch (TypeConversionException e) {
      throw new InvalidInputException(
          "Give a whole number or " + words + ", not '" + text + "'.", e);
    }
  }

  /** The library's name for a choice that is typed in lower case. */
  static String constant(Enum<?> choice) {
    return choice.name().toUpperCase(Locale.ROOT);
  }
}
