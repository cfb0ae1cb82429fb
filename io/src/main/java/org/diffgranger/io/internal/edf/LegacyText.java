package org.diffgranger.io.internal.edf;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;

/** Decodes the text of an EDF file, which recorders write in whatever their system uses. */
final class LegacyText {
  private static final Charset WESTERN = Charset.forName("windows-1252");

  /** The Shift JIS micro sign, as it comes out in the Western code page. */
  private static final String JAPANESE_MICRO = "\u0192\u00ca";

  private LegacyText() {}

  static String decode(byte[] bytes, int offset, int length) {
    String text = new String(bytes, offset, length, UTF_8);
    return text.indexOf('\ufffd') < 0
        ? text
        : new String(bytes, offset, length, WESTERN).replace(JAPANESE_MICRO, "\u00b5");
  }

  /** A field of the header. One that was written as a C string may hold anything after its NUL. */
  static String field(byte[] bytes, int offset, int length) {
    int start = offset;
    while (start < offset + length && (bytes[start] == 0 || bytes[start] == ' ')) {
      start++;
    }
    int end = start;
    while (end < offset + length && bytes[end] != 0) {
      end++;
    }
    return decode(bytes, start, end - start).trim();
  }
}
