package org.diffgranger.bench.suite;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.diffgranger.Backend;
import org.diffgranger.simulations.report.Figure;
import org.diffgranger.simulations.report.Table;

/** The results page, and the files behind it. */
final class Page {
  final boolean quick;
  private final Table targets =
      new Table("Workload", "Measure", "Reached", "Must", "Aim", "Verdict");
  private final StringBuilder sections = new StringBuilder();
  private final Map<String, String> files = new LinkedHashMap<>();

  Page(boolean quick) {
    this.quick = quick;
  }

  /** Three significant digits, in any locale. */
  static String number(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(3)).stripTrailingZeros().toPlainString();
  }

  static String duration(double milliseconds) {
    return milliseconds < 1000 ? number(milliseconds) + " ms" : number(milliseconds / 1000) + " s";
  }

  /** A target that is met from above. An aim of NaN means that there is none. */
  void atLeast(String workload, String measure, double reached, double must, double aim) {
    target(workload, measure, number(reached), "≥ ", must, aim, reached >= must, reached >= aim);
  }

  void atMost(String workload, String measure, double reached, double must, double aim) {
    target(workload, measure, number(reached), "≤ ", must, aim, reached <= must, reached <= aim);
  }

  private void target(
      String workload,
      String measure,
      String reached,
      String sign,
      double must,
      double aim,
      boolean met,
      boolean aimMet) {
    String verdict = quick ? "not judged" : aimMet ? "aim met" : met ? "met" : "**missed**";
    targets.row(
        workload,
        measure,
        reached,
        sign + number(must),
        Double.isNaN(aim) ? "" : sign + number(aim),
        verdict);
  }

  void section(String title, String text) {
    sections.append("\n\n## ").append(title).append("\n\n").append(text);
  }

  void table(String name, Table table) {
    files.put(name + ".csv", table.csv());
    sections.append("\n\n").append(table.markdown());
  }

  void figure(String name, String description, Figure figure) {
    files.put(name + ".svg", figure.svg());
    files.put(name + ".csv", figure.points().csv());
    sections.append("\n\n![").append(description).append("](").append(name).append(".svg)");
  }

  String targetTable() {
    return targets.markdown();
  }

  Map<String, String> files() throws IOException {
    Backend backend = Backend.current();
    Map<String, String> all = new LinkedHashMap<>(files);
    all.put("targets.csv", targets.csv());
    all.put(
        "README.md",
        "# Benchmarks\n\n"
            + (quick
                ? "**This is a quick run on small workloads. Its figures mean nothing.**\n\n"
                : "")
            + "`bench/run` wrote this page, in one run. [Performance](../../docs/performance.md)"
            + " explains the solver and the method. `jmh.json` has every iteration, and each table"
            + " and figure has a CSV file here.\n\n"
            + "Machine: "
            + processor()
            + ", "
            + Runtime.getRuntime().availableProcessors()
            + " cores; Java "
            + System.getProperty("java.version")
            + "; "
            + backend.blas()
            + "; "
            + backend.kernels()
            + " kernels.\n\n## Targets\n\n"
            + "A product is one m × m `dgemm` on all cores, in the same run.\n\n"
            + targets.markdown()
            + sections
            + "\n");
    return all;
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
