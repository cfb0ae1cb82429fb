package org.diffgranger.io.internal.brainvision;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.diffgranger.io.internal.array.Numbers;
import org.diffgranger.io.internal.table.Phrases;

/**
 * A data file in text, whose cells are parted by white space or semicolons, or by commas where the
 * decimal symbol is a point. A line is a channel if the file is vectorised, and so may be of any
 * length.
 *
 * @param skippedLines how many lines come before the samples
 * @param skippedCells how many cells of each line come before its samples
 * @param decimalSymbol as the header gives it; empty if it gives none
 */
record TextSamples(Path path, long skippedLines, long skippedCells, String decimalSymbol) {
  private static final int LONGEST_CELL = 100;
  private static final int CELLS_JUDGED = 20;

  /** A comma that cannot be a decimal mark: beside a point or another comma, or before no digit. */
  private static final Pattern PARTING_COMMA = Pattern.compile("[.,].*,|,.*\\.|,(?!\\d)");

  /** The number of samples of each channel. Throws unless the lines make a full rectangle. */
  long countRows(int channels, boolean vectorised) throws IOException {
    try (InputStream in = Files.newInputStream(path)) {
      Cells cells = new Cells(in, commasPart());
      long lines = 0;
      long width = vectorised ? -1 : channels;
      for (boolean more = cells.advance(); more; lines++) {
        long line = cells.line;
        long count = 0;
        for (; more && cells.line == line; more = cells.advance()) {
          count++;
        }
        width = width < 0 ? count : width;
        if (count != width) {
          throw Phrases.invalid(
              path.toString(),
              "line %d has %s, where %d belong.",
              line + 1,
              Phrases.count(count, "value"),
              width);
        }
      }
      if (vectorised && lines != channels) {
        throw Phrases.invalid(
            path.toString(),
            "it has %s of values, but its header has %s.",
            Phrases.count(lines, "line"),
            Phrases.count(channels, "channel"));
      }
      return vectorised ? width : lines;
    }
  }

  void read(Consumer<Numbers> reader) throws IOException {
    try (InputStream in = Files.newInputStream(path)) {
      reader.accept(new Cells(in, commasPart()));
    }
  }

  /** Files with decimal commas do not always say so, and so the first cells decide. */
  private boolean commasPart() throws IOException {
    try (InputStream in = Files.newInputStream(path)) {
      Cells cells = new Cells(in, false);
      cells.skipsCells = false;
      for (int i = 0; i < CELLS_JUDGED && !decimalSymbol.equals(",") && cells.advance(); i++) {
        if (PARTING_COMMA.matcher(cells.text).find()) {
          return true;
        }
      }
      return false;
    }
  }

  private final class Cells implements Numbers {
    private final InputStream in;
    private final byte[] buffer = new byte[1 << 16];
    private final StringBuilder text = new StringBuilder();
    private int position;
    private int limit;
    private long line;
    private long cellsInLine;
    private boolean skipsCells = true;

    private final boolean commasPart;

    Cells(InputStream in, boolean commasPart) {
      this.commasPart = commasPart;
      this.in = in;
    }

    @Override
    public double next() {
      try {
        String cell = advance() ? text.toString() : "";
        double value = Sections.number(cell);
        if (Double.isNaN(value) && !cell.equalsIgnoreCase("nan")) {
          throw Phrases.invalid(
              path.toString(), "%s on line %d is not a number.", Phrases.quote(cell), line + 1);
        }
        return value;
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    /** Moves to the next cell that is a sample, if there is one. */
    boolean advance() throws IOException {
      while (has()) {
        if (isSpace()) {
          if (buffer[position++] == '\n') {
            line++;
            cellsInLine = 0;
          }
          continue;
        }
        text.setLength(0);
        for (; has() && !isSpace(); position++) {
          text.append(text.length() < LONGEST_CELL ? (char) (buffer[position] & 0xff) : '?');
          text.setLength(Math.min(text.length(), LONGEST_CELL + 1));
        }
        if (line >= skippedLines && (cellsInLine++ >= skippedCells || !skipsCells)) {
          return true;
        }
      }
      return false;
    }

    private boolean isSpace() {
      int character = buffer[position] & 0xff;
      return character <= ' ' || character == ';' || (character == ',' && commasPart);
    }

    private boolean has() throws IOException {
      if (position == limit) {
        if (Thread.currentThread().isInterrupted()) {
          throw new InterruptedIOException();
        }
        position = 0;
        limit = in.readNBytes(buffer, 0, buffer.length);
      }
      return position < limit;
    }
  }
}
