package org.diffgranger.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.simulate.Population;

/**
 * A simulated cohort of two equal groups as files: a table, and single-precision NumPy arrays. The
 * groups differ in {@code d/2} edges, each by about six standard errors.
 */
public record SimulatedCohort(int people, int channels, int lags, int rows) {
  /** The column of the table that holds the groups. */
  public static final String COLUMN = "group";

  private static final int HEADER_BYTES = 128;

  /** Such as "100 people, d=50, p=1, n=500". */
  public String name() {
    return people + " people, d=" + channels + ", p=" + lags + ", n=" + rows;
  }

  public int changes() {
    return channels / 2;
  }

  public long bytes() {
    return people * (HEADER_BYTES + (long) Float.BYTES * channels * rows);
  }

  /** Writes the files on all cores, and returns the table. */
  public Path write(Path folder) throws IOException {
    Files.createDirectories(folder);
    SplittableRandom random = new SplittableRandom(1);
    double size = Math.min(0.3, 16 / Math.sqrt((double) people * rows));
    Population population = Population.draw(channels, lags, changes(), size, random);
    long[] seeds = random.longs(people).toArray();
    Workers.of(Runtime.getRuntime().availableProcessors())
        .forEach(
            people,
            person -> {
              SplittableRandom own = new SplittableRandom(seeds[person]);
              double[][] network = population.onSide(population.person(1, own), person % 2);
              save(Population.record(network, rows, own), folder.resolve(person + ".npy"));
            });
    return Files.writeString(
        folder.resolve("subjects.csv"),
        IntStream.range(0, people)
            .mapToObj(person -> person + ".npy,s" + person + "," + "ab".charAt(person % 2) + "\n")
            .collect(Collectors.joining("", "file,subject," + COLUMN + "\n", "")));
  }

  private void save(double[][] values, Path file) {
    String layout =
        "{'descr': '<f4', 'fortran_order': False, 'shape': (" + rows + ", " + channels + "), }";
    ByteBuffer bytes =
        ByteBuffer.allocate(HEADER_BYTES + Float.BYTES * rows * channels)
            .order(ByteOrder.LITTLE_ENDIAN)
            .put("\u0093NUMPY\u0001\0".getBytes(StandardCharsets.ISO_8859_1));
    int length = HEADER_BYTES - bytes.position() - Short.BYTES;
    String padded = layout + " ".repeat(length - 1 - layout.length()) + "\n";
    bytes.putShort((short) length).put(padded.getBytes(StandardCharsets.US_ASCII));
    for (double[] row : values) {
      for (double value : row) {
        bytes.putFloat((float) value);
      }
    }
    try {
      Files.write(file, bytes.array());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
