package org.diffgranger.io.internal.display;

import java.util.List;

/** Lays text out for a terminal. */
public final class Columns {
  private static final int LINE_WIDTH = 80;

  private Columns() {}

  /**
   * Pads the rows into columns: the first {@code textColumns} to the left, the rest to the right.
   */
  public static String align(List<List<String>> rows, int textColumns) {
    int[] widths = new int[rows.get(0).size()];
    for (List<String> row : rows) {
      for (int c = 0; c < widths.length; c++) {
        widths[c] = Math.max(widths[c], width(row.get(c)));
      }
    }
    StringBuilder out = new StringBuilder();
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int c = 0; c < widths.length; c++) {
        String cell = Text.printable(row.get(c));
        String padding = " ".repeat(widths[c] - width(cell));
        line.append("  ").append(c < textColumns ? cell + padding : padding + cell);
      }
      out.append(line.toString().stripTrailing()).append('\n');
    }
    return out.toString();
  }

  /** Breaks a paragraph into lines. */
  public static String wrap(String paragraph) {
    return wrap(paragraph, LINE_WIDTH);
  }

  /** An indented entry of a list, whose further lines are indented more. */
  public static String item(String text) {
    return "  " + wrap(text, LINE_WIDTH - 4).strip().replace("\n", "\n    ") + "\n";
  }

  private static String wrap(String paragraph, int lineWidth) {
    StringBuilder out = new StringBuilder();
    int used = 0;
    for (String word : Text.printable(paragraph).split(" ", -1)) {
      if (used > 0) {
        boolean fits = used + 1 + width(word) <= lineWidth;
        out.append(fits ? ' ' : '\n');
        used = fits ? used + 1 : 0;
      }
      out.append(word);
      used += width(word);
    }
    return out.append('\n').toString();
  }

  /** The cells that a text takes: none for an accent, and two for an East Asian character. */
  public static int width(String text) {
    int width = 0;
    for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
      int c = text.codePointAt(i);
      boolean wide = (c >= 0x2E80 && c <= 0xD7A3) || (c >= 0xFF01 && c <= 0xFF60) || c >= 0x1F300;
      width += Character.getType(c) == Character.NON_SPACING_MARK ? 0 : wide ? 2 : 1;
    }
    return width;
  }
}
