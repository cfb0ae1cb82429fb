package org.diffgranger.io;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.diffgranger.Series;
import org.junit.jupiter.api.Test;

class WorkbookReadingTest extends FormatSamples {
  @Test
  void aLabelThatIsMergedOverRowsHoldsForEach() {
    String rows =
        lines(
            6,
            t ->
                "<row r='%d'>%s<c r='B%1$d'><v>%s</v></c></row>"
                    .formatted(
                        t + 2,
                        t % 3 == 0 ? "<c r='A" + (t + 2) + "' t='str'><v>s" + t + "</v></c>" : "",
                        marked(t)));
    String merges = "</sheetData><mergeCell ref='A2:A4'/><mergeCell ref='A5:A7'/><sheetData>";
    Path file = file(workbook(List.of(), row("#state", "a") + rows + merges));
    assertThat(rowsOf(LOADER.byCondition(file, "#state").second().channel(0)))
        .containsExactly(3, 4, 5);
  }

  private static final String HEADER = row("Fz", "Cz", "Pz");
  private static final String BODY = lines(ROWS, WorkbookReadingTest::plain);

  private static String plain(int t) {
    return row(value(t, 0), value(t, 1), value(t, 2));
  }

  private Path sheet(String rows) {
    return file(workbook(List.of(), rows));
  }

  /** The third channel, in cells of the caller's making. */
  private Path third(IntFunction<Object> cell) {
    return sheet(HEADER + lines(ROWS, t -> row(value(t, 0), value(t, 1), cell.apply(t))));
  }

  @Test
  void findsTheTableAmongNotesTitlesAndHiddenSheets() {
    Path file = sample("book.xlsx");
    Series series = LOADER.encoding(UTF_16).read(file);
    assertWhole(series, 12);
    assertThat(series.channels()).isEqualTo(NAMES);
    assertRows(LOADER.byRanges(file, ":2020-03", "2020-10:").second(), 9, 10, 11);
    assertThat(LOADER.variable("old").read(file).channel(0)[0]).isEqualTo(-value(0, 0));
  }

  @Test
  void severalTablesAreListed() {
    Path file =
        file(workbook(List.of(), row("Notes"), HEADER + BODY, plain(3) + plain(1) + plain(7)));
    assertRefused(() -> LOADER.read(file), "2 sheets", "S2 (12 rows with numbers), S3 (3 rows");
    assertWhole(readAsAdvised(LOADER, file), 12);
    assertWhole(readAsAdvised(LOADER.variable("S9"), file), 12);
    assertRows(LOADER.variable("3").read(file), 3, 1, 7);
  }

  @Test
  void aNumberIsItselfWhateverTheDecimalMark() {
    Path file = sheet(row(1.234, 12) + row(17, 2.125) + row(1.001, 5.678));
    for (Recordings loader : List.of(LOADER, LOADER.decimalMark(','))) {
      assertThat(loader.read(file).channel(0)).containsExactly(1.234, 17, 1.001);
    }
    Path typed = third(t -> Double.toString(value(t, 2)).replace('.', ','));
    assertRefused(() -> LOADER.read(typed), "-5,25");
    assertWhole(LOADER.decimalMark(',').read(typed), 12);
  }

  @Test
  void aFormulaGivesItsSavedResultAndAnErrorIsMissing() {
    assertWhole(LOADER.read(third(t -> "<c><f>A1+1</f><v>" + value(t, 2) + "</v></c>")), 12);
    for (String hole : List.of("<c t='e'><v>#DIV/0!</v></c>", "<c/>", "<c><f>A1</f><v/></c>")) {
      Path file = third(t -> t == 4 ? hole : value(t, 2));
      Comparison sides = LOADER.twoFiles(file, file);
      assertThat(sides.first().segmentLengths()).containsExactly(4, 7);
      assertThat(sides.notes().toString().contains("saved result, as in C6"))
          .isEqualTo(hole.contains("<f>"));
    }
  }

  @Test
  void aFaultIsPlacedByItsRowInTheSheet() {
    String late = row(1.5, "oops", 2.5).replace("<row>", "<row r='40'>");
    assertRefused(() -> LOADER.read(sheet(HEADER + BODY + late + plain(1))), "line 40", "oops");
  }

  @Test
  void namesKeepTheirQuotesAndLoseTheirLineBreaks() {
    Path file = sheet(row("a_x000D_\nb", "\"c\", d", "e\tf") + BODY);
    assertThat(LOADER.read(file).channels()).containsExactly("a b", "\"c\", d", "e f");
  }

  @Test
  void theFormatTellsClocksAndDatesFromNumbers() {
    List<String> formats = List.of("0.0 \"days\";[Red]0.0E+00\\h", "[h]:mm:ss.000", "[$-409]d mmm");
    for (int style = 1; style <= 2; style++) {
      double first = style == 1 ? 0.5 : 43831;
      double step = style == 1 ? 0.25 / 86400 : 1;
      String clock = "<c s='" + style + "'><v>%s</v></c>";
      String number = "<c s='0'><v>%s</v></c>";
      String rows =
          lines(
              ROWS,
              t ->
                  row(
                      clock.formatted(first + step * (t < 8 ? t : t + 9)),
                      number.formatted(value(t, 0)),
                      value(t, 1),
                      value(t, 2)));
      assertWhole(LOADER.read(file(workbook(formats, row("when", "a", "b", "c") + rows))), 8, 4);
    }
  }

  @Test
  void channelsInRowsAreTransposedAsInText() {
    Object[][] cells = new Object[3][ROWS + 1];
    for (int c = 0; c < 3; c++) {
      int channel = c;
      Arrays.setAll(cells[c], t -> t == 0 ? NAMES.get(channel) : value(t - 1, channel));
    }
    assertWhole(LOADER.transposed(true).read(sheet(lines(3, c -> row(cells[c])))), 12);
  }

  @Test
  void whatCannotBeReadIsRefused() {
    assertRefused(() -> LOADER.read(sheet("")), "empty");
    assertRefused(() -> LOADER.read(sheet(HEADER)), "sheet has no rows of numbers");
    assertRefused(() -> LOADER.read(sheet(HEADER + "<row><c>")), "Excel workbook", "damaged");
    assertRefused(() -> LOADER.read(third(t -> "<c t='d'><v>2020-01-01</v></c>")), "Strict");
    byte[] whole = resource("book.xlsx");
    assertRefused(() -> LOADER.read(file(Arrays.copyOf(whole, 3000))), "cut short");
  }
}
