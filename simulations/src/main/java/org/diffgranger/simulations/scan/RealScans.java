package org.diffgranger.simulations.scan;

import static org.diffgranger.simulations.report.Table.fixed;
import static org.diffgranger.simulations.report.Table.percent;
import static org.diffgranger.simulations.scan.ScanStudy.SCAN;
import static org.diffgranger.simulations.scan.Setting.HERTZ;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.diffgranger.ChangePoint;
import org.diffgranger.ScanResult;
import org.diffgranger.Series;
import org.diffgranger.io.Recordings;
import org.diffgranger.io.Transform;
import org.diffgranger.simulations.eeg.SeizureRecording;
import org.diffgranger.simulations.report.Section;
import org.diffgranger.simulations.report.Table;
import org.diffgranger.simulations.run.Mean;
import org.diffgranger.simulations.run.Run;

/** The scan on whichever recordings are given. */
final class RealScans {
  private static final int PEOPLE = 36;
  private static final int SHUFFLES = 10;
  private static final int NEAR = 3 * HERTZ;

  /** The times of Safikhani and Shojaie that the paper cites, in seconds. */
  private static final List<Integer> CITED = List.of(83, 111, 114, 121, 130, 138, 144, 162);

  private static final List<String> GROWING =
      List.of("realgdp", "realcons", "realinv", "realgovt", "realdpi", "cpi", "m1");

  private final Optional<SeizureRecording> seizure;

  /** Each person's rest, and their task. */
  private final List<List<Series>> people = new ArrayList<>();

  private final List<Series> macro = new ArrayList<>();

  RealScans(Optional<SeizureRecording> seizure, Optional<Path> arithmetic, Optional<Path> economy) {
    this.seizure = seizure;
    Recordings loader = Recordings.loader();
    for (int person = 0; person < PEOPLE && arithmetic.isPresent(); person++) {
      String stem = String.format(Locale.ROOT, "Subject%02d_", person);
      people.add(
          Stream.of("1.edf", "2.edf")
              .map(end -> loader.read(arithmetic.orElseThrow().resolve(stem + end)))
              .toList());
    }
    if (economy.isPresent()) {
      Path file = economy.get().resolve("macrodata.csv");
      macro.add(loader.channels(GROWING).transform(Transform.LOGDIFF).read(file));
      macro.add(loader.channels(List.of("infl", "unemp", "tbilrate")).read(file));
    }
  }

  void add(Section page, Run run) {
    if (!people.isEmpty()) {
      arithmetic(page, run);
    }
    seizure.ifPresent(recording -> seizure(page, recording));
    if (!macro.isEmpty()) {
      page.text(
          "### The US economy\n\nThe quarters from 1959 to 2009 are scanned twice: as the growth of"
              + " output, consumption, investment, government spending, income, prices and money,"
              + " and as the levels of inflation, unemployment and the Treasury bill rate.");
      economy(page, "growth", macro.get(0), 1);
      economy(page, "levels", macro.get(1), 0);
    }
  }

  private void arithmetic(Section page, Run run) {
    List<double[]> runs = new ArrayList<>();
    List<double[]> shuffled = new ArrayList<>();
    for (List<Series> person : run.quick() ? people.subList(0, 1) : people) {
      double[][] rest = person.get(0).toArray();
      String key = Integer.toHexString(Arrays.deepHashCode(rest));
      runs.addAll(run.replicates("joined " + key, 1, seed -> joined(rest, person.get(1), seed)));
      shuffled.addAll(
          run.replicates("shuffled " + key, run.quick() ? 1 : SHUFFLES, s -> shuffled(rest, s)));
    }
    IntFunction<String> sum =
        at -> Math.round(Mean.of(runs, at).value() * runs.size()) + " of " + runs.size();
    page.text(
            "### Rest, then mental arithmetic\n\n"
                + "Each person's 59 s of rest are joined to their 59 s of the task, and the scan is"
                + " not told of the joint. Real rest drifts, so the null is the rest with its"
                + " seconds shuffled, "
                + SHUFFLES
                + " times for each person.")
        .table(
            "arithmetic",
            new Table("Measure", "Result")
                .row("A change within 3 s of the joint", sum.apply(0))
                .row("The largest change within 3 s of the joint", sum.apply(1))
                .row("A range holds the joint", sum.apply(2))
                .row("Other changes a person", fixed(Mean.of(runs, 3).value(), 1))
                .row("Shuffled rest: runs with any change", percent(Mean.of(shuffled, 0).value())));
  }

  private static double[] joined(double[][] rest, Series task, long seed) {
    double[][] rows =
        Stream.concat(Arrays.stream(rest), Arrays.stream(task.toArray())).toArray(double[][]::new);
    List<ChangePoint> changes = changes(Series.of(rows), seed);
    int joint = rest.length;
    int placed = changes.stream().anyMatch(it -> Math.abs(it.row() - joint) <= NEAR) ? 1 : 0;
    return new double[] {
      placed,
      placed == 1 && Math.abs(changes.get(0).row() - joint) <= NEAR ? 1 : 0,
      changes.stream().anyMatch(it -> it.earliest() <= joint && joint <= it.latest()) ? 1 : 0,
      changes.size() - placed
    };
  }

  private static double[] shuffled(double[][] rest, long seed) {
    List<double[][]> seconds = new ArrayList<>();
    for (int end = HERTZ; end <= rest.length; end += HERTZ) {
      seconds.add(Arrays.copyOfRange(rest, end - HERTZ, end));
    }
    Collections.shuffle(seconds, new Random(seed));
    return new double[] {changes(Series.ofSegments(seconds), seed).isEmpty() ? 0 : 1};
  }

  private static List<ChangePoint> changes(Series eeg, long seed) {
    return SCAN.noTests().seed(seed).run(eeg.withSamplingRate(HERTZ)).changes();
  }

  private static void seizure(Section page, SeizureRecording recording) {
    Series series = recording.whole(SeizureRecording.SCALP);
    ScanResult result = SCAN.lags(2).run(series);
    ScanResult chosen = SCAN.noTests().run(series);
    Table cited =
        new Table(
            "Cited time, in s",
            "Our nearest at 2 lags",
            "At " + chosen.lags() + " lags, as chosen from the data");
    for (int second : CITED) {
      cited.row(second, nearest(result, second), nearest(chosen, second));
    }
    page.text(
            "### The paper's seizure\n\n"
                + "These are the 228 s of the [EEG analysis](../eeg/README.md), at 2 lags. The"
                + " seizure begins at about 85 s. The changes come largest first.")
        .table("seizure", changes(result, row -> row / HERTZ + " s"))
        .text(
            "The paper cites eight times that Safikhani and Shojaie found. With so many changes,"
                + " some would lie near them by chance. With the lags chosen from the data, the"
                + " scan reports, largest first: "
                + ScanStudy.rows(chosen).stream()
                    .map(row -> "" + row / HERTZ)
                    .collect(Collectors.joining(", "))
                + " s.")
        .table("seizure-cited", cited);
  }

  private static String nearest(ScanResult result, int second) {
    return ScanStudy.rows(result).stream()
        .min(Comparator.comparingInt(row -> Math.abs(row - second * HERTZ)))
        .map(row -> "" + row / HERTZ)
        .orElse("none");
  }

  /** {@code lost} counts the quarters that differencing took from the start. */
  private static void economy(Section page, String name, Series series, int lost) {
    ScanResult result = SCAN.run(series);
    IntFunction<String> quarter = row -> (1959 + (row + lost) / 4) + " Q" + ((row + lost) % 4 + 1);
    String start =
        "In the %s, at an order of %d, the scan finds "
            .formatted(lost > 0 ? "growth rates" : name, result.lags());
    if (result.changes().isEmpty()) {
      ScanResult.Evidence peak =
          Collections.max(result.evidence(), Comparator.comparingDouble(it -> it.value()));
      page.text(
          start
              + "no change. The evidence peaks in %s at %s, where about 1 is needed."
                  .formatted(quarter.apply(peak.row()), fixed(peak.value(), 2)));
    } else {
      page.text(start + "these changes.").table("macro-" + name, changes(result, quarter));
    }
  }

  private static Table changes(ScanResult result, IntFunction<String> time) {
    Table table = new Table("Time", "Range", "p", "Size", "Pairs that changed");
    for (ChangePoint change : result.changes()) {
      table.row(
          time.apply(change.row()),
          time.apply(change.earliest()) + " to " + time.apply(change.latest()),
          fixed(change.pValue(), 2),
          fixed(change.size(), 2),
          result.whatChanged(change).map(tests -> "" + tests.pairs().size()).orElse("not tested"));
    }
    return table;
  }
}
