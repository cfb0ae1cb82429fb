package org.diffgranger.bench.suite;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.diffgranger.Series;
import org.diffgranger.bench.Pair;
import org.diffgranger.bench.suite.Programs.Finished;
import org.diffgranger.internal.simulate.Designs;
import org.diffgranger.simulations.report.Table;

/** What a whole {@code ./diffgranger fit} costs, from process start to exit. */
final class CommandLineCosts {
  private CommandLineCosts() {}

  static void measure(Programs programs, Page page) throws IOException {
    Table table = new Table("Command", "Time", "Peak resident memory, GiB");
    // Persistent, correlated channels, and as many rows as the paper's EEG.
    Designs.Pair models = Designs.persistent(19, 1);
    List<String> fit =
        fitCommand(
            programs,
            new Pair(models.first().simulate(8288, 2), models.second().simulate(6590, 3)));
    List<String> nd4j =
        List.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-cp",
            System.getProperty("java.class.path"),
            StartNd4j.class.getName());
    // The first runs build the command and unpack the native libraries.
    programs.run(fit);
    programs.run(nd4j);
    Finished[] ours = new Finished[page.quick ? 1 : 9];
    Finished[] yardstick = new Finished[ours.length];
    for (int run = 0; run < ours.length; run++) {
      ours[run] = programs.run(fit);
      yardstick[run] = programs.run(nd4j);
    }
    double cold = row(table, "`fit`; d=19, n=8288 and 6590", median(ours));
    double start = row(table, "A program that only starts ND4J", median(yardstick));
    page.atMost(
        "Cold `./diffgranger fit`; d=19", "time against starting ND4J", cold / start, 1.3, 1);

    for (int d : page.quick ? new int[] {30} : new int[] {2500, 5000}) {
      Finished large = programs.run(fitCommand(programs, Pair.simulationThree(d, 1000)));
      row(table, "`fit`; Simulation III, d=" + d + ", n=1000", large);
      if (d <= 2500 && large.peakGib() > 0) {
        page.atMost(
            "`./diffgranger fit`; d=" + d + ", n=1000",
            "peak GiB",
            large.peakGib(),
            2.5,
            Double.NaN);
      }
    }
    page.section(
        "The command line",
        "Each time is for a new process that reads two CSV files. The first two rows are medians of"
            + " nine alternating runs.");
    page.table("command-line", table);
  }

  private static List<String> fitCommand(Programs programs, Pair pair) throws IOException {
    return List.of(
        programs.root.resolve("diffgranger").toString(),
        "fit",
        csv(programs, "first.csv", pair.first()),
        csv(programs, "second.csv", pair.second()));
  }

  private static String csv(Programs programs, String name, Series series) throws IOException {
    return programs
        .csv(name, series.toArray(), value -> Double.toString(Math.rint(value * 1e4) / 1e4))
        .toString();
  }

  private static Finished median(Finished[] runs) {
    return Arrays.stream(runs)
        .sorted(Comparator.comparingDouble(Finished::milliseconds))
        .toList()
        .get(runs.length / 2);
  }

  private static double row(Table table, String name, Finished run) {
    System.err.println(name + ": " + Page.duration(run.milliseconds()));
    table.row(
        name,
        Page.duration(run.milliseconds()),
        run.peakGib() > 0 ? Page.number(run.peakGib()) : "not measured");
    return run.milliseconds();
  }
}
