package org.diffgranger.io.internal.table;

import java.io.EOFException;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.zip.ZipException;
import org.diffgranger.Advice;
import org.diffgranger.InvalidInputException;
import org.diffgranger.internal.common.Mentions;

/** Pieces of messages. None depends on the locale, and none grows with the file. */
public final class Phrases {
  private static final int LONGEST_QUOTE = 60;

  private Phrases() {}

  public static String format(String pattern, Object... arguments) {
    return String.format(Locale.ROOT, pattern, arguments);
  }

  /** The exception for a fault in a file. */
  public static InvalidInputException invalid(String file, String pattern, Object... arguments) {
    return new InvalidInputException(file + ": " + format(pattern, arguments));
  }

  /** The exception for a fault in a file, with the settings that get past it. */
  public static InvalidInputException invalid(
      String file, List<Advice> advice, String pattern, Object... arguments) {
    return InvalidInputException.of(
        file + ": " + format(pattern, arguments), advice.toArray(new Advice[0]));
  }

  /** The exception for a file that could not be opened, or read to its end. */
  public static RuntimeException unreadable(String file, IOException e) {
    return Thread.currentThread().isInterrupted()
        ? new CancellationException("Interrupted while reading " + file)
        : new InvalidInputException(file + ": " + explain(e), e);
  }

  private static String explain(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "there is no such file.";
    }
    if (e instanceof AccessDeniedException) {
      return "permission to read it is denied.";
    }
    if (e instanceof CharacterCodingException) {
      return "the text is not valid in its encoding. It is cut short, or in another encoding.";
    }
    if (e instanceof EOFException || e instanceof ZipException) {
      return "the file is cut short or damaged"
          + (e.getMessage() == null ? "." : " (" + e.getMessage() + ").");
    }
    return "it cannot be read (" + e.getMessage() + ").";
  }

  /** A file's text in quotes, shortened, and without control characters. */
  public static String quote(String text) {
    return '"' + shorten(text, LONGEST_QUOTE) + '"';
  }

  /** A value as it would be typed in a shell. */
  public static String argument(String text) {
    String shown = shorten(text, 400);
    return shown.matches("[\\p{L}\\p{N}_.,:+-]+") ? shown : "'" + shown.replace("'", "'\\''") + "'";
  }

  /** "1 row" or "2 rows". */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** "a, b, c and 7 more". */
  public static String list(List<String> items, int most) {
    return Mentions.list(items, most);
  }

  /** "row 7" or "rows 7, 10:20", counted from 1. */
  public static String rows(BitSet rows) {
    return Mentions.rows(rows);
  }

  /** The runs of a set of rows, as an option takes them. */
  public static List<String> ranges(BitSet rows) {
    return Mentions.ranges(rows);
  }

  /** A number in full, without a needless ".0". */
  public static String number(double value) {
    return value == Math.rint(value) && Math.abs(value) < 1e15
        ? Long.toString((long) value)
        : Double.toString(value);
  }

  /** A number to five digits. */
  public static String rounded(double value) {
    return Double.isFinite(value)
        ? number(BigDecimal.valueOf(value).round(new MathContext(5)).doubleValue())
        : Double.toString(value);
  }

  private static String shorten(String text, int longest) {
    String head = text.length() > longest ? text.substring(0, longest) + "..." : text;
    return head.replaceAll("\\p{Cc}", " ");
  }
}
