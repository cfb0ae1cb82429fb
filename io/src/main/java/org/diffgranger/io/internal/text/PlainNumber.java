package org.diffgranger.io.internal.text;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.Arrays;

/**
 * Scans a number such as {@code -12.5e3} in place, correctly rounded. If its digits and its power
 * of ten are both exact doubles, one division or product rounds correctly (Clinger, 1990).
 *
 * <p>That case is written out here because one pass then finds both the cell's end and its value.
 * On cells with 3 or 6 decimals it took 16.5 and 18.4 ns, against 20.3 and 21.9 ns for
 * FastDoubleParser alone (2.0.1, JDK 17, AMD EPYC). On longer numbers nothing is gained, so they go
 * to the library.
 */
final class PlainNumber {
  private static final double[] POWERS_OF_TEN = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
    1e17, 1e18, 1e19, 1e20, 1e21, 1e22
  };

  /** Every whole number of this many digits is an exact double. */
  private static final int EXACT_DIGITS = 15;

  private final byte decimalMark;
  private double value;

  /** After one long number the next is likely to be long, and its digits are not worth adding. */
  private boolean lastWasLong;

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
    boolean added = true;
    if (p < end && bytes[p] == decimalMark) {
      int mark = p++;
      if (lastWasLong) {
        p = Words.afterDigits(bytes, p, end);
        added = false;
      }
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
    lastWasLong = count > EXACT_DIGITS;
    double size;
    if (added && !lastWasLong && Math.abs(power) < POWERS_OF_TEN.length) {
      size = power < 0 ? digits / POWERS_OF_TEN[-power] : digits * POWERS_OF_TEN[power];
    } else {
      size = byLibrary(bytes, firstDigit, p);
    }
    value = size * (1 - 2 * negative);
    return size == Double.POSITIVE_INFINITY ? -1 : p;
  }

  private double byLibrary(byte[] bytes, int start, int end) {
    if (decimalMark != ',') {
      return JavaDoubleParser.parseDouble(bytes, start, end - start);
    }
    byte[] copy = Arrays.copyOfRange(bytes, start, end);
    for (int i = 0; i < copy.length; i++) {
      copy[i] = copy[i] == ',' ? (byte) '.' : copy[i];
    }
    return JavaDoubleParser.parseDouble(copy);
  }

  private static boolean isDigit(byte b) {
    return (char) (b - '0') < 10;
  }
}
