package org.diffgranger.io;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.diffgranger.InvalidInputException;
import org.diffgranger.Series;
import org.diffgranger.io.internal.array.Axis;
import org.diffgranger.io.internal.load.RecordingReader;
import org.diffgranger.io.internal.select.Choice;
import org.diffgranger.io.internal.select.Extraction;
import org.diffgranger.io.internal.select.Ranges;
import org.diffgranger.io.internal.select.Recording;
import org.diffgranger.io.internal.select.Selection;
import org.diffgranger.io.internal.select.Window;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.table.Remarks;

/**
 * Loads recordings from text, workbooks, EDF, BDF, BrainVision, MATLAB and NumPy files, gzipped or
 * not. What a file marks as bad is left out.
 *
 * <pre>{@code
 * Comparison data = Recordings.loader().every(10).twoFiles(before, after);
 * Fit fit = DiffGranger.direct().fit(data.first(), data.second());
 * }</pre>
 *
 * <p>A loader is immutable and safe to share: each option returns a new one. A file that is
 * unreadable, damaged or ambiguous throws an {@link InvalidInputException} that names the place,
 * the cause and, as its advice, the setting that settles it. Each method here names its option.
 */
public final class Recordings {
  private final LoaderOptions options;

  private Recordings(LoaderOptions options) {
    this.options = options;
  }

  /** {@return a loader that takes every usable channel and row, and detects the rest} */
  public static Recordings loader() {
    return new Recordings(new LoaderOptions());
  }

  /**
   * Keeps only some channels ({@code --channels}). Names match whatever their case and padding.
   *
   * @param names the channels in the order wanted, or none for all; x1, x2, … if a file has no
   *     names
   * @return the new loader
   */
  public Recordings channels(List<String> names) {
    return with(o -> o.channels = List.copyOf(names));
  }

  /**
   * Leaves channels out ({@code --exclude}).
   *
   * @param names channels of either file
   * @return the new loader
   */
  public Recordings exclude(List<String> names) {
    return with(o -> o.excluded = List.copyOf(names));
  }

  /**
   * Leaves rows out of every file ({@code --skip}). Each hole starts a segment.
   *
   * @param ranges as for {@link #byRanges(Path, String, String)}, such as {@code 899,9633:9760}
   * @return the new loader
   */
  public Recordings skip(String ranges) {
    return with(o -> o.skipped = Objects.requireNonNull(ranges));
  }

  /**
   * Keeps the first row of each segment and every {@code step}-th after it, with no filter ({@code
   * --every}). This comes before any transform.
   *
   * @param step at least 1
   * @return the new loader
   * @throws InvalidInputException if the step is less than 1
   */
  public Recordings every(int step) {
    if (step < 1) {
      throw new InvalidInputException(
          "The step between kept rows must be at least 1, but is " + step + ".");
    }
    return with(o -> o.every = step);
  }

  /**
   * Gives the sampling rate of files that have none of their own ({@code --rate}).
   *
   * @param hertz rows per second
   * @return the new loader
   * @throws InvalidInputException unless the rate is positive and finite
   */
  public Recordings samplingRate(double hertz) {
    return with(o -> o.rate = requireRate(hertz));
  }

  /**
   * Lowers the sampling rate behind an anti-alias filter, within each segment ({@code --resample}).
   * The files may then have different rates. This comes before any differences are taken.
   *
   * @param hertz the new rate, which is at most that of each file
   * @return the new loader
   * @throws InvalidInputException unless the rate is positive and finite
   */
  public Recordings resample(double hertz) {
    return with(o -> o.resampledRate = requireRate(hertz));
  }

  /**
   * Chooses among the variables, arrays or sheets of a file ({@code --variable}).
   *
   * @param name as the file gives it; or {@code A,B} to compare two of a file that is given twice
   * @return the new loader
   */
  public Recordings variable(String name) {
    return with(o -> o.variable = Objects.requireNonNull(name));
  }

  /**
   * Transforms every channel ({@code --transform}).
   *
   * @param transform applied within each segment
   * @return the new loader
   */
  public Recordings transform(Transform transform) {
    return transform("", transform);
  }

  /**
   * Transforms one channel in another way than the rest ({@code --transform NAME=diff}). If any
   * channel is differenced, all lose the first row of each segment.
   *
   * @param channel its name
   * @param transform applied within each segment
   * @return the new loader
   */
  public Recordings transform(String channel, Transform transform) {
    Map<String, Choice.Change> changes = new LinkedHashMap<>(options.changes);
    changes.put(channel.strip(), Choice.Change.valueOf(transform.name()));
    return with(o -> o.changes = changes);
  }

  /**
   * Keeps the spans, trials and channels that a file marks as bad ({@code --keep-bad}).
   *
   * @param keep false, as by default, to leave them out
   * @return the new loader
   */
  public Recordings keepBad(boolean keep) {
    return with(o -> o.keepBad = keep);
  }

  /**
   * Chooses the kinds of channel, where a file gives kinds ({@code --types}).
   *
   * @param kinds such as {@code eeg} and {@code eog}, or {@code all}; none for brain signals
   * @return the new loader
   */
  public Recordings types(List<String> kinds) {
    return with(o -> o.types = List.copyOf(kinds));
  }

  /**
   * Takes the markers from a table of onset, duration and trial_type ({@code --events}).
   *
   * @param tables one for all recordings, or one for each of two
   * @return the new loader
   */
  public Recordings events(Path... tables) {
    return with(o -> o.events = List.of(tables));
  }

  /**
   * Keeps a stretch around each marker, or each trial's time zero ({@code --window}).
   *
   * @param range such as {@code -0.2s:0.8s}, whose end is left out
   * @return the new loader
   * @throws InvalidInputException if it is not such a range
   */
  public Recordings window(String range) {
    return with(o -> o.window = Window.parse(range));
  }

  /**
   * Names the markers that do not end a block ({@code --ignore-markers}).
   *
   * @param labels such as those of responses
   * @return the new loader
   */
  public Recordings ignoreMarkers(List<String> labels) {
    return with(o -> o.ignoredMarkers = List.copyOf(labels));
  }

  /**
   * Gives the order of an array's axes ({@code --axes}).
   *
   * @param order {@code channels}, {@code time} and perhaps {@code trials}
   * @return the new loader
   * @throws InvalidInputException if an axis is unknown, missing or repeated
   */
  public Recordings axes(List<String> order) {
    return with(o -> o.axes = Axis.parse(order).stream().map(Axis::word).toList());
  }

  /**
   * Names the column that orders the rows and shows their gaps ({@code --time}).
   *
   * @param column a name, a number from 1, or {@code none} to take the rows as they come
   * @return the new loader
   */
  public Recordings timeColumn(String column) {
    return with(o -> o.timeColumn = Objects.requireNonNull(column));
  }

  /**
   * Names the column whose every change starts a segment ({@code --trial}).
   *
   * @param column a name, a number from 1, or {@code none} to look for no such column
   * @return the new loader
   */
  public Recordings trialColumn(String column) {
    return with(o -> o.trialColumn = Objects.requireNonNull(column));
  }

  /**
   * Adds to the usual spellings of a missing value ({@code --missing}).
   *
   * @param codes words, or numbers such as {@code -999}
   * @return the new loader
   */
  public Recordings missing(List<String> codes) {
    return with(o -> o.missing = List.copyOf(codes));
  }

  /**
   * Says whether text has a row of names ({@code --header}).
   *
   * @param present true to take the first row as names even if they are numbers; false to take such
   *     a row as data, and to pass over a row of words
   * @return the new loader
   */
  public Recordings header(boolean present) {
    return with(o -> o.header = present);
  }

  /**
   * Says how text writes decimals ({@code --decimal}). The other mark may group thousands.
   *
   * @param mark {@code '.'} or {@code ','}
   * @return the new loader
   * @throws InvalidInputException for any other mark
   */
  public Recordings decimalMark(char mark) {
    if (mark != '.' && mark != ',') {
      throw new InvalidInputException(
          "The decimal mark must be a point or a comma, but is \"" + mark + "\".");
    }
    return with(o -> o.decimalMark = mark);
  }

  /**
   * Says how to read a date like 01/02/2024 ({@code --dates}).
   *
   * @param dayFirst true for 1 February, false for 2 January
   * @return the new loader
   */
  public Recordings dayFirst(boolean dayFirst) {
    return with(o -> o.dayFirst = dayFirst);
  }

  /**
   * Names the encoding of text that has no byte-order mark ({@code --encoding}).
   *
   * @param charset in place of UTF-8 with Windows-1252 as its fallback
   * @return the new loader
   */
  public Recordings encoding(Charset charset) {
    return with(o -> o.encoding = Objects.requireNonNull(charset));
  }

  /**
   * Says whether the channels are in rows ({@code --transpose}, {@code --no-transpose}). Unless
   * this is said, a table that plainly has them there is refused.
   *
   * @param transposed true for channels × time, or for trials × time × channels; false to insist
   *     that each column is a channel
   * @return the new loader
   */
  public Recordings transposed(boolean transposed) {
    return with(o -> o.transposed = transposed);
  }

  /**
   * Compares two whole files. Channels are matched by name, or by position if a file has no names.
   *
   * @param first the first recording
   * @param second the second recording, in any of the formats
   * @return the two series
   * @throws InvalidInputException if a file cannot be read, or the channels or sampling rates
   *     differ
   */
  public Comparison twoFiles(Path first, Path second) {
    return byRanges(first, ":", second, ":");
  }

  /**
   * Compares two stretches of one file.
   *
   * <p>A range is rows ({@code 1:500}, counted from 1 below the header, both ends included),
   * seconds ({@code 0s:30s}, the end left out) or dates ({@code 1959:1983}, {@code
   * 1984Q1:2009-09-30}, both ends included). Either end may be left out, {@code ..} may stand for
   * the colon, and commas join several ranges.
   *
   * @param file the recording
   * @param first the range of the first series
   * @param second the range of the second series
   * @return the two series
   * @throws InvalidInputException if the file cannot be read, or a range is malformed or empty
   */
  public Comparison byRanges(Path file, String first, String second) {
    Remarks remarks = new Remarks();
    Recording recording = reader().open(file, remarks);
    List<Selection> sides =
        List.of(Ranges.select(recording, first), Ranges.select(recording, second));
    BitSet shared = (BitSet) sides.get(0).rows().clone();
    shared.and(sides.get(1).rows());
    if (!shared.isEmpty()) {
      remarks.warn(
          "overlap",
          file.toString(),
          "both ranges hold %s, which hides changes. Choose ranges that do not overlap: both ends"
              + " of a range of rows or dates belong to it.",
          Phrases.rows(shared));
    }
    return compare(sides, remarks);
  }

  /**
   * Compares a stretch of one file with a stretch of another.
   *
   * @param first the first recording
   * @param firstRange as for {@link #byRanges(Path, String, String)}; {@code :} is every row
   * @param second the second recording
   * @param secondRange likewise
   * @return the two series
   * @throws InvalidInputException as {@link #twoFiles} does, or if a range is malformed or empty
   */
  public Comparison byRanges(Path first, String firstRange, Path second, String secondRange) {
    Remarks remarks = new Remarks();
    String[] variables = String.valueOf(options.variable).split(",");
    if (first.equals(second) && variables.length == 2) {
      return compare(
          List.of(
              variable(variables[0]).part(0, first, firstRange, variables[0], remarks),
              variable(variables[1]).part(1, second, secondRange, variables[1], remarks)),
          remarks);
    }
    boolean sameName = Objects.equals(first.getFileName(), second.getFileName());
    return compare(
        List.of(
            part(
                0,
                first,
                firstRange,
                String.valueOf(sameName ? first : first.getFileName()),
                remarks),
            part(
                1,
                second,
                secondRange,
                String.valueOf(sameName ? second : second.getFileName()),
                remarks)),
        remarks);
  }

  /**
   * Compares the two conditions of one file, in the order of their labels: numbers by value, and
   * words alphabetically. Each change of condition starts a segment.
   *
   * @param file the recording
   * @param column a name, a number from 1, or {@code annotations} for those of EDF+ and BDF+
   * @return the two series
   * @throws InvalidInputException if the file cannot be read, or there are not exactly two labels
   */
  public Comparison byCondition(Path file, String column) {
    return byCondition(file, column, List.of());
  }

  /**
   * Compares two of the conditions of one file.
   *
   * @param file the recording
   * @param column a name, a number from 1, or {@code annotations} for those of EDF+ and BDF+
   * @param firstLabel the condition of the first series; commas join several
   * @param secondLabel the condition of the second series
   * @return the two series
   * @throws InvalidInputException if the file cannot be read, or lacks a label
   */
  public Comparison byCondition(Path file, String column, String firstLabel, String secondLabel) {
    return byCondition(file, column, List.of(firstLabel, secondLabel));
  }

  /**
   * Reads one file. Its channels and rows are chosen as for a comparison, so constant and mostly
   * empty channels are dropped, but the notes and warnings that would say so are not kept.
   *
   * @param file the recording
   * @return the series, with named channels
   * @throws InvalidInputException if the file cannot be read
   */
  public Series read(Path file) {
    return reader().whole(file, new Remarks()).series();
  }

  /** These options, for the internals that read many files. */
  RecordingReader reader() {
    return options.reader();
  }

  private Comparison byCondition(Path file, String column, List<String> labels) {
    Remarks remarks = new Remarks();
    return compare(reader().split(file, column, labels, remarks), remarks);
  }

  private Selection part(int side, Path file, String range, String name, Remarks remarks) {
    Selection selection = Ranges.select(reader().ofSide(side).open(file, remarks), range);
    return selection.labelled(
        range.strip().equals(":") ? name : name + " (" + selection.label() + ")");
  }

  private Comparison compare(List<Selection> selections, Remarks remarks) {
    return new Comparison(
        Extraction.sides(selections, reader().choice(), null, remarks),
        Extraction.beforeResampling(selections, reader().choice()),
        remarks);
  }

  private static double requireRate(double hertz) {
    if (!(hertz > 0 && Double.isFinite(hertz))) {
      throw new InvalidInputException(
          "A sampling rate must be a positive number of Hz, but is " + Phrases.number(hertz) + ".");
    }
    return hertz;
  }

  private Recordings with(Consumer<LoaderOptions> change) {
    LoaderOptions changed = options.copy();
    change.accept(changed);
    return new Recordings(changed);
  }
}
