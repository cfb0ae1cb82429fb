package org.diffgranger.bench.suite;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.io.file.PathUtils;

/** Runs other programs, on files in a temporary folder. */
final class Programs implements AutoCloseable {
  final Path root;
  private final Path folder;

  /** A finished program. {@code peakGib} is its peak resident memory, or 0 outside Linux. */
  record Finished(double milliseconds, double peakGib, String output) {}

  Programs(Path root) throws IOException {
    this.root = root.toAbsolutePath();
    folder = Files.createTempDirectory("diffgranger-bench");
  }

  Path file(String name) {
    return folder.resolve(name);
  }

  Path csv(String name, double[][] rows, DoubleFunction<String> format) throws IOException {
    try (Writer out = Files.newBufferedWriter(file(name))) {
      out.write(
          IntStream.rangeClosed(1, rows[0].length)
              .mapToObj(i -> "x" + i)
              .collect(Collectors.joining(",", "", "\n")));
      for (double[] row : rows) {
        out.write(Arrays.stream(row).mapToObj(format).collect(Collectors.joining(",", "", "\n")));
      }
    }
    return file(name);
  }

  boolean succeeds(List<String> command) {
    try {
      run(command);
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  /** Throws if the program fails. */
  Finished run(List<String> command) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .redirectOutput(file("out.txt").toFile())
            .redirectError(file("err.txt").toFile());
    // As from a user's shell, without what the start script set for this JVM.
    builder.environment().keySet().removeAll(List.of("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"));
    long start = System.nanoTime();
    Process process = builder.start();
    double peak = 0;
    try {
      while (!process.waitFor(20, TimeUnit.MILLISECONDS)) {
        peak = Math.max(peak, peakGib(process));
      }
    } catch (InterruptedException e) {
      process.destroy();
      Thread.currentThread().interrupt();
      throw new CancellationException("Interrupted while waiting for " + command.get(0) + ".");
    }
    double milliseconds = (System.nanoTime() - start) / 1e6;
    if (process.exitValue() != 0) {
      throw new IOException(command + " failed: " + Files.readString(file("err.txt")));
    }
    return new Finished(milliseconds, peak, Files.readString(file("out.txt")));
  }

  /**
   * The kernel's own high-water mark. The launcher replaces itself with Java, so it is one process.
   */
  private static double peakGib(Process process) {
    try {
      return Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
          .filter(line -> line.startsWith("VmHWM"))
          .mapToDouble(line -> Double.parseDouble(line.replaceAll("\\D", "")) / (1 << 20))
          .sum();
    } catch (IOException endedOrNotLinux) {
      return 0;
    }
  }

  @Override
  public void close() throws IOException {
    PathUtils.deleteDirectory(folder);
  }
}
