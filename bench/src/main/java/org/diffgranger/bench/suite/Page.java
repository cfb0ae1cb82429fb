package org.diffgranger.bench.suite;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.diffgranger.Backend;
import org.diffgranger.simulations.report.Figure;
import org.diffgranger.simulations.report.Table;

/** The results page, and the files behind it. */
final class Page {
  static final String NAME = "README.md";
  static final String TITLE = "# Benchmarks\n";
  static final String QUICK =
      "**This is a quick run on small workloads. Its figures mean nothing.**";

  private final StringBuilder sections = new StringBuilder();
  private final Map<String, String> files = new LinkedHashMap<>();

  /** Whether a run of this or an earlier version writes a file of this name. */
  static boolean isResult(String file) {
    return file.matches(
        "README\\.md|jmh\\.json|(measurements|recordings|recommended.*|fixed-penalty|large-fits|stage[12].*|steps"
            + "|command-line|scaling-.*|cohort.*|targets)\\.(csv|svg)");
  }

  void section(String title, String text) {
    text("## " + title);
    text(text);
  }

  void text(String markdown) {
    sections.append("\n\n").append(markdown.strip());
  }

  void table(String name, Table table) {
    files.put(name + ".csv", table.csv());
    text(table.markdown());
  }

  void figure(String name, String description, Figure figure) {
    files.put(name + ".svg", figure.svg());
    files.put(name + ".csv", figure.points().csv());
    text("![" + description + "](" + name + ".svg)");
  }

  String sections() {
    return sections.toString().strip();
  }

  Map<String, String> files(Suite suite) throws IOException {
    Map<String, String> all = new LinkedHashMap<>(files);
    all.put("measurements.csv", suite.everything.csv());
    all.put(
        NAME,
        TITLE
            + (suite.quick ? "\n" + QUICK + "\n" : "")
            + """

            `bench/run` wrote this page. [Performance](../../docs/performance.md) says
            how the times are taken, and [measurements.csv](measurements.csv) has every iteration.

            %s

            - `d` counts channels, `n` the rows of each series, and `p` the lags. ν is the penalty
              of stage 1, and ν_max the smallest at which its estimate is zero.
            - A time is the median of warm calls. A *first call* is the first in a new JVM, once the
              native libraries have started. † marks a call of over %s s, which ran only once.
            - A call was stopped after %s s, unless its table says otherwise. That gives a lower bound.
            - Brackets give a time as a multiple of diffgranger's in the same row or workload.
            """
                .formatted(machine(), Trial.ONCE_SECONDS, Suite.LIMIT_SECONDS)
            + "\n"
            + sections()
            + "\n");
    return all;
  }

  /** Everything about the machine that the figures depend on. */
  static String machine() throws IOException {
    Backend backend = Backend.current();
    String forced = System.getenv("OPENBLAS_CORETYPE");
    return """
    Machine: %s, %s cores, Java %s. Our own loops use %s kernels.
    The BLAS of every Java contender is %s, %s.\
    """
        .formatted(
            processor(),
            Runtime.getRuntime().availableProcessors(),
            System.getProperty("java.version"),
            backend.kernels(),
            backend.blas(),
            forced == null
                ? "which chose its kernels itself"
                : "held to those kernels by `OPENBLAS_CORETYPE`. If the processor has faster ones,"
                    + " that slows the dense peers more than it slows us");
  }

  private static String processor() throws IOException {
    Path info = Path.of("/proc/cpuinfo");
    String lines = Files.isReadable(info) ? Files.readString(info) : "";
    return lines
        .lines()
        .filter(line -> line.startsWith("model name"))
        .map(line -> line.replaceFirst(".*: ", ""))
        .findFirst()
        .orElse(System.getProperty("os.arch"));
  }
}
