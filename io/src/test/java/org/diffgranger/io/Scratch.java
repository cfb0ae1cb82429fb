package org.diffgranger.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.diffgranger.InvalidInputException;
import org.diffgranger.Warning;
import org.junit.jupiter.api.io.TempDir;

/** A folder for the files of a reading test, and what such tests share. */
abstract class Scratch {
  static final Recordings LOADER = Recordings.loader();

  @TempDir Path folder;
  private int files;

  Path file(String text) {
    return file(text.getBytes(UTF_8));
  }

  Path file(byte[] bytes) {
    try {
      return Files.write(folder.resolve("f" + ++files), bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A file with channels x1, x2, … */
  Path file(double[][] rows) {
    String header =
        IntStream.rangeClosed(1, rows[0].length)
            .mapToObj(c -> "x" + c)
            .collect(Collectors.joining(","));
    return file(
        header
            + "\n"
            + lines(
                rows.length,
                t ->
                    Arrays.stream(rows[t])
                        .mapToObj(Double::toString)
                        .collect(Collectors.joining(","))));
  }

  static String lines(int count, IntFunction<String> line) {
    return IntStream.range(0, count)
        .mapToObj(t -> line.apply(t) + "\n")
        .collect(Collectors.joining());
  }

  /** Two cells from which the row can be told: the first is t + 0.25 or t + 0.75, signed. */
  static String cells(int t) {
    return marked(t) + "," + (t * 7 % 11 + 0.5);
  }

  static double marked(int t) {
    return t % 2 == 0 ? t + 0.25 : -t - 0.75;
  }

  /** The rows from which {@link #cells} made a channel's values. */
  static int[] rowsOf(double[] values) {
    return Arrays.stream(values).mapToInt(value -> (int) Math.abs(value)).toArray();
  }

  /** Independent AR(1) channels, started from their stationary law. */
  static double[][] autoregression(int rows, int channels, double root, long seed) {
    Random random = new Random(seed);
    double[][] x = new double[rows][channels];
    for (int t = 0; t < rows; t++) {
      for (int c = 0; c < channels; c++) {
        double noise = random.nextGaussian();
        x[t][c] =
            t > 0 ? root * x[t - 1][c] + noise : noise / Math.sqrt(root < 1 ? 1 - root * root : 1);
      }
    }
    return x;
  }

  static byte[] resource(String name) {
    try (InputStream in = Scratch.class.getResourceAsStream("/recordings/" + name)) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static byte[] gzip(byte[] bytes) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return packed.toByteArray();
  }

  static void assertRefused(ThrowingCallable call, String... phrases) {
    assertThatThrownBy(call)
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll(phrases);
  }

  static List<String> codes(List<Warning> warnings) {
    return warnings.stream().map(Warning::code).distinct().toList();
  }
}
