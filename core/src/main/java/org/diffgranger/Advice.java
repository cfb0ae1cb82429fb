package org.diffgranger;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * A setting that mends what a {@link Warning} or an {@link InvalidInputException} reports. A
 * program can apply it, or word it in the terms of its own interface.
 *
 * @param purpose the opening of the sentence, such as {@code To allow for that}
 * @param setting the name of the setting, such as {@code block}
 * @param value what to set it to; empty for a switch, or where the user has to choose
 */
public record Advice(String purpose, String setting, String value) {
  /** {@return the advice as a sentence, such as "To allow for that, set block to 64."} */
  public String sentence() {
    return purpose + ", set " + setting + (value.isEmpty() ? "" : " to " + value) + ".";
  }

  /** The sentences that end a message, each after a space. */
  static String ending(List<Advice> advice, Function<Advice, String> wording) {
    return advice.stream().map(one -> " " + wording.apply(one)).collect(Collectors.joining());
  }
}
