package org.diffgranger.io.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

/**
 * Scans a number such as {@code -12.5e3} in place, correctly rounded. If its digits and its power
 * of ten are both exact doubles, one division or product rounds correctly (Clinger, 1990). Up to 19
 * digits go to {@link LongDecimals}, and what is left to the JDK.
 */
final class PlainNumber {
  private static final double[] POWERS_OF_TEN = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
    1e17, 1e18, 1e19, 1e20, 1e21, 1e22
  };
  private static final int DIGITS_IN_A_LONG = 19;
  private static final long LARGEST_EXACT = 1L << 53;

  private final byte decimalMark;
  private double value;

  PlainNumber(char decimalMark) {
    this.decimalMark = (byte) decimalMark;
  }

  /** The number that the last successful scan found. */
  double value() {
    return value;
  }

  /** Returns the position after the number at {@code start}, or −1 if there is no finite one. */
  int scan(byte[] bytes, int start, int end) {
    if (start >= end) {
      return -1;
    }
    // Signs are as good as random, so they are handled without a branch.
    int negative = ((bytes[start] & 0xff ^ '-') - 1) >>> 31;
    int p = start + negative + (bytes[start] == '+' ? 1 : 0);
    int firstDigit = p;
    long digits = 0;
    for (; p < end && isDigit(bytes[p]); p++) {
      digits = 10 * digits + (bytes[p] - '0');
    }
    int count = p - firstDigit;

    int power = 0;
    if (p < end && bytes[p] == decimalMark) {
      int mark = p++;
      for (; p < end && isDigit(bytes[p]); p++) {
        digits = 10 * digits + (bytes[p] - '0');
      }
      power = mark + 1 - p;
      count -= power;
    }
    if (count == 0) {
      return -1;
    }
    if (p < end && (bytes[p] | 0x20) == 'e') {
      boolean down = ++p < end && bytes[p] == '-';
      int exponentStart = p < end && (down || bytes[p] == '+') ? ++p : p;
      int exponent = 0;
      for (; p < end && isDigit(bytes[p]); p++) {
        exponent = Math.min(100_000, 10 * exponent + (bytes[p] - '0'));
      }
      if (p == exponentStart) {
        return -1;
      }
      power += down ? -exponent : exponent;
    }
    double size;
    if (count < DIGITS_IN_A_LONG
        && digits <= LARGEST_EXACT
        && Math.abs(power) < POWERS_OF_TEN.length) {
      size = power < 0 ? digits / POWERS_OF_TEN[-power] : digits * POWERS_OF_TEN[power];
    } else {
      size = longNumber(bytes, firstDigit, p, count, digits, power);
    }
    value = size * (1 - 2 * negative);
    return size == Double.POSITIVE_INFINITY ? -1 : p;
  }

  private double longNumber(byte[] bytes, int start, int end, int count, long digits, int power) {
    int significant = count;
    for (int p = start; p < end && (bytes[p] == '0' || bytes[p] == decimalMark); p++) {
      significant -= bytes[p] == '0' ? 1 : 0;
    }
    double size =
        significant <= DIGITS_IN_A_LONG && count < 1000
            ? LongDecimals.toDouble(digits, power)
            : Double.NaN;
    return Double.isNaN(size)
        ? Double.parseDouble(new String(bytes, start, end - start, ISO_8859_1).replace(',', '.'))
        : size;
  }

  private static boolean isDigit(byte b) {
    return (char) (b - '0') < 10;
  }
}
