package org.diffgranger.io.internal.display;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Builds HTML and SVG, escaping all text and every attribute value. Attributes are given as name,
 * value, name, value…; a {@code Double} is a coordinate, and is rounded to a tenth.
 */
public final class Markup {
  private final StringBuilder out = new StringBuilder();
  private final Deque<String> open = new ArrayDeque<>();

  public static String coordinate(double value) {
    long tenths = Math.round(Math.abs(value) * 10);
    String sign = value < 0 && tenths > 0 ? "-" : "";
    return sign + tenths / 10 + (tenths % 10 == 0 ? "" : "." + tenths % 10);
  }

  public Markup open(String tag, Object... attributes) {
    startTag(tag, attributes).append('>');
    open.push(tag);
    return this;
  }

  public Markup close() {
    out.append("</").append(open.pop()).append('>');
    return this;
  }

  /** An element without content. */
  public Markup empty(String tag, Object... attributes) {
    startTag(tag, attributes).append("/>");
    return this;
  }

  /** An element that holds only text. */
  public Markup element(String tag, String text, Object... attributes) {
    return open(tag, attributes).text(text).close();
  }

  public Markup text(String text) {
    int plain = 0;
    while (plain < text.length() && isPlain(text.charAt(plain))) {
      plain++;
    }
    if (plain == text.length()) {
      return trusted(text);
    }
    for (char c : Text.printable(text).toCharArray()) {
      switch (c) {
        case '&' -> out.append("&amp;");
        case '<' -> out.append("&lt;");
        case '>' -> out.append("&gt;");
        case '"' -> out.append("&quot;");
        default -> out.append(c);
      }
    }
    return this;
  }

  /** Inserts finished markup of our own, never a user's text. */
  public Markup trusted(String markup) {
    out.append(markup);
    return this;
  }

  /** Closes whatever is open, and returns the document. */
  public String finish() {
    while (!open.isEmpty()) {
      close();
    }
    return out.append('\n').toString();
  }

  private static boolean isPlain(char c) {
    return c >= ' ' && c <= '~' && c != '&' && c != '<' && c != '>' && c != '"';
  }

  private StringBuilder startTag(String tag, Object[] attributes) {
    out.append('<').append(tag);
    for (int i = 0; i < attributes.length; i += 2) {
      out.append(' ').append(attributes[i]).append("=\"");
      Object value = attributes[i + 1];
      text(value instanceof Double number ? coordinate(number) : value.toString());
      out.append('"');
    }
    return out;
  }
}
