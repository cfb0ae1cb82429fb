package org.diffgranger.cli;

import java.util.Locale;
import java.util.function.BiFunction;
import org.diffgranger.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** Hands options on to the library. */
final class Options {
  private Options() {}

  /** Applies an option if it was given, and puts its name before a refusal. */
  static <T, V> T apply(T target, String name, @Nullable V value, BiFunction<T, V, T> setting) {
    try {
      return value == null ? target : setting.apply(target, value);
    } catch (InvalidInputException e) {
      throw new InvalidInputException(name + ": " + e.getMessage(), e);
    }
  }

  /** The library's name for a choice that is typed in lower case. */
  static String constant(Enum<?> choice) {
    return choice.name().toUpperCase(Locale.ROOT);
  }
}
