package org.diffgranger.io;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.diffgranger.InvalidInputException;
import org.diffgranger.Series;

/** Loads recordings from files. So far it reads plain CSV with a header, and takes no options. */
public final class Recordings {
  private Recordings() {}

  public static Recordings loader() {
    return new Recordings();
  }

  public Recordings channels(List<String> names) {
    throw unsupported();
  }

  public Recordings exclude(List<String> names) {
    throw unsupported();
  }

  public Recordings every(int step) {
    return step == 1 ? this : fail();
  }

  public Recordings transform(Transform transform) {
    return transform == Transform.NONE ? this : fail();
  }

  public Recordings timeColumn(String column) {
    throw unsupported();
  }

  public Recordings trialColumn(String column) {
    throw unsupported();
  }

  public Recordings missing(List<String> codes) {
    throw unsupported();
  }

  public Recordings header(boolean present) {
    throw unsupported();
  }

  public Recordings decimalMark(char mark) {
    throw unsupported();
  }

  public Recordings dayFirst(boolean dayFirst) {
    throw unsupported();
  }

  public Recordings encoding(Charset charset) {
    throw unsupported();
  }

  public Recordings transposed(boolean transposed) {
    return transposed ? fail() : this;
  }

  public Comparison byRanges(Path file, String first, String second) {
    throw unsupported();
  }

  public Comparison byCondition(Path file, String column) {
    throw unsupported();
  }

  public Comparison byCondition(Path file, String column, String firstLabel, String secondLabel) {
    throw unsupported();
  }

  public Comparison twoFiles(Path first, Path second) {
    Series a = read(first);
    Series b = read(second);
    return new Comparison(a, b, input(first, a), input(second, b), List.of(), List.of());
  }

  public Series read(Path file) {
    try {
      List<String> lines = Files.readAllLines(file);
      double[][] rows =
          lines.stream()
              .skip(1)
              .map(
                  line -> Arrays.stream(line.split(",")).mapToDouble(Double::parseDouble).toArray())
              .toArray(double[][]::new);
      return Series.of(rows).named(List.of(lines.get(0).split(",")));
    } catch (IOException | NumberFormatException e) {
      throw new InvalidInputException(file + ": cannot be read: " + e, e);
    }
  }

  private static Input input(Path file, Series series) {
    return new Input(
        String.valueOf(file.getFileName()), file.toString(), "all rows", series.rows(), 1);
  }

  private static Recordings fail() {
    throw unsupported();
  }

  private static InvalidInputException unsupported() {
    return new InvalidInputException("This way of reading is not available yet.");
  }
}
