package org.diffgranger.internal.fit;

import org.diffgranger.InvalidInputException;

/** The checks of a single value that the settings of a fit and of a cohort share. */
public final class SettingChecks {
  private SettingChecks() {}

  public static int atLeast(String name, int least, int value) {
    if (value < least) {
      throw new InvalidInputException(
          name + " must be at least " + least + ", but is " + value + ".");
    }
    return value;
  }

  public static double requireFdr(double rate) {
    if (!(rate > 0 && rate < 1)) {
      throw new InvalidInputException("fdr must be above 0 and below 1, but is " + rate + ".");
    }
    return rate;
  }
}
