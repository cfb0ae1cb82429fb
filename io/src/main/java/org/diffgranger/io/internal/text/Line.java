package org.diffgranger.io.internal.text;

import java.util.Arrays;

/**
 * One line of text, without its line end.
 *
 * @param bytes holds the line from {@code start} up to {@code end}
 * @param number the line's place in the file, from 1
 */
record Line(byte[] bytes, int start, int end, long number) {
  Line copy() {
    return new Line(Arrays.copyOfRange(bytes, start, end), 0, length(), number);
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
    return new Line(bytes, p, end, number);
  }

  private int firstVisible() {
    int p = start;
    while (p < end && bytes[p] >= 0 && bytes[p] <= ' ') {
      p++;
    }
    return p;
  }
}
