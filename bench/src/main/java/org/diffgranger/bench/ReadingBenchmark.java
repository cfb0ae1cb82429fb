package org.diffgranger.bench;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.diffgranger.Series;
import org.diffgranger.io.Recordings;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** From a CSV file of 64 channels with six decimals to a {@link Series}, on one thread. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 1)
@Measurement(iterations = 3)
@Fork(value = 1, jvmArgsAppend = "-Xmx3g")
public class ReadingBenchmark {
  private static final int CHANNELS = 64;

  /** The size of the file, in millions of bytes. */
  @Param({"50", "500"})
  public int megabytes;

  private Path file;

  /** Writes the file, which then stays in the operating system's cache. */
  @Setup(Level.Trial)
  public void write() throws IOException {
    file = Files.createTempFile("diffgranger-reading", ".csv");
    Random random = new Random(1);
    StringBuilder line = new StringBuilder();
    try (OutputStream out = Files.newOutputStream(file)) {
      for (int c = 1; c <= CHANNELS; c++) {
        line.append('x').append(c).append(c < CHANNELS ? ',' : '\n');
      }
      for (long written = 0; written < 1_000_000L * megabytes; line.setLength(0)) {
        for (int cell = 1; cell <= 100 * CHANNELS; cell++) {
          appendSixDecimals(line, 30 * random.nextGaussian());
          line.append(cell % CHANNELS == 0 ? '\n' : ',');
        }
        out.write(line.toString().getBytes(US_ASCII));
        written += line.length();
      }
    }
  }

  /** Removes the file. */
  @TearDown(Level.Trial)
  public void delete() throws IOException {
    Files.delete(file);
  }

  /** {@return the series, after detection, parsing and selection} */
  @Benchmark
  public Series read() {
    return Recordings.loader().read(file);
  }

  /** {@return the file's size: the time to fetch its bytes is the floor for any reader} */
  @Benchmark
  public long bytesOnly() throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return in.transferTo(OutputStream.nullOutputStream());
    }
  }

  /** {@link String#format} would take minutes over a file of this size. */
  private static void appendSixDecimals(StringBuilder line, double value) {
    long millionths = Math.round(Math.abs(value) * 1e6);
    line.append(value < 0 ? "-" : "").append(millionths / 1_000_000);
    int point = line.length();
    line.append(1_000_000 + millionths % 1_000_000).setCharAt(point, '.');
  }
}
