package org.diffgranger.io.internal.text;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.diffgranger.Advice;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.table.ReadOptions;
import org.diffgranger.io.internal.table.Remarks;
import org.diffgranger.io.internal.table.Remedy;
import org.diffgranger.io.internal.text.TopLines.Row;
import org.jspecify.annotations.Nullable;

/**
 * Tells the names from the titles above them, the units below them and the data. It finds the first
 * clean row of data and looks upward. A damaged row stays in the data, where it is an error.
 */
final class HeaderFinder {
  private static final int NONE = -1;
  private static final int MOST_ROWS_ABOVE = 4;
  private static final Pattern CODE_ROW =
      Pattern.compile("(?i).*:|transform\\w*|factors?|t?codes?|units?");

  private static final Pattern SELDOM_FILLED =
      Pattern.compile("(?i).*(?:comment|note|remark|event|marker|trigger|label|annot|element).*");

  private final String file;
  private final List<Line> sample;
  private final Dialect dialect;
  private final RowShape shape;
  private final TopLines lines;
  private final @Nullable Boolean stated;
  private final Remarks remarks;

  HeaderFinder(
      String file, List<Line> sample, Dialect dialect, ReadOptions options, Remarks remarks) {
    this.file = file;
    this.sample = sample;
    this.dialect = dialect;
    this.shape = new RowShape(dialect, options.missing());
    this.lines = new TopLines(sample, dialect, shape);
    this.stated = options.header();
    this.remarks = remarks;
  }

  Header find() {
    int clean = 0;
    while (clean < sample.size() - 1 && !isCleanData(row(clean))) {
      clean++;
    }
    int names = wordsAbove(clean);
    int start = names + 1;
    if (names == NONE) {
      while (start < clean && isTitle(row(start))) {
        start++;
      }
      Header listed = namesInMetadata(start);
      if (listed != null) {
        return listed;
      }
      names = commentAbove(start);
      names = names == NONE ? longerAbove(start) : names;
      if (names == NONE && numbersAreNames(row(start))) {
        names = start++;
      } else if (names == NONE) {
        requireNoBrokenHeader(start);
      }
    } else if (!Metadata.names(row(names).line(), shape.width()).isEmpty()) {
      // The line of settings happens to have as many cells as a row.
      return Objects.requireNonNull(namesInMetadata(start));
    }
    List<String> units = List.of();
    for (int i = start;
        names != NONE && i < sample.size() && (row(i).isSkipped() || isLegend(row(i)));
        i++) {
      if (!row(i).isSkipped()) {
        start = i + 1;
        units = row(i).cells().stream().anyMatch(TopLines::isUnit) ? row(i).cells() : units;
      }
    }
    if (names != NONE && start < sample.size() && mayBeCodes(row(start))) {
      BitSet first = BitSet.valueOf(new long[] {1});
      remarks.warnOfRows(
          "code-row",
          file,
          first,
          Remedy.SKIP_ROWS.with(first),
          Phrases.format(
              "line %d holds only single digits, above rows of fractions. It was read as data, but"
                  + " may hold codes.",
              row(start).line().number()));
    }
    if (names == NONE || Boolean.FALSE.equals(stated)) {
      notePassedOver(start, List.of());
      return new Header(List.of(), units, shape.width(), List.of(), start);
    }
    return stacked(names, units, start);
  }

  /** The header whose main row is {@code names}, and which ends above {@code start}. */
  private Header stacked(int names, List<String> units, int start) {
    int top = names;
    while (top > 0 && names - top < MOST_ROWS_ABOVE && isPartOfNames(row(top - 1))) {
      top--;
    }
    List<Integer> block =
        IntStream.range(top, start).filter(i -> i == names || !row(i).isSkipped()).boxed().toList();
    List<String> main =
        lines.asNames(row(names)).isEmpty() ? row(names).cells() : lines.asNames(row(names));
    StackedNames stack =
        new StackedNames(
            block.stream()
                .map(
                    i ->
                        i == names
                            ? main
                            : isPartOfNames(row(i)) ? row(i).cells() : List.<String>of())
                .toList(),
            block.indexOf(names));
    notePassedOver(start, stack.used().stream().mapToObj(block::get).toList());
    return new Header(stack.names(), units, shape.width(), main, start);
  }

  private boolean isPartOfNames(Row row) {
    return !row.isSkipped()
        && row.isWords()
        && 2 * row.cells().stream().filter(TopLines::isUnit).count() < row.cells().size();
  }

  /** The nearest line above the data that lists a name for each column after a key. */
  private @Nullable Header namesInMetadata(int start) {
    for (int i = start - 1; i >= 0; i--) {
      List<String> names = Metadata.names(row(i).line(), shape.width());
      if (!names.isEmpty()) {
        boolean wanted = !Boolean.FALSE.equals(stated);
        if (wanted) {
          remarks.note(file, "the names are those listed on line %d.", row(i).line().number());
        }
        notePassedOver(start, wanted ? List.of(i) : List.of());
        return new Header(wanted ? names : List.of(), List.of(), shape.width(), List.of(), start);
      }
    }
    return null;
  }

  /**
   * The line just above the data, if it has more names than most rows have cells, and there is a
   * sign that it is the last cells that the rows omit.
   */
  private int longerAbove(int start) {
    int above = lines.filledAbove(start);
    int count = above < 0 ? 0 : row(above).cells().size();
    if (count <= dialect.width()) {
      return NONE;
    }
    while (above > 0 && !row(above - 1).isSkipped() && row(above - 1).cells().size() == count) {
      above--;
    }
    boolean aligned =
        dialect.cells().delimiter() != ' '
            && (shape.holdsDates(0)
                || sample.stream().skip(start).anyMatch(l -> dialect.cells().count(l) == count));
    boolean optional =
        row(above).cells().subList(dialect.width(), count).stream()
            .allMatch(name -> SELDOM_FILLED.matcher(name).matches());
    return aligned || optional || Boolean.TRUE.equals(stated) ? above : NONE;
  }

  private boolean isCleanData(Row row) {
    return !row.isSkipped()
        && row.cells().size() >= shape.width()
        && row.misfits() == 0
        && !row.numbers().isEmpty();
  }

  /** In a file without a line of words for names: whether a line is no row, not even a bad one. */
  private boolean isTitle(Row row) {
    return row.isSkipped()
        || row.isWords()
        || (row.cells().size() < shape.width() && (row.misfits() > 0 || row.numbers().isEmpty()));
  }

  /** Units, descriptions, or codes like the "Transform:,5,5,2" of the FRED-MD files. */
  private static boolean isLegend(Row row) {
    boolean units =
        row.cells().stream().anyMatch(TopLines::isUnit)
            && row.cells().stream()
                .allMatch(cell -> cell.isEmpty() || cell.equals("1") || TopLines.isUnit(cell))
            && row.numbers().size() <= row.misfits();
    return row.isWords()
        || units
        || (row.misfits() == 1 && CODE_ROW.matcher(row.cells().get(0)).matches());
  }

  private boolean mayBeCodes(Row row) {
    return shape.isFractional()
        && row.numbers().size() >= 3
        && row.numbers().stream().allMatch(cell -> cell.matches("[1-9]"));
  }

  /** In the nearest block of words above a line, the first with the most distinct names. */
  private int wordsAbove(int below) {
    int best = NONE;
    double bestScore = 0;
    for (int i = below - 1; i >= 0; i--) {
      Row row = row(i);
      if (!row.isSkipped() && row.isWords()) {
        double score =
            lines.asNames(row).stream()
                .filter(name -> !name.isEmpty())
                .distinct()
                .mapToDouble(name -> TopLines.isUnit(name) ? 0.1 : 1)
                .sum();
        if (score > 0 && score >= bestScore) {
          best = i;
          bestScore = score;
        }
      } else if (bestScore > shape.width() / 2.0) {
        break;
      }
    }
    return best;
  }

  /** The nearest comment above a line that has a name for every column. */
  private int commentAbove(int below) {
    for (int i = below - 1; i >= 0; i--) {
      if (row(i).line().isComment()) {
        List<String> names = lines.asNames(row(i));
        RowShape.Match match = shape.match(names);
        if (match.misfits() > match.numbers().size()
            && names.stream().noneMatch(name -> name.endsWith(":") || name.equals("="))
            && !names.stream().allMatch(TopLines::isUnit)) {
          return i;
        }
      }
    }
    return NONE;
  }

  /** Whether the first line with numbers is a header, like the 0,1,2 that pandas writes. */
  private boolean numbersAreNames(Row row) {
    if (lines.asNames(row).isEmpty() || stated != null) {
      return Boolean.TRUE.equals(stated) && !lines.asNames(row).isEmpty();
    }
    List<String> numbers = row.numbers();
    if (numbers.isEmpty()
        || !numbers.stream().allMatch(RowShape::isWhole)
        || numbers.stream().distinct().count() < numbers.size()) {
      return false;
    }
    long first = Long.parseLong(numbers.get(0));
    boolean years = first >= 1800 && first <= 2100 && numbers.size() >= 5;
    boolean counting = numbers.size() > 1 && (first == 0 || first == 1 || years);
    for (int i = 0; i < numbers.size(); i++) {
      counting &= Long.parseLong(numbers.get(i)) == first + i;
    }
    boolean corner = row.cells().get(0).isEmpty() || row.misfits() > 0;
    boolean standsOut = shape.isFractional();
    if ((counting && (corner || standsOut || numbers.size() >= 5))
        || (row.misfits() > 0
            && (standsOut || shape.holdsDates(0) || row.misfits() > numbers.size()))) {
      remarks.note(
          file,
          List.of(Remedy.TAKE_NO_NAMES.advice()),
          "the numbers on line %d were taken as names, not as data.",
          row.line().number());
      return true;
    }
    if (standsOut && numbers.size() > 1 && !shape.holdsDates(0)) {
      throw Phrases.invalid(
          file,
          List.of(Remedy.TAKE_AS_NAMES.advice(), Remedy.TAKE_NO_NAMES.advice()),
          "line %d holds whole numbers above rows of fractions, so it may be names or data.",
          row.line().number());
    }
    return false;
  }

  /** Several cells of the wrong count just above the data are a broken header, not a title. */
  private void requireNoBrokenHeader(int start) {
    int above = lines.filledAbove(start);
    int count = above < 0 || Boolean.FALSE.equals(stated) ? 0 : row(above).cells().size();
    if (count > 1 && (2 * count > shape.width() || dialect.cells().delimiter() != ' ')) {
      List<Advice> advice = new ArrayList<>();
      if (count > dialect.width()) {
        advice.add(Remedy.TAKE_AS_NAMES.advice());
      }
      advice.add(Remedy.TAKE_NO_NAMES.advice());
      throw Phrases.invalid(
          file,
          advice,
          "line %d has %d names, but the rows below it have %d cells.",
          row(above).line().number(),
          count,
          shape.width());
    }
  }

  private void notePassedOver(int start, List<Integer> names) {
    List<String> passed = new ArrayList<>();
    for (int i = 0; i < start; i++) {
      if (!names.contains(i) && !row(i).isSkipped()) {
        passed.add(String.valueOf(row(i).line().number()));
      }
    }
    if (!passed.isEmpty()) {
      remarks.note(
          file,
          "passed over %s %s, above the data.",
          passed.size() == 1 ? "line" : "lines",
          Phrases.list(passed, 8));
    }
  }

  private Row row(int index) {
    return lines.row(index);
  }
}
