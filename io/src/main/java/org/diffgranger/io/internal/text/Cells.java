package org.diffgranger.io.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.diffgranger.io.internal.table.Limits;
import org.jspecify.annotations.Nullable;

/** Splits lines into cells as RFC 4180 does, at one delimiter or at runs of white space. */
final class Cells {
  /** In the order of preference. A space stands for any run of spaces and tabs. */
  static final String DELIMITERS = "\t;,| ";

  private static final Pattern SPREADSHEET_ERROR =
      Pattern.compile("#(?:N/A\\b|NA\\b|NV\\b|[A-Z/0]{3,8}!|NAME\\?)");

  /** A letter outside ASCII, or two such characters together. A lone sign such as ° is safe. */
  private static final Pattern DEPENDS_ON_CODE_PAGE =
      Pattern.compile("[\\p{L}&&\\P{ASCII}]|[^\\p{ASCII}\\xa0]{2}");

  private final byte delimiter;
  private @Nullable String guessedText;

  Cells(char delimiter) {
    this.delimiter = (byte) delimiter;
  }

  static boolean startsWithSpreadsheetError(byte[] bytes, int from, int end) {
    return SPREADSHEET_ERROR
        .matcher(new String(bytes, from, Math.min(12, end - from), ISO_8859_1))
        .lookingAt();
  }

  static boolean isSpreadsheetError(String cell) {
    return cell.startsWith("#") && SPREADSHEET_ERROR.matcher(cell).matches();
  }

  byte delimiter() {
    return delimiter;
  }

  /**
   * The first cell that was not UTF-8, as it was read with Windows-1252; null if there was none.
   */
  @Nullable String guessedText() {
    return guessedText;
  }

  /** The cells of a line, but no more than {@code most}. */
  List<String> split(Line line, int most) {
    List<String> cells = new ArrayList<>();
    for (int p = first(line); p <= line.end() && cells.size() < most; ) {
      int end = end(line, p);
      cells.add(text(line, p, end));
      p = next(line, end);
    }
    return cells;
  }

  /** The cells of a line, without the empty ones at its end. */
  List<String> filled(Line line) {
    List<String> cells = split(line, Limits.COLUMNS + 1);
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return cells;
  }

  int count(Line line) {
    int count = 0;
    for (int p = first(line); p <= line.end(); p = next(line, end(line, p))) {
      count++;
    }
    return count;
  }

  /** Where the first cell starts. */
  int first(Line line) {
    return skipPadding(line, line.start());
  }

  /**
   * Where the cell after the one that ends at {@code end} starts; past the line if there is none.
   */
  int next(Line line, int end) {
    if (end >= line.end()) {
      return line.end() + 1;
    }
    int p = skipPadding(line, end + 1);
    return delimiter == ' ' && p == line.end() ? p + 1 : p;
  }

  /** Where the cell that starts at {@code start} ends: at its delimiter, or with the line. */
  int end(Line line, int start) {
    byte[] bytes = line.bytes();
    int p = start;
    if (p < line.end() && bytes[p] == '"') {
      boolean open = true;
      for (p++; p < line.end() && (open || bytes[p] == '"'); p++) {
        open ^= bytes[p] == '"';
      }
    }
    while (!endsAt(line, p)) {
      p++;
    }
    return p;
  }

  boolean endsAt(Line line, int p) {
    return p >= line.end()
        || line.bytes()[p] == delimiter
        || (delimiter == ' ' && line.bytes()[p] == '\t');
  }

  /** A cell's text, without its quotes and padding. */
  String text(Line line, int start, int end) {
    String text = decode(line.bytes(), start, end).trim();
    if (text.length() >= 2 && text.startsWith("\"") && text.endsWith("\"")) {
      text =
          text.substring(1, text.length() - 1)
              .replace("\"\"", "\"")
              .replaceAll("\r\n|[\r\n]", " ")
              .trim();
    } else if (text.length() >= 2 && text.startsWith("'") && text.endsWith("'")) {
      text = text.substring(1, text.length() - 1).trim();
    }
    return text;
  }

  private int skipPadding(Line line, int from) {
    byte[] bytes = line.bytes();
    int p = from;
    while (p < line.end() && (bytes[p] == ' ' || (bytes[p] == '\t' && delimiter != '\t'))) {
      p++;
    }
    return p;
  }

  private String decode(byte[] bytes, int start, int end) {
    String text = new String(bytes, start, end - start, UTF_8);
    if (text.indexOf('\ufffd') >= 0) {
      text = new String(bytes, start, end - start, Charset.forName("windows-1252"));
      if (guessedText == null && DEPENDS_ON_CODE_PAGE.matcher(text).find()) {
        guessedText = text;
      }
    } else if (text.length() == end - start) {
      return text;
    }
    return Normalizer.normalize(text, Normalizer.Form.NFC)
        .replace('\u00a0', ' ')
        .replace('\u202f', ' ')
        .replace('\u2009', ' ')
        .replace("\ufeff", "")
        .replace("\u200b", "");
  }
}
