package org.diffgranger.io.internal.output;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.regex.Pattern;

/**
 * The one way to write CSV: quoted as in RFC 4180, at full precision, and safe in a spreadsheet.
 * The usual libraries quote, but leave a name such as {@code =1+1} to be run as a formula.
 */
public final class Csv {
  private static final Pattern FORMULA = Pattern.compile("[\\t\\r]|\\s*[=+@-]");
  private static final Pattern NEGATIVE_NUMBER = Pattern.compile("-\\d+(\\.\\d+)?([eE][+-]?\\d+)?");
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;\\t\\r\\n#]|^\\s|\\s$|^$");

  private final Writer out;
  private final StringBuilder line = new StringBuilder();
  private boolean startsRow = true;

  public Csv(Writer out) {
    this.out = out;
  }

  /** A whole table, with cells as for {@link #row}. */
  public static String of(List<? extends List<?>> rows) {
    StringWriter text = new StringWriter();
    Csv csv = new Csv(text);
    try {
      for (List<?> row : rows) {
        csv.row(row);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  /** Adds these cells and ends the row. A {@code Double} is a number, and all else is text. */
  public void row(List<?> cells) throws IOException {
    for (Object cell : cells) {
      if (cell instanceof Double value) {
        number(value);
      } else if (cell instanceof Integer value) {
        whole(value);
      } else {
        text(cell.toString());
      }
    }
    endRow();
  }

  /** A leading apostrophe keeps a spreadsheet from running the text. */
  public Csv text(String text) {
    return cell(isWord(text) ? text : guarded(text));
  }

  /** Most cells are, and they need no pattern. */
  private static boolean isWord(String text) {
    int end = 0;
    while (end < text.length() && Character.isLetterOrDigit(text.charAt(end))) {
      end++;
    }
    return end > 0 && end == text.length();
  }

  private static String guarded(String text) {
    boolean formula = FORMULA.matcher(text).lookingAt() && !NEGATIVE_NUMBER.matcher(text).matches();
    String safe = formula ? "'" + text : text;
    return NEEDS_QUOTES.matcher(safe).find() ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
  }

  /** The shortest digits that read back exactly, which are the same on every JDK. NaN is empty. */
  public Csv number(double value) {
    return cell(value == 0 ? "0" : Double.isNaN(value) ? "" : NumberOutput.toString(value, true));
  }

  public Csv whole(long value) {
    return cell(Long.toString(value));
  }

  public void endRow() throws IOException {
    out.write(line.append('\n').toString());
    line.setLength(0);
    startsRow = true;
  }

  private Csv cell(String written) {
    line.append(startsRow ? "" : ",").append(written);
    startsRow = false;
    return this;
  }
}
