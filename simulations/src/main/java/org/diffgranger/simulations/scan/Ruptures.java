package org.diffgranger.simulations.scan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.diffgranger.simulations.report.Table.fixed;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.diffgranger.ScanResult;
import org.diffgranger.simulations.report.Section;
import org.diffgranger.simulations.report.Table;
import org.diffgranger.simulations.run.Mean;
import org.diffgranger.simulations.run.Run;
import org.diffgranger.simulations.scan.Setting.History;

/** The race with the Python package ruptures, if {@code python3} has it. */
final class Ruptures {
  private static final List<String> METHODS =
      List.of("diffgranger", "ruptures, linear cost", "ruptures, autoregressive cost");

  private Ruptures() {}

  static void race(Section page, Run run, List<Setting> settings) {
    String version;
    try {
      version = python("import ruptures; print(ruptures.__version__)", new double[0][]).strip();
    } catch (UncheckedIOException absent) {
      page.text("### Against ruptures\n\nThis was not run, because `python3` has no `ruptures`.");
      return;
    }
    Table table = new Table("Series", "Runs", "Method", "Placed, of 2", "Others", "CPU seconds");
    for (Setting setting : settings) {
      if (setting.filter().isEmpty() && setting.rows() <= Setting.EEG_ROWS) {
        int count = setting.isCostly() ? 3 : 20;
        List<double[]> runs =
            run.replicates(
                setting.cell(Setting.Event.CHANGES) + ", ruptures " + version,
                count,
                seed -> race(setting, seed));
        for (int m = 0; m < METHODS.size(); m++) {
          table.row(
              setting.name(),
              count,
              METHODS.get(m),
              fixed(Mean.of(runs, 3 * m).value(), 2),
              fixed(Mean.of(runs, 3 * m + 1).value(), 2),
              fixed(Mean.of(runs, 3 * m + 2).value(), 3));
        }
      }
    }
    page.text(
            "### Against ruptures\n\n"
                + "Both programs get the same series, with the larger planted changes, and the true"
                + " order. ruptures "
                + version
                + " is also told that there are two changes. It runs binary segmentation on our"
                + " grid of blocks. Its costs take one target, so they are summed over the"
                + " channels: the linear cost predicts each from the past of all, in one solve, and"
                + " the autoregressive cost from its own past. Times are those of one thread on the"
                + " processor, warm, without reading the series or testing what changed.")
        .table("ruptures", table);
  }

  /** For each method: the changes that it placed, its others, and its time. */
  private static double[] race(Setting setting, long seed) {
    History history = setting.draw(Setting.Event.CHANGES, seed);
    int lags = history.models().get(0).transitions().size();
    ScanResult result = ScanStudy.SCAN.noTests().lags(lags).run(history.series());
    long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    List<Integer> ours = ScanStudy.rows(ScanStudy.SCAN.noTests().lags(lags).run(history.series()));
    double seconds = (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e9;
    List<Double> figures = new ArrayList<>(score(setting, history, ours, seconds));
    String answer =
        python(script(), history.series().toArray(), lags, result.block(), result.shortest());
    for (String line : answer.lines().toList()) {
      List<String> words = List.of(line.split(" "));
      List<Integer> found = words.stream().skip(1).map(Integer::valueOf).toList();
      figures.addAll(score(setting, history, found, Double.parseDouble(words.get(0))));
    }
    return figures.stream().mapToDouble(Double::doubleValue).toArray();
  }

  private static List<Double> score(
      Setting setting, History history, List<Integer> found, double seconds) {
    double placed = (double) setting.placed(history.times(), found);
    return List.of(placed, found.size() - placed, seconds);
  }

  private static String script() {
    try (InputStream in =
        Objects.requireNonNull(Ruptures.class.getResourceAsStream("race_ruptures.py"))) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String python(String code, double[][] rows, int... arguments) {
    ProcessBuilder builder = new ProcessBuilder(new ArrayList<>(List.of("python3", "-c", code)));
    Arrays.stream(arguments).forEach(value -> builder.command().add("" + value));
    builder.environment().put("OPENBLAS_NUM_THREADS", "1");
    builder.environment().put("OMP_NUM_THREADS", "1");
    try {
      Process process = builder.start();
      try (Writer in = new OutputStreamWriter(process.getOutputStream(), UTF_8)) {
        for (double[] row : rows) {
          in.write(
              Arrays.stream(row)
                  .mapToObj(Double::toString)
                  .collect(Collectors.joining(" ", "", "\n")));
        }
      }
      String answer = new String(process.getInputStream().readAllBytes(), UTF_8);
      String errors = new String(process.getErrorStream().readAllBytes(), UTF_8);
      if (process.onExit().join().exitValue() != 0) {
        throw new IOException(errors);
      }
      return answer;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
