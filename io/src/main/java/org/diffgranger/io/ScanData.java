package org.diffgranger.io;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import org.diffgranger.Advice;
import org.diffgranger.DataChecks;
import org.diffgranger.Series;
import org.diffgranger.Warning;
import org.diffgranger.io.internal.select.Excerpt;
import org.diffgranger.io.internal.table.Remarks;

/** One recording for a {@link org.diffgranger.ChangeScan}, with the time of each of its rows. */
public final class ScanData {
  private final Remarks remarks = new Remarks();
  private final Excerpt excerpt;

  private ScanData(Recordings loader, Path file, String range) {
    excerpt = loader.reader().part(file, range, remarks);
  }

  /**
   * Reads a recording.
   *
   * @param loader how to read it, and which channels
   * @param file the recording
   * @param range rows, seconds or dates, as for {@link Recordings#byRanges}; ":" for all
   * @return the data
   * @throws org.diffgranger.InvalidInputException if the file cannot be read, or the range is empty
   */
  public static ScanData read(Recordings loader, Path file, String range) {
    return new ScanData(loader, file, range);
  }

  /** {@return the series to scan} */
  public Series series() {
    return excerpt.series();
  }

  /** {@return where the rows came from} */
  public Input input() {
    Series series = series();
    return new Input(
        excerpt.label(),
        excerpt.file(),
        excerpt.description(),
        series.rows(),
        series.segmentLengths().length);
  }

  /**
   * Finds a row in the file.
   *
   * @param row a row of the series, from 0
   * @return its number among the file's data rows, from 1
   */
  public int fileRow(int row) {
    return excerpt.fileRows()[row] + 1;
  }

  /**
   * Tells the time of a row, as a range in seconds counts it.
   *
   * @param row a row of the series, from 0
   * @return the seconds; empty if the file has no times, or has dates
   */
  public OptionalDouble seconds(int row) {
    double seconds = excerpt.dated() ? Double.NaN : excerpt.seconds(row);
    return Double.isNaN(seconds) ? OptionalDouble.empty() : OptionalDouble.of(seconds);
  }

  /**
   * Tells the date of a row.
   *
   * @param row a row of the series, from 0
   * @return a text such as 1984-01-01 or 2024-01-31T10:00:05; empty if the file has no dates
   */
  public String date(int row) {
    return excerpt.dated() ? excerpt.time(row) : "";
  }

  /**
   * Tells what was decided while reading.
   *
   * @param wording turns a note's advice into a sentence
   * @return the notes
   */
  public List<String> notes(Function<Advice, String> wording) {
    return remarks.notes(wording).stream().map(String::stripTrailing).toList();
  }

  /** {@return what may be wrong with the file and its data. Each call runs the checks} */
  public List<Warning> warnings() {
    DataChecks.Origin origin =
        new DataChecks.Origin(excerpt.where(), excerpt.file(), row -> fileRow(row) - 1);
    List<Warning> found = DataChecks.of(List.of(series()), List.of(origin)).warnings();
    return Stream.concat(remarks.warnings().stream(), found.stream()).toList();
  }

  List<String> notes() {
    return remarks.notes();
  }
}
