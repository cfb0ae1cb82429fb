package org.diffgranger.bench.suite;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.diffgranger.ChangeTests;
import org.diffgranger.Series;
import org.diffgranger.TestResult;
import org.diffgranger.bench.FitBenchmark;
import org.diffgranger.bench.LeadLagBenchmark;
import org.diffgranger.bench.Pair;
import org.diffgranger.bench.suite.Programs.Finished;
import org.diffgranger.io.internal.output.SampleFiles;
import org.diffgranger.simulations.design.Design;
import org.diffgranger.simulations.design.Lookalike;
import org.diffgranger.simulations.errorcontrol.Recording;
import org.diffgranger.simulations.filtered.Filter;
import org.diffgranger.simulations.report.Table;

/** {@code fit A B --lags auto --fdr 0.1} in a new process, against a statsmodels script. */
final class RecommendedCommand {
  static final int ROUNDS = 11;

  private static final int NULL_DRAWS = 5;
  private static final ChangeTests TESTS = ChangeTests.atRate(0.1).autoLags();

  private final Suite suite;
  private final List<WaldPeer> peers;
  private final Table times = new Table("Recording", "Program", "Whole process");
  private final Table warm =
      new Table(
          "Recording",
          "Tests, with the choice of lags",
          "Find",
          "Joint fit at that order",
          "Tests ÷ joint",
          "Lead-lag test and spectra",
          "These add");
  private final Table findings = new Table("Data", "Lags", "diffgranger", "statsmodels", "Both");

  private RecommendedCommand(Suite suite) {
    this.suite = suite;
    peers = WaldPeer.installed(suite);
  }

  static void measure(Suite suite, Page page) {
    RecommendedCommand race = new RecommendedCommand(suite);
    Optional<Pair> seizure = suite.real.seizure();
    Optional<Pair> eyes = suite.real.eyes();
    race.race(
        seizure.isPresent() ? "Seizure EEG" : "Simulated EEG",
        seizure.orElseGet(() -> Pair.of(Lookalike.EEG_19)),
        100,
        false);
    if (!suite.quick) {
      race.race(
          eyes.isPresent() ? "Eyes open and closed" : "Simulated EEG",
          eyes.orElseGet(() -> Pair.of(Lookalike.EEG_64)),
          160,
          true);
    }
    if (!suite.quick) {
      Pair wide = Pair.dense(50, 200);
      race.warm(
          "Short and wide simulation, d=50, n=200",
          wide,
          TESTS.run(wide.first(), wide.second()).lags());
    }
    race.nulls();
    page.section(
        "The recommended command",
        """
        `diffgranger fit A B --lags auto --fdr 0.1`, from the start of its process to the end, beside
        [a statsmodels script](../../bench/src/main/resources/org/diffgranger/bench/suite/wald_pairs.py)
        on the same files. The script fits two least-squares VARs and makes a Wald test for each pair.
        It is given our lag order, and it checks nothing about the data. Times are medians of %s
        alternating runs, and a bracket compares with the first row of the recording.
        """
            .formatted(ROUNDS));
    page.table("recommended", race.times);
    page.text(
        """
        These are the pairs of channels that each reports at a false discovery rate of 0.1. Where
        nothing differs, every pair is false, and a cell lists the draws.
        """);
    page.table("recommended-findings", race.findings);
    page.text(
        """
        In a warm JVM, the tests take this long from two series in memory. Their time includes the
        lead-lag test and the channels' spectra, which are also timed alone and compared with the rest.
        """);
    page.table("recommended-warm", race.warm);
  }

  private void race(String kind, Pair pair, int hertz, boolean asArrays) {
    String name = kind + ", d=" + pair.first().channels().size();
    List<String> files = files(pair, asArrays);
    int lags = TESTS.run(pair.first(), pair.second()).lags();
    List<String> plain = joined(files, "--lags", "auto", "--fdr", "0.1");
    List<String> full =
        joined(plain, "--rate=" + hertz, "--bands=eeg", "--out=" + suite.programs.file("changes"));
    Map<String, Callable<Finished>> commands = new LinkedHashMap<>();
    commands.put("diffgranger", () -> suite.fit(plain, ""));
    commands.put("diffgranger with `--bands eeg --out DIR`", () -> suite.fit(full, ""));
    peers.forEach(peer -> commands.put(peer.name(), () -> peer.run(files, lags)));
    List<Timing> taken = suite.alternate(name, commands, ROUNDS);
    List<String> programs = List.copyOf(commands.keySet());
    times.row(
        name + (asArrays ? ", from `.npy`" : ", from CSV"), programs.get(0), taken.get(0).time());
    for (int k = 1; k < taken.size(); k++) {
      times.row("", programs.get(k), taken.get(k).against(taken.get(0)));
    }
    if (peers.isEmpty()) {
      times.row("", "statsmodels", "not installed");
    }
    compare(name, 1, draw -> pair);
    warm(name, pair, lags);
  }

  private void warm(String name, Pair pair, int lags) {
    Workload workload = new Workload(name, pair::matrices);
    Timing tests = suite.time(workload, "tests", Trial.of(FitBenchmark.class, "recommended"));
    Timing joint =
        suite.time(workload, "joint", Trial.of(FitBenchmark.class, "joint").with("lags", lags));
    Timing leadLag =
        suite.time(
            workload,
            "lead-lag",
            Trial.of(LeadLagBenchmark.class, "withSpectra").with("lags", lags));
    String added =
        tests.finished() && leadLag.finished()
            ? Math.round(
                    100 * leadLag.milliseconds() / (tests.milliseconds() - leadLag.milliseconds()))
                + "%"
            : "";
    warm.row(
        name,
        tests.time(),
        tests.answer(),
        joint.time(),
        tests.ratioTo(joint),
        leadLag.time(),
        added);
  }

  private void nulls() {
    int draws = suite.quick ? 1 : NULL_DRAWS;
    compare("No change: band-passed noise, d=40, n=196", draws, draw -> noise(40, 196, draw));
    if (suite.quick) {
      return;
    }
    compare("No change: band-passed noise, d=19, n=6000", draws, draw -> noise(19, 6000, draw));
    Design.Model eeg = Lookalike.EEG_19.design().first();
    compare(
        "No change: simulated EEG, d=19, n=6000",
        draws,
        draw ->
            Pair.recorded(
                Series.of(eeg.simulate(6000, 2L * draw)),
                Series.of(eeg.simulate(6000, 2L * draw + 1))));
    suite.real.seizure().ifPresent(pair -> dealt("before the seizure", pair, 100));
    suite.real.eyes().ifPresent(pair -> dealt("with eyes open", pair, 160));
  }

  /** The script knows no segments, so the seconds are pasted together for both programs. */
  private void dealt(String state, Pair pair, int hertz) {
    Recording recording = new Recording(state, pair.first(), "", pair.second(), hertz);
    compare(
        "No change: the seconds " + state + ", dealt at random to two sides",
        NULL_DRAWS,
        draw -> {
          List<Series> sides = recording.deal(draw);
          return Pair.recorded(
              Series.of(sides.get(0).toArray()), Series.of(sides.get(1).toArray()));
        });
  }

  private static Pair noise(int d, int rows, int draw) {
    SplittableRandom random = new SplittableRandom(draw);
    IntFunction<double[][]> white =
        length ->
            Stream.generate(() -> DoubleStream.generate(random::nextGaussian).limit(d).toArray())
                .limit(length)
                .toArray(double[][]::new);
    return Pair.recorded(Filter.BAND_PASS.apply(white, rows), Filter.BAND_PASS.apply(white, rows));
  }

  private void compare(String name, int draws, IntFunction<Pair> data) {
    List<String> cells =
        suite
            .measurements
            .of(name + ": findings", () -> findings(draws, data))
            .map(text -> text.lines().toList())
            .orElse(Collections.nCopies(4, "failed"));
    findings.row(name, cells.get(0), cells.get(1), cells.get(2), cells.get(3));
  }

  /** A line each for the lags, our pairs, the peer's, and those of both. */
  private String findings(int draws, IntFunction<Pair> data) throws IOException {
    List<StringJoiner> lines = Stream.generate(() -> new StringJoiner(", ")).limit(4).toList();
    for (int draw = 0; draw < draws; draw++) {
      Pair pair = data.apply(draw);
      TestResult result = TESTS.run(pair.first(), pair.second());
      lines.get(0).add("" + result.lags());
      lines.get(1).add("" + result.pairs().size());
      if (peers.isEmpty()) {
        lines.subList(2, 4).forEach(line -> line.setEmptyValue("not run"));
        continue;
      }
      Set<String> theirs = peers.get(0).pairs(files(pair, true), result.lags());
      List<String> names = result.channels();
      lines.get(2).add("" + theirs.size());
      lines
          .get(3)
          .add(
              ""
                  + result.pairs().stream()
                      .filter(
                          it ->
                              theirs.contains(
                                  (names.indexOf(it.from()) + 1)
                                      + ","
                                      + (names.indexOf(it.to()) + 1)))
                      .count());
    }
    return lines.stream().map(StringJoiner::toString).collect(Collectors.joining("\n"));
  }

  private List<String> files(Pair pair, boolean asArrays) {
    return List.of(file("first", pair.first(), asArrays), file("second", pair.second(), asArrays));
  }

  private String file(String stem, Series series, boolean asArray) {
    try {
      return (asArray
              ? SampleFiles.npy(suite.programs.file(stem + ".npy"), series)
              : suite.programs.csv(stem + ".csv", series.toArray(), RecommendedCommand::digits))
          .toString();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Six digits, so that the seizure's whole numbers are written as they were published. */
  private static String digits(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(6)).stripTrailingZeros().toPlainString();
  }

  private static List<String> joined(List<String> words, String... more) {
    return Stream.concat(words.stream(), Stream.of(more)).toList();
  }
}
