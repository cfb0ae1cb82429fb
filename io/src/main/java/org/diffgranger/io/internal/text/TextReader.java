package org.diffgranger.io.internal.text;

import java.io.IOException;
import java.util.List;
import org.diffgranger.io.internal.table.Limits;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.table.ReadOptions;
import org.diffgranger.io.internal.table.Remarks;
import org.diffgranger.io.internal.table.Source;
import org.diffgranger.io.internal.table.Table;

/** Works out a text file's layout from its first lines, then reads it in one pass. */
public final class TextReader {
  private TextReader() {}

  public static Table read(Source source, ReadOptions options, Remarks remarks) throws IOException {
    String file = source.file();
    LineReader lines = new LineReader(file, Utf8Stream.of(source, options.encoding()));
    if (options.transposed()) {
      lines = new LineReader(file, Transposition.of(file, lines.sample(), lines));
    }
    List<Line> sample = lines.sample();
    Dialect dialect = Dialect.detect(file, sample);
    Limits.require(file, 1, dialect.width());
    Header header = new HeaderFinder(file, sample, dialect, options, remarks).find();
    List<Line> data = sample.subList(header.dataStart(), sample.size());
    Character mark = options.decimalMark();
    NumberStyle style =
        mark != null
            ? new NumberStyle(mark, true)
            : NumberStyle.detect(
                file, data.stream().filter(line -> !line.isComment()).toList(), dialect.cells());

    TableBuilder builder =
        new TableBuilder(file, dialect, header, style, options, expectedRows(source, dialect));
    data.forEach(builder::add);
    for (Line line = lines.next(); line != null; line = lines.next()) {
      builder.add(line);
    }
    String guessed = dialect.cells().guessedText();
    if (guessed != null) {
      remarks.note(
          file,
          "the text is not UTF-8, and was read as Windows-1252. If %s is wrong, name the code page"
              + " with --encoding.",
          Phrases.quote(guessed));
    }
    return builder.build(remarks);
  }

  /** A little more than the sample suggests, so that the arrays seldom have to grow. */
  private static long expectedRows(Source source, Dialect dialect) {
    double lineBytes = 1 + dialect.body().stream().mapToInt(Line::length).average().orElse(0);
    return 16 + (long) (1.05 * source.sizeHint() / lineBytes);
  }
}
