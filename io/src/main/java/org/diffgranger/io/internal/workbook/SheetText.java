package org.diffgranger.io.internal.workbook;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Enumeration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellAddress;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.dhatim.fastexcel.reader.Row;
import org.diffgranger.io.internal.table.Limits;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.table.Remarks;

/**
 * A sheet as tab-separated text, without the empty columns to either side. Each row is the line of
 * the same number, so that a message about a line finds the row.
 */
final class SheetText {
  private static final int EXCEL_ROWS = 1 << 20;

  private final String file;
  private final CellText cellText;
  private final List<Line> lines = new ArrayList<>();
  private final List<String> uncomputed = new ArrayList<>();
  private final BitSet blanks = new BitSet();

  /** The last row, from 0, of each cell that is merged downward. */
  private final Map<CellAddress, Integer> mergedTo = new HashMap<>();

  /** By column, the merged cell that was last met. */
  private final NavigableMap<Integer, Merged> merged = new TreeMap<>();

  private int left = Integer.MAX_VALUE;
  private int right;
  private int lastWithNumbers = -1;
  private long characters;
  private boolean digits;

  private record Merged(String text, int lastRow) {}

  /** The text of the cells in columns {@code from} to {@code to}, both counted from 0. */
  private record Line(int from, int to, String text) {
    static final Line BLANK = new Line(0, 0, "");
  }

  SheetText(String file, CellText cellText, List<CellRangeAddress> merges) {
    merges.forEach(
        merge ->
            mergedTo.put(
                new CellAddress(merge.getFirstRow(), merge.getFirstColumn()), merge.getLastRow()));
    this.file = file;
    this.cellText = cellText;
  }

  void add(Row row) {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
    if (row.getRowNum() > EXCEL_ROWS) {
      throw Phrases.invalid(file, "it has a row %d, which no sheet can have.", row.getRowNum());
    }
    Line line = line(row);
    if (line.text.isEmpty()) {
      return;
    }
    while (lines.size() < row.getRowNum() - 1) {
      lines.add(Line.BLANK);
    }
    if (row.stream().anyMatch(cellText::holdsData)) {
      for (int i = lastWithNumbers + 1; lastWithNumbers >= 0 && i < lines.size(); i++) {
        blanks.set(i, lines.get(i).text.isEmpty());
      }
      lastWithNumbers = lines.size();
    }
    lines.add(line);
    digits = digits || line.text.chars().anyMatch(Character::isDigit);
    left = Math.min(left, line.from);
    right = Math.max(right, line.to);
    Limits.require(file, lines.size(), right - left + 1L);
    // One long shared string can fill any number of cells.
    characters += line.text.length();
    Limits.requireUnpacked(file, characters);
  }

  private Line line(Row row) {
    StringBuilder text = new StringBuilder();
    int from = -1;
    int to = -1;
    merged.values().removeIf(above -> above.lastRow < row.getRowNum() - 1);
    int width = Math.max(row.getCellCount(), merged.isEmpty() ? 0 : merged.lastKey() + 1);
    for (int c = 0; c < width; c++) {
      Cell cell = c < row.getCellCount() ? row.getCell(c) : null;
      String value = cell == null ? "" : cellText.of(cell);
      Integer lastRow = cell == null || mergedTo.isEmpty() ? null : mergedTo.get(cell.getAddress());
      if (lastRow != null) {
        merged.put(c, new Merged(value, lastRow));
      }
      Merged above = merged.get(c);
      value = above == null ? value : above.text;
      if (!value.isEmpty()) {
        text.append("\t".repeat(from < 0 ? 0 : c - to)).append(value);
        from = from < 0 ? c : from;
        to = c;
      } else if (cell != null && isUncomputed(cell) && uncomputed.size() < 3) {
        uncomputed.add(cell.getAddress().toString());
      }
    }
    return new Line(from, to, text.toString());
  }

  private static boolean isUncomputed(Cell cell) {
    return cell.getFormula() != null && cell.getValue() == null;
  }

  /** The text, after a byte-order mark that overrules any encoding meant for another file. */
  InputStream open(Remarks remarks) {
    if (!uncomputed.isEmpty()) {
      remarks.note(
          file,
          "formulas without a saved result, as in %s, count as missing. If they should have values,"
              + " open the workbook in a spreadsheet and save it again.",
          String.join(", ", uncomputed));
    }
    if (lines.isEmpty() || (!digits && cellText.areSamples())) {
      throw Phrases.invalid(
          file, lines.isEmpty() ? "the sheet is empty." : "the sheet has no rows of numbers.");
    }
    if (!blanks.isEmpty()) {
      remarks.note(file, "passed over the sheet's empty %s.", Phrases.rows(blanks));
    }
    return new SequenceInputStream(
        new Enumeration<InputStream>() {
          private int next;

          @Override
          public boolean hasMoreElements() {
            return next < lines.size();
          }

          @Override
          public InputStream nextElement() {
            String text = (next == 0 ? "\ufeff" : "") + padded(lines.set(next++, Line.BLANK));
            return new ByteArrayInputStream(text.getBytes(UTF_8));
          }
        });
  }

  private String padded(Line line) {
    return line.text.isEmpty()
        ? "\n"
        : "\t".repeat(line.from - left) + line.text + "\t".repeat(right - line.to) + "\n";
  }
}
