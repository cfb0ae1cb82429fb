package org.diffgranger;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * Something about the data or the fit that its user should know.
 *
 * @param code a stable name for the kind of warning, such as {@code rank-deficient}
 * @param message what was found, where, and what to do about it
 * @param figures the finite numbers behind the message, by name
 * @param advice the settings that the message advises
 */
public record Warning(
    String code, String message, Map<String, Double> figures, List<Advice> advice) {
  /**
   * Copies the figures, sorted by name, and the advice.
   *
   * @param code the kind of warning
   * @param message the whole message
   * @param figures the numbers behind it
   * @param advice the settings that it advises
   */
  public Warning {
    figures = Collections.unmodifiableMap(new TreeMap<>(figures));
    advice = List.copyOf(advice);
  }

  /**
   * Creates a warning without figures or advice.
   *
   * @param code the kind of warning
   * @param message the whole message
   */
  public Warning(String code, String message) {
    this(code, message, Map.of(), List.of());
  }

  /**
   * Creates a warning whose message is a finding, and then a sentence for each piece of advice.
   *
   * @param code the kind of warning
   * @param finding what was found, and where
   * @param figures the numbers behind it
   * @param advice the settings that mend it
   * @return the warning
   */
  public static Warning of(
      String code, String finding, Map<String, Double> figures, Advice... advice) {
    List<Advice> all = List.of(advice);
    return new Warning(code, finding + Advice.ending(all, Advice::sentence), figures, all);
  }

  /**
   * Words the advice in the terms of another interface.
   *
   * @param wording gives the sentence for one piece of advice
   * @return the warning with those sentences in place of each {@link Advice#sentence()}
   */
  public Warning reworded(Function<Advice, String> wording) {
    String ending = Advice.ending(advice, Advice::sentence);
    if (!message.endsWith(ending)) {
      return this;
    }
    String finding = message.substring(0, message.length() - ending.length());
    return new Warning(code, finding + Advice.ending(advice, wording), figures, advice);
  }
}
