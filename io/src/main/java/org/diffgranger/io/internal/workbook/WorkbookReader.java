package org.diffgranger.io.internal.workbook;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.diffgranger.io.internal.container.Archive;
import org.diffgranger.io.internal.container.Library;
import org.diffgranger.io.internal.container.Parts;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.table.ReadOptions;
import org.diffgranger.io.internal.table.Remarks;
import org.diffgranger.io.internal.table.Source;
import org.diffgranger.io.internal.table.Table;
import org.diffgranger.io.internal.text.StringTable;
import org.diffgranger.io.internal.text.TextReader;
import org.jspecify.annotations.Nullable;

/** Chooses a sheet of an Excel workbook, and reads it as the text that it would be saved as. */
public final class WorkbookReader {
  private static final int ROWS_JUDGED = 1000;

  private WorkbookReader() {}

  public static Table read(String file, Archive archive, ReadOptions options, Remarks remarks)
      throws IOException {
    CellText cells = new CellText(options.decimalMark(), true);
    try (Source source =
        open(
            file,
            archive,
            sheets -> choose(file, sheets, options.variable(), cells),
            cells,
            remarks)) {
      return TextReader.read(source, options, remarks);
    }
  }

  /** The first visible sheet that has such a heading. Its cells stay text. */
  public static StringTable strings(
      String file, Archive archive, Predicate<String> heading, Remarks remarks) throws IOException {
    try (Source source =
        open(
            file,
            archive,
            sheets -> headed(file, sheets, heading),
            new CellText(null, false),
            remarks)) {
      return StringTable.read(source, remarks);
    }
  }

  private interface Chooser {
    Sheet among(List<Sheet> sheets) throws IOException;
  }

  private static Source open(
      String file, Archive archive, Chooser chooser, CellText cells, Remarks remarks)
      throws IOException {
    try (MendedCopy copy = new MendedCopy()) {
      return Source.of(
          file,
          Library.call(
              file,
              "an Excel workbook",
              () -> render(file, archive, copy, chooser, cells, remarks)));
    }
  }

  private static InputStream render(
      String file,
      Archive archive,
      MendedCopy copy,
      Chooser chooser,
      CellText cells,
      Remarks remarks)
      throws IOException {
    boolean styled = archive.names().stream().anyMatch(name -> name.endsWith("/styles.xml"));
    try (ReadableWorkbook workbook =
        new ReadableWorkbook(copy.fill(file, archive).toFile(), new ReadingOptions(styled, true))) {
      List<Sheet> sheets = workbook.getSheets().toList();
      if (sheets.stream().anyMatch(sheet -> sheet.getId() == null)) {
        throw strict(file);
      }
      Sheet sheet = chooser.among(sheets);
      if (sheets.size() > 1) {
        remarks.note(file, "read the sheet %s.", Phrases.quote(sheet.getName()));
      }
      SheetText text = new SheetText(file, cells, copy.merges(sheet.getId()));
      try (Stream<Row> rows = sheet.openStream()) {
        rows.forEach(text::add);
      }
      return text.open(remarks);
    } catch (IllegalStateException e) {
      throw "Unknown cell type : d".equals(e.getMessage()) ? strict(file) : e;
    }
  }

  private static RuntimeException strict(String file) {
    return Phrases.invalid(
        file,
        "it is in the style of Strict Open XML, which is not read. Open it, and save it as an"
            + " ordinary Excel Workbook or as CSV.");
  }

  /** The sheet with the name or number that is asked for, or else the only visible table. */
  private static Sheet choose(
      String file, List<Sheet> sheets, @Nullable String wanted, CellText cells) throws IOException {
    if (wanted != null) {
      int index = Parts.indexOf(sheets.stream().map(Sheet::getName).toList(), wanted);
      index = index < 0 && wanted.matches("\\d{1,9}") ? Integer.parseInt(wanted) - 1 : index;
      if (index >= 0 && index < sheets.size()) {
        return sheets.get(index);
      }
    } else if (sheets.size() == 1) {
      return sheets.get(0);
    }
    List<Sheet> tables = new ArrayList<>();
    List<String> sizes = new ArrayList<>();
    for (Sheet sheet : sheets) {
      long rows = sheet.getVisibility() == SheetVisibility.VISIBLE ? rowsOfData(sheet, cells) : 0;
      if (rows > 1) {
        tables.add(sheet);
        sizes.add((rows == ROWS_JUDGED ? "at least " : "") + rows + " rows with numbers");
      }
    }
    if (tables.isEmpty()) {
      throw Phrases.invalid(file, "no visible sheet has rows of numbers.");
    }
    if (tables.size() > 1 || wanted != null) {
      throw Parts.undecided(
          file, "sheet", wanted, tables.stream().map(Sheet::getName).toList(), sizes);
    }
    return tables.get(0);
  }

  /** If no sheet has the heading, the first visible one is left to show what it lacks. */
  private static Sheet headed(String file, List<Sheet> sheets, Predicate<String> heading)
      throws IOException {
    List<Sheet> visible =
        sheets.stream().filter(it -> it.getVisibility() == SheetVisibility.VISIBLE).toList();
    for (Sheet sheet : visible) {
      try (Stream<Row> rows = sheet.openStream()) {
        if (rows.limit(ROWS_JUDGED)
            .flatMap(Row::stream)
            .anyMatch(cell -> cell != null && heading.test(cell.getText().strip()))) {
          return sheet;
        }
      }
    }
    return visible.stream()
        .findFirst()
        .orElseThrow(() -> Phrases.invalid(file, "it has no visible sheet."));
  }

  private static long rowsOfData(Sheet sheet, CellText cells) throws IOException {
    try (Stream<Row> rows = sheet.openStream()) {
      return rows.filter(row -> row.stream().anyMatch(cells::holdsData)).limit(ROWS_JUDGED).count();
    }
  }
}
