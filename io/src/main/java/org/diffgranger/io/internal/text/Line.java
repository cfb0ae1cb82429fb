package org.diffgranger.io.internal.text;

import java.util.Arrays;

/**
 * One line of text, without its line end.
 *
 * @param bytes holds the line from {@code start} up to {@code end}
 * @param number the line's place in the file, from 1
 * @param unended whether the file ends in it, without a line end
 */
record Line(byte[] bytes, int start, int end, long number, boolean unended) {
  Line copy() {
    return new Line(Arrays.copyOfRange(bytes, start, end), 0, length(), number, unended);
  }

  int length() {
    return end - start;
  }

  boolean isBlank() {
    return firstVisible() == end;
  }

  /** Whether it starts with {@code #}, {@code %} or {@code //}, but not with a cell like #N/A. */
  boolean isComment() {
    int p = firstVisible();
    if (p == end) {
      return false;
    }
    return switch (bytes[p]) {
      case '#' -> !Cells.startsWithSpreadsheetError(bytes, p, end);
      case '%' -> true;
      case '/' -> p + 1 < end && bytes[p + 1] == '/';
      default -> false;
    };
  }

  boolean mayHoldNumbers() {
    for (int p = start; p < end; p++) {
      if (bytes[p] >= '0' && bytes[p] <= '9') {
        return !isComment();
      }
    }
    return false;
  }

  /** How many more digits it has than letters, which tells rows from words at any separator. */
  int digitsOverLetters() {
    int balance = 0;
    for (int p = start; p < end; p++) {
      int lower = bytes[p] | 0x20;
      balance += bytes[p] >= '0' && bytes[p] <= '9' ? 1 : lower >= 'a' && lower <= 'z' ? -1 : 0;
    }
    return balance;
  }

  boolean hasOnlySeparators() {
    for (int p = start; p < end; p++) {
      if (Cells.DELIMITERS.indexOf(bytes[p]) < 0) {
        return false;
      }
    }
    return true;
  }

  /** The line after its comment marks. */
  Line uncommented() {
    if (!isComment()) {
      return this;
    }
    int p = firstVisible();
    byte mark = bytes[p];
    while (p < end && bytes[p] == mark) {
      p++;
    }
    return new Line(bytes, p, end, number, unended);
  }

  private int firstVisible() {
    int p = start;
    while (p < end && bytes[p] >= 0 && bytes[p] <= ' ') {
      p++;
    }
    return p;
  }
}
