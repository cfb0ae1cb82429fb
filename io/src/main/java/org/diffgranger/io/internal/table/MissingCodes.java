package org.diffgranger.io.internal.table;

/** The numbers that the user has declared to stand for a missing value. */
public final class MissingCodes {
  private final double[] numbers;
  private final boolean infinity;

  public MissingCodes(ReadOptions options) {
    numbers =
        options.missing().stream()
            .filter(code -> code.matches("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?"))
            .mapToDouble(Double::parseDouble)
            .toArray();
    infinity = options.missing().stream().anyMatch(code -> code.matches("(?i)[+-]?inf(inity)?"));
  }

  public boolean includeInfinity() {
    return infinity;
  }

  /** Replaces them with NaN. A code matches by value, so −999 is also −999.0. */
  public void blankOut(double[] values) {
    for (int row = 0; row < values.length && (infinity || numbers.length > 0); row++) {
      boolean missing = infinity && Double.isInfinite(values[row]);
      for (double code : numbers) {
        missing |= values[row] == code || values[row] == (float) code;
      }
      values[row] = missing ? Double.NaN : values[row];
    }
  }
}
