package org.diffgranger.io.internal.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.diffgranger.io.internal.table.Limits;
import org.diffgranger.io.internal.table.Phrases;
import org.jspecify.annotations.Nullable;

/** Splits bytes at LF, CRLF or CR, but not inside a quoted cell. */
final class LineReader {
  private static final int SAMPLE_LINES = 400;
  private static final int SAMPLE_BYTES = 1 << 20;
  private static final int FEWEST_SAMPLE_LINES = 12;

  /** A quote that is left open must not swallow rows of data in silence. */
  private static final int MOST_LINES_IN_A_CELL = 8;

  private final String file;
  private final InputStream in;
  private byte[] buffer = new byte[1 << 18];
  private int start;
  private int limit;
  private long lines;
  private boolean afterCarriageReturn;

  LineReader(String file, InputStream in) {
    this.file = file;
    this.in = in;
  }

  /** Takes the first lines, from which the layout is worked out. */
  List<Line> sample() throws IOException {
    List<Line> sample = new ArrayList<>();
    long bytes = 0;
    int withNumbers = 0;
    while (sample.size() < FEWEST_SAMPLE_LINES
        || (withNumbers < SAMPLE_LINES && bytes < SAMPLE_BYTES)) {
      Line line = next();
      if (line == null) {
        break;
      }

      if (!line.isBlank() || !sample.isEmpty()) {
        sample.add(line.copy());
        bytes += line.length() + 16;
        withNumbers += line.mayHoldNumbers() ? 1 : 0;
      }
    }
    return sample;
  }

  /** The next line, which is valid until the next call; null at the end. */
  @Nullable Line next() throws IOException {
    if (afterCarriageReturn && has(0) && buffer[start] == '\n') {
      start++;
    }
    if (!has(0)) {
      return null;
    }
    long number = ++lines;
    boolean comment = buffer[start] == '#' || buffer[start] == '%';
    int length = 0;
    while (has(length)) {
      length = skipOrdinary(start + length) - start;
      if (start + length == limit) {
        continue;
      }
      byte b = buffer[start + length];
      if (b == '\n' || b == '\r') {
        afterCarriageReturn = b == '\r';
        start += length + 1;
        return new Line(buffer, start - length - 1, start - 1, number, false);
      }
      boolean startsCell = length == 0 || Cells.DELIMITERS.indexOf(buffer[start + length - 1]) >= 0;
      length = startsCell && !comment ? afterQuoted(length + 1, number) : length + 1;
    }
    start += length;
    return new Line(buffer, start - length, start, number, true);
  }

  /** The position of the next line end or quote, or the limit. */
  private int skipOrdinary(int from) {
    byte[] bytes = buffer;
    int p = lines > 20_000 ? Words.beforeLineEndOrQuote(bytes, from, limit) : from;
    while (p < limit && bytes[p] != '\n' && bytes[p] != '\r' && bytes[p] != '"') {
      p++;
    }
    return p;
  }

  private int afterQuoted(int from, long opened) throws IOException {
    for (int offset = from; has(offset) && lines - opened < MOST_LINES_IN_A_CELL; offset++) {
      byte b = buffer[start + offset];
      if (b == '"') {
        offset++;
        if (!has(offset) || buffer[start + offset] != '"') {
          return offset;
        }
      } else if (b == '\r' || (b == '\n' && buffer[start + offset - 1] != '\r')) {
        lines++;
      }
    }
    if (lines == opened) {
      // The file breaks off inside the cell.
      return limit - start;
    }
    throw Phrases.invalid(file, "line %d opens a quotation mark that is not closed.", opened);
  }

  /** Whether there is a byte at this offset from the line's start, reading on if need be. */
  private boolean has(int offset) throws IOException {
    while (start + offset >= limit) {
      if (Thread.currentThread().isInterrupted()) {
        throw new InterruptedIOException();
      }
      if (offset >= Limits.LINE_BYTES) {
        throw Phrases.invalid(
            file, "line %d is longer than the limit of %d MiB.", lines, Limits.LINE_BYTES >> 20);
      }
      if (limit == buffer.length) {
        if (start == 0) {
          buffer = Arrays.copyOf(buffer, 2 * buffer.length);
        } else {
          System.arraycopy(buffer, start, buffer, 0, limit - start);
          limit -= start;
          start = 0;
        }
      }
      int count = in.read(buffer, limit, buffer.length - limit);
      if (count < 0) {
        return false;
      }
      limit += count;
    }
    return true;
  }
}
