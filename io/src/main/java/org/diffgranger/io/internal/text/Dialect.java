package org.diffgranger.io.internal.text;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.table.TimePeriod;

/**
 * The delimiter of a file and the number of cells in its rows. They are judged from the end of the
 * sample's first table, which is past any title.
 *
 * @param cells splits at the delimiter
 * @param width the usual number of cells in a row, with any empty ones at its end
 * @param body the sampled lines that have that width and hold numbers
 */
record Dialect(Cells cells, int width, List<Line> body) {
  private static final int LINES_JUDGED = 16;
  private static final int CELLS_JUDGED = 100;

  /** Fewer lines of numbers above a table are its settings, not a table of their own. */
  private static final int FEWEST_ROWS = 12;

  /** A table that has this many rows in the sample may go on for long. */
  private static final int MANY_ROWS = 250;

  /** Takes the first delimiter that leaves nearly as much text in numbers and dates as the best. */
  static Dialect detect(String file, List<Line> sample) {
    List<Line> filled = firstTable(sample).stream().filter(Line::mayHoldNumbers).toList();
    List<Line> tail = filled.subList(Math.max(0, filled.size() - LINES_JUDGED), filled.size());
    if (sample.isEmpty()) {
      throw Phrases.invalid(file, "the file is empty.");
    }
    long[] scores = new long[Cells.DELIMITERS.length()];
    long best = 0;
    for (int i = 0; i < scores.length; i++) {
      scores[i] = of(Cells.DELIMITERS.charAt(i), tail).score();
      best = Math.max(best, scores[i]);
    }
    for (int i = 0; i < scores.length && best > 0; i++) {
      if (scores[i] >= 0.7 * best) {
        return of(Cells.DELIMITERS.charAt(i), tail);
      }
    }
    Dialect oneColumn = of(',', tail);
    if (oneColumn.width != 1 || oneColumn.body.isEmpty()) {
      throw Phrases.invalid(
          file,
          "there are no rows of numbers in lines 1 to %d. Cells must be separated by commas,"
              + " semicolons, tabs, bars or spaces.",
          sample.get(sample.size() - 1).number());
    }
    return oneColumn;
  }

  /** The lines above the blank line and the words with which a second table starts. */
  private static List<Line> firstTable(List<Line> sample) {
    int rows = 0;
    for (int i = 0; i < sample.size(); i++) {
      Line line = sample.get(i);
      int balance = line.isComment() ? 0 : line.digitsOverLetters();
      if (balance < 0
          && rows >= FEWEST_ROWS
          && sample.get(i - 1).hasOnlySeparators()
          && sample.size() - i < MANY_ROWS + rows) {
        return sample.subList(0, i);
      }
      rows += balance > 0 ? 1 : 0;
    }
    return sample;
  }

  /** Each line votes with its numbers, so that rows of events do not outvote those of values. */
  private static Dialect of(char delimiter, List<Line> lines) {
    Cells cells = new Cells(delimiter);
    Map<Integer, Long> tally = new HashMap<>();
    List<Line> withNumbers = new ArrayList<>();
    int usual = 0;
    for (Line line : lines) {
      int width = cells.count(line);
      long numbers =
          cells.split(line, CELLS_JUDGED).stream().filter(NumberStyle::isNumberInSomeStyle).count();
      if (tally.merge(width, 1 + numbers, Long::sum) >= tally.getOrDefault(usual, 0L)) {
        usual = width;
      }
      if (numbers > 0) {
        withNumbers.add(line);
      }
    }
    int width = usual;
    List<Line> body = withNumbers.stream().filter(line -> cells.count(line) == width).toList();
    return new Dialect(new Cells(delimiter), width, body);
  }

  private long score() {
    long score = 0;
    for (int i = 0; i < body.size() && width > 1; i++) {
      for (String cell : cells.split(body.get(i), CELLS_JUDGED)) {
        if (NumberStyle.isNumberInSomeStyle(cell)
            || TimePeriod.parse(cell, true) != null
            || TimePeriod.parse(cell, false) != null) {
          score += cell.length();
        }
      }
    }
    return score;
  }
}
