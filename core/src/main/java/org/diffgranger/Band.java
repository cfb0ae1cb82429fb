package org.diffgranger;

import java.util.List;

/**
 * A range of frequencies.
 *
 * @param name what the results call it, such as {@code alpha}
 * @param low its lower end, in Hz
 * @param high its upper end, in Hz
 */
public record Band(String name, double low, double high) {
  /**
   * Checks the range.
   *
   * @param name not blank
   * @param low at least 0
   * @param high finite, and above {@code low}
   * @throws InvalidInputException if one of them is not
   */
  public Band {
    if (name.isBlank()) {
      throw new InvalidInputException("A band needs a name.");
    }
    if (!(low >= 0 && high > low && Double.isFinite(high))) {
      throw new InvalidInputException(
          "The band \""
              + name
              + "\" must run from a frequency of at least 0 up to a higher one, but runs from "
              + low
              + " to "
              + high
              + ".");
    }
  }

  /** {@return delta (1–4 Hz), theta (4–8), alpha (8–13), beta (13–30) and gamma (30–45)} */
  public static List<Band> eeg() {
    return List.of(
        new Band("delta", 1, 4),
        new Band("theta", 4, 8),
        new Band("alpha", 8, 13),
        new Band("beta", 13, 30),
        new Band("gamma", 30, 45));
  }
}
