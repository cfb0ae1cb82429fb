package org.diffgranger.bench.suite;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.io.FileUtils;
import org.diffgranger.bench.Answer;
import org.jspecify.annotations.Nullable;

/** Runs other programs, on files in a temporary folder. */
final class Programs implements AutoCloseable {
  /** For programs that bring their own threads, or are raced on one. */
  static final Map<String, String> ONE_BLAS_THREAD =
      Map.of("OMP_NUM_THREADS", "1", "OPENBLAS_NUM_THREADS", "1");

  /** No program of the suite should come near this. It only keeps a hang from ending the run. */
  private static final int PATIENCE_SECONDS = 600;

  private final Path folder;
  private @Nullable Process latest;
  private boolean closed;

  /** A finished program. {@code peakGib} is its peak resident memory, or 0 outside Linux. */
  record Finished(double milliseconds, double peakGib, String output) {
    /** What {@link Timing} reads, with the peak memory as the answer. */
    static String lines(List<Finished> runs) {
      String times =
          runs.stream()
              .map(run -> Double.toString(run.milliseconds))
              .collect(Collectors.joining(" "));
      return ("first=" + runs.get(0).milliseconds)
          + (runs.size() == 1 ? "" : "\niterations=" + times)
          + ("\nanswer="
              + Answer.number(runs.stream().mapToDouble(Finished::peakGib).max().orElseThrow()));
    }
  }

  Programs() throws IOException {
    folder = Files.createTempDirectory("diffgranger-bench");
    // An interrupted run leaves neither a program nor its files behind.
    Runtime.getRuntime().addShutdownHook(new Thread(this::close));
  }

  Path file(String name) {
    return folder.resolve(name);
  }

  Path csv(String name, double[][] rows, DoubleFunction<String> format) {
    try (Writer out = Files.newBufferedWriter(file(name))) {
      out.write(
          IntStream.rangeClosed(1, rows[0].length)
              .mapToObj(i -> "x" + i)
              .collect(Collectors.joining(",", "", "\n")));
      for (double[] row : rows) {
        out.write(Arrays.stream(row).mapToObj(format).collect(Collectors.joining(",", "", "\n")));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return file(name);
  }

  /** Copies one of the peers' scripts out of the jar. */
  Path script(String name) throws IOException {
    try (InputStream in = Objects.requireNonNull(Programs.class.getResourceAsStream(name))) {
      Files.copy(in, file(name), StandardCopyOption.REPLACE_EXISTING);
    }
    return file(name);
  }

  /** The Python on the path and the system's, if they have this package, by its version. */
  Map<String, String> pythonsWith(String module) {
    Map<String, String> found = new LinkedHashMap<>();
    for (String python : List.of("python3", "/usr/bin/python3")) {
      try {
        String code = "import %s as m; print(m.__version__.split('+')[0])".formatted(module);
        found.putIfAbsent(run(List.of(python, "-c", code), Map.of()).output().strip(), python);
      } catch (IOException notInstalled) {
        continue;
      }
    }
    return found;
  }

  boolean succeeds(String... command) {
    try {
      run(List.of(command), Map.of());
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  /**
   * Runs a program as from a user's shell, with these further variables.
   *
   * @throws IOException if it fails
   */
  Finished run(List<String> command, Map<String, String> variables) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .redirectOutput(file("out.txt").toFile())
            .redirectError(file("err.txt").toFile());
    builder.environment().keySet().removeAll(ONE_BLAS_THREAD.keySet());
    builder.environment().putAll(variables);
    long start = System.nanoTime();
    Process process = start(builder);
    double peak = 0;
    try {
      while (!process.waitFor(20, TimeUnit.MILLISECONDS)) {
        peak = Math.max(peak, peakGib(process));
        if (System.nanoTime() - start > TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS)) {
          throw new IOException("No end after " + PATIENCE_SECONDS + " s.");
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("Interrupted while waiting for " + command.get(0) + ".");
    } finally {
      process.destroyForcibly();
    }
    double milliseconds = (System.nanoTime() - start) / 1e6;
    if (process.exitValue() != 0) {
      throw new IOException("Exit code " + process.exitValue() + ": " + text("err.txt"));
    }
    return new Finished(milliseconds, peak, text("out.txt"));
  }

  private synchronized Process start(ProcessBuilder builder) throws IOException {
    if (closed) {
      throw new CancellationException("The run was interrupted.");
    }
    latest = builder.start();
    return latest;
  }

  private String text(String name) throws IOException {
    return new String(Files.readAllBytes(file(name)), StandardCharsets.UTF_8);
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
  public synchronized void close() {
    closed = true;
    if (latest != null) {
      latest.destroyForcibly();
    }
    FileUtils.deleteQuietly(folder.toFile());
  }
}
