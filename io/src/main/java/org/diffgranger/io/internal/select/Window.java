package org.diffgranger.io.internal.select;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.diffgranger.InvalidInputException;
import org.diffgranger.io.internal.table.Phrases;

/**
 * The stretch that is kept around a marker or a trial's time zero.
 *
 * @param from in seconds
 * @param to in seconds, and left out
 */
public record Window(double from, double to) {
  private static final String END = "\\s*([+-]?(?:\\d{1,9}(?:\\.\\d*)?|\\.\\d+))\\s*(ms|s)?\\s*";
  private static final Pattern RANGE = Pattern.compile(END + "(?::|\\.\\.)" + END);

  /** An end without a unit takes that of the other. With neither, rows might be meant. */
  public static Window parse(String text) {
    Matcher ends = RANGE.matcher(text);
    if (ends.matches() && (ends.group(2) != null || ends.group(4) != null)) {
      Window window = new Window(seconds(ends, 1, 4), seconds(ends, 3, 2));
      if (window.from < window.to) {
        return window;
      }
    }
    throw new InvalidInputException(
        Phrases.quote(text)
            + " is not a window. Write its start and its later end, like 0s:0.8s or -200ms:500ms.");
  }

  private static double seconds(Matcher ends, int number, int otherUnit) {
    String unit = ends.group(ends.group(number + 1) != null ? number + 1 : otherUnit);
    return Double.parseDouble(ends.group(number)) / (unit.equals("ms") ? 1000 : 1);
  }

  /** The first row in it, counted from time zero. */
  long first(double hertz) {
    return rowFrom(from * hertz);
  }

  /** The first row after it. */
  long end(double hertz) {
    return rowFrom(to * hertz);
  }

  /** 0.8 s at 100 Hz is row 80, however the product is rounded. */
  private static long rowFrom(double rows) {
    return (long) Math.ceil(Math.max(-1e15, Math.min(1e15, rows - 1e-6)));
  }

  @Override
  public String toString() {
    return "from " + Phrases.number(from) + " s to " + Phrases.number(to) + " s";
  }
}
