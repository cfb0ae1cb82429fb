package org.diffgranger;

import java.util.List;

/**
 * The values that were tried for one setting, and how each did.
 *
 * @param parameter {@code nu}, {@code lambda}, {@code eta} or {@code lags}
 * @param criterion what was measured, in words
 * @param values the values tried
 * @param scores the criterion at each value; lower is better
 * @param chosen the position of the value that won
 */
public record TuningCurve(
    String parameter, String criterion, List<Double> values, List<Double> scores, int chosen) {
  /**
   * Copies the lists.
   *
   * @param parameter the setting's name
   * @param criterion what was measured
   * @param values the values tried
   * @param scores the criterion at each value
   * @param chosen the position of the value that won
   */
  public TuningCurve {
    values = List.copyOf(values);
    scores = List.copyOf(scores);
  }
}
