package org.diffgranger.io.internal.text;

import java.io.IOException;
import java.util.List;
import org.diffgranger.io.internal.table.Limits;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.table.ReadOptions;
import org.diffgranger.io.internal.table.Remarks;
import org.diffgranger.io.internal.table.Remedy;
import org.diffgranger.io.internal.table.Source;
import org.diffgranger.io.internal.table.Table;

/** Works out a text file's layout from its first lines, then reads it in one pass. */
public final class TextReader {
  private TextReader() {}

  public static Table read(Source source, ReadOptions options, Remarks remarks) throws IOException {
    String file = source.file();
    LineReader lines = new LineReader(file, Utf8Stream.of(source, options.encoding()));
    List<Line> sample = lines.sample();
    List<Line> settings = List.of();
    if (options.transposed()) {
      settings = sample.stream().filter(Line::isComment).toList();
      lines = new LineReader(file, Transposition.of(file, sample, lines, remarks));
      sample = lines.sample();
    }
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
    for (long i = 0; !builder.isComplete(); i++) {
      Line line = i < data.size() ? data.get((int) i) : lines.next();
      if (line == null) {
        break;
      }
      builder.add(line);
    }
    String guessed = dialect.cells().guessedText();
    if (guessed != null) {
      remarks.note(
          file,
          List.of(Remedy.NAME_ENCODING.advice()),
          "the text is not UTF-8, and was read as Windows-1252, which gives %s.",
          Phrases.quote(guessed));
    }
    int above = header.dataStart();
    while (above < sample.size() && sample.get(above).isComment()) {
      above++;
    }
    return builder.build(
        Metadata.rate(options.transposed() ? settings : sample.subList(0, above)), remarks);
  }

  /** A little more than the sample suggests, so that the arrays seldom have to grow. */
  private static long expectedRows(Source source, Dialect dialect) {
    double lineBytes = 1 + dialect.body().stream().mapToInt(Line::length).average().orElse(0);
    return 16 + (long) (1.05 * source.sizeHint() / lineBytes);
  }
}
