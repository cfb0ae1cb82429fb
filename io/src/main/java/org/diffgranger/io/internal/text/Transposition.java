package org.diffgranger.io.internal.text;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.diffgranger.io.internal.table.Limits;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.table.Remarks;

/** Rewrites text with channels in rows as text with channels in columns, cell for cell. */
final class Transposition {
  private Transposition() {}

  static InputStream of(String file, List<Line> sample, LineReader rest, Remarks remarks)
      throws IOException {
    Dialect dialect = Dialect.detect(file, sample);
    List<Line> lines = new ArrayList<>();
    long most = Math.min(Integer.MAX_VALUE / 2, Runtime.getRuntime().maxMemory() / 8);
    long bytes = 0;
    int next = 0;
    boolean afterBlank = false;
    LineTally shortRows = new LineTally();
    for (Line line = sample.get(next++);
        line != null;
        line = next < sample.size() ? sample.get(next++) : rest.next()) {
      if (afterBlank && lines.size() > 1 && isWords(line, dialect)) {
        remarks.note(
            file,
            "passed over everything from line %d on, where a second table or a footer begins.",
            line.number());
        break;
      }
      afterBlank = line.hasOnlySeparators();
      if (isRow(file, line, dialect, lines.isEmpty())) {
        if (!lines.isEmpty() && dialect.cells().count(line) < dialect.width()) {
          shortRows.add(line.number());
        }
        Limits.require(file, dialect.width(), lines.size() + 1L);
        bytes += line.length();
        if (bytes > most) {
          throw Phrases.invalid(
              file, "it is too large to transpose in memory: the limit is %d MiB.", most >> 20);
        }
        lines.add(line.copy());
      }
    }
    shortRows.report(file, "the last cells are left out on %s, and count as empty.", remarks);
    return new ByteArrayInputStream(rewrite(lines, dialect));
  }

  /** Whether it is a title or a note: words without a number. */
  private static boolean isWords(Line line, Dialect dialect) {
    List<String> row = dialect.cells().filled(line);
    return !line.isComment()
        && !row.isEmpty()
        && row.stream().noneMatch(NumberStyle::isNumberInSomeStyle)
        && (row.size() == 1 || !row.stream().skip(1).allMatch(NumberStyle::isMissing));
  }

  private static boolean isRow(String file, Line line, Dialect dialect, boolean first) {
    if (line.isBlank() || line.isComment()) {
      return false;
    }
    int count = dialect.cells().count(line);
    // R writes no cell above the row names.
    boolean omitsLast = !first && count < dialect.width() && dialect.cells().delimiter() != ' ';
    if (count == dialect.width() || omitsLast || (first && count == dialect.width() - 1)) {
      return dialect.cells().split(line, 100).stream().filter(cell -> !cell.isEmpty()).count()
          > (first ? 1 : 0);
    }
    if (first
        && !dialect.cells().split(line, 100).stream().allMatch(NumberStyle::isNumberInSomeStyle)
        && 2 * count < dialect.width()) {
      return false;
    }
    throw Phrases.invalid(
        file,
        "line %d has %s, but the other rows have %d.",
        line.number(),
        Phrases.count(count, "cell"),
        dialect.width());
  }

  private static byte[] rewrite(List<Line> lines, Dialect dialect) {
    Cells cells = dialect.cells();
    int[] cursors = lines.stream().mapToInt(cells::first).toArray();
    boolean noCorner = !lines.isEmpty() && cells.count(lines.get(0)) < dialect.width();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    for (int column = 0; column < dialect.width(); column++) {
      for (int i = 0; i < cursors.length; i++) {
        if (i > 0) {
          out.write(cells.delimiter() == ' ' ? '\t' : cells.delimiter());
        }
        if ((column > 0 || i > 0 || !noCorner) && cursors[i] <= lines.get(i).end()) {
          int end = cells.end(lines.get(i), cursors[i]);
          out.write(lines.get(i).bytes(), cursors[i], end - cursors[i]);
          cursors[i] = cells.next(lines.get(i), end);
        }
      }
      out.write('\n');
    }
    return out.toByteArray();
  }
}
