package org.diffgranger.simulations.errorcontrol;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.diffgranger.ChangeTests;
import org.diffgranger.Series;
import org.diffgranger.TestResult;
import org.diffgranger.internal.run.Tuned;
import org.diffgranger.internal.simulate.Designs;
import org.diffgranger.io.internal.display.Text;
import org.diffgranger.simulations.filtered.Filter;
import org.diffgranger.simulations.report.Section;
import org.diffgranger.simulations.report.Table;
import org.diffgranger.simulations.run.Experiment;
import org.diffgranger.simulations.run.Run;

/** How much each {@link Tuned} constant matters: it is halved, doubled and switched off. */
public record Constants(List<Recording> recordings) implements Experiment {
  private static final ChangeTests TESTS = ChangeTests.atRate(TestedCell.RATE).threads(1);

  /** Half of the noise of 200 replicates at a rate of 0.1. */
  private static final double RATE_THAT_MATTERS = 0.01;

  private static final double POWER_THAT_MATTERS = 0.02;
  private static final double NONE = Double.POSITIVE_INFINITY;

  private enum Step {
    LOCATING,
    SEARCHING,
    CALIBRATING,
    BANDS,
    FILTER
  }

  /**
   * {@code off} is the value at which the constant's rule does nothing, or NaN if there is none.
   */
  private record Knob(Tuned constant, Step step, double most, double off) {
    double[] values() {
      double value = constant.get();
      return DoubleStream.of(value, value / 2, Math.min(most, 2 * value), off)
          .filter(it -> !Double.isNaN(it))
          .toArray();
    }
  }

  private static final List<Knob> KNOBS =
      List.of(
          new Knob(Tuned.SHRINKAGE, Step.LOCATING, 1, 1),
          new Knob(Tuned.RIVAL_SHARE, Step.LOCATING, 1, 0),
          new Knob(Tuned.LEAST_WEIGHT, Step.LOCATING, 0.95, 0),
          new Knob(Tuned.CROWDED, Step.SEARCHING, NONE, NONE),
          new Knob(Tuned.OUTLIER_ALLOWANCE, Step.SEARCHING, NONE, 0),
          new Knob(Tuned.HARMLESS_EXCESS, Step.CALIBRATING, NONE, 0),
          new Knob(Tuned.BLOCK_MARGIN, Step.CALIBRATING, NONE, 0),
          new Knob(Tuned.BLOCKS_WANTED, Step.CALIBRATING, NONE, Double.NaN),
          new Knob(Tuned.LONE_DEVIATIONS, Step.CALIBRATING, NONE, NONE),
          new Knob(Tuned.LONE_BLOCK, Step.CALIBRATING, NONE, Double.NaN),
          new Knob(Tuned.WIDE_PRIOR, Step.BANDS, NONE, 1e-6),
          new Knob(Tuned.STOP_BAND_DEPTH, Step.FILTER, NONE, NONE),
          new Knob(Tuned.PASS_BAND_EDGE, Step.FILTER, NONE, Double.NaN));

  /**
   * {@code draw} makes the data, and returns a test of them that counts true and false findings.
   */
  private record Setting(
      String name, String key, List<Step> steps, LongFunction<Supplier<double[]>> draw) {}

  private record Line(Knob knob, String setting, List<Tally> tallies) {
    boolean mattersWhenOff() {
      Tally shipped = tallies.get(0);
      Tally off = tallies.get(tallies.size() - 1);
      double power = shipped.trueEdges().value();
      return off.falseDiscoveryRate().value() - shipped.falseDiscoveryRate().value()
              > RATE_THAT_MATTERS
          || power - off.trueEdges().value() > POWER_THAT_MATTERS * power;
    }
  }

  @Override
  public Section run(Run run) {
    int count = run.quick() ? 1 : 200;
    List<Line> lines = new ArrayList<>();
    for (Setting setting : run.quick() ? settings().subList(0, 1) : settings()) {
      List<Knob> knobs = KNOBS.stream().filter(it -> setting.steps.contains(it.step)).toList();
      String cell =
          setting.key
              + knobs.stream().map(it -> it.constant + Arrays.toString(it.values())).toList();
      List<double[]> replicates =
          run.replicates(
              setting.name + ", " + Integer.toHexString(cell.hashCode()),
              count,
              seed -> replicate(setting.draw.apply(seed), knobs));
      int position = 0;
      for (Knob knob : knobs) {
        List<Tally> tallies = new ArrayList<>();
        for (int k = 0; k < knob.values().length; k++, position += 2) {
          tallies.add(new Tally(replicates, position));
        }
        lines.add(new Line(knob, setting.name, tallies));
      }
    }
    lines.sort(Comparator.comparing(line -> line.knob.constant));
    return page(lines, count);
  }

  private static double[] replicate(Supplier<double[]> test, List<Knob> knobs) {
    double[] shipped = test.get();
    DoubleStream.Builder figures = DoubleStream.builder();
    for (Knob knob : knobs) {
      for (double value : knob.values()) {
        Arrays.stream(value == knob.constant.get() ? shipped : knob.constant.at(value, test))
            .forEach(figures);
      }
    }
    return figures.build().toArray();
  }

  private List<Setting> settings() {
    List<Setting> settings = new ArrayList<>();
    for (Scenario scenario : Scenario.WITH_CHANGES) {
      if (List.of("t3 noise", "hub target", "persistent").contains(scenario.name())
          || scenario.firstRows() < scenario.channels()) {
        settings.add(
            new Setting(
                scenario.label(),
                "",
                List.of(Step.SEARCHING, Step.LOCATING),
                seed -> pairs(scenario.draw(seed))));
      }
    }
    Optional<Recording> real = recordings.stream().filter(it -> it.hertz() == 100).findFirst();
    for (EegModels models : EegModels.available(real, 5)) {
      settings.add(
          new Setting(
              "EEG-like, " + models.name(),
              models.key(),
              List.of(Step.LOCATING, Step.SEARCHING),
              seed -> pairs(models.draw(0.03, false, seed))));
    }
    for (Recording recording : recordings) {
      for (int lags : recording.rest().channels().size() < 32 ? List.of(1, 5) : List.of(2)) {
        settings.add(
            new Setting(
                recording.restName() + " against itself, " + Text.count(lags, "lag"),
                recording.fingerprint(),
                List.of(Step.CALIBRATING),
                seed -> unchanged(recording.deal(seed), lags)));
      }
    }
    Scenario heavy = new Scenario("t3 noise", 20, 2000, 2000, 3, Designs::dense);
    settings.add(
        new Setting(heavy.label(), "", List.of(Step.CALIBRATING), seed -> pairs(heavy.draw(seed))));
    Scenario clean = new Scenario("persistent", 20, 600, 600, 0, Designs::persistent);
    settings.add(
        new Setting(clean.label(), "", List.of(Step.CALIBRATING), seed -> pairs(clean.draw(seed))));
    settings.add(
        new Setting(
            "the same in bursts",
            "",
            List.of(Step.CALIBRATING),
            seed -> pairs(inBursts(clean.draw(seed), seed))));
    EegModels weak = EegModels.available(real, 5).get(real.isPresent() ? 1 : 0);
    settings.add(
        new Setting(
            "EEG-like, " + weak.name() + ", weaker changes",
            weak.key(),
            List.of(Step.LOCATING),
            seed -> pairs(weak.draw(0.02, false, seed))));
    EegModels rhythms = EegModels.available(Optional.empty(), 10).get(0);
    settings.add(
        new Setting(
            "a planted rhythm",
            rhythms.key(),
            List.of(Step.BANDS),
            seed -> () -> BandFindings.trueAndFalse(rhythms.model(), seed)));
    for (Filter filter : List.of(Filter.BAND_PASS, Filter.FOURIER)) {
      settings.add(
          new Setting(
              filter.toString(), "", List.of(Step.FILTER), seed -> pairs(filtered(filter, seed))));
    }
    return settings;
  }

  private static Scenario.Draw filtered(Filter filter, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Designs.Pair pair = Designs.persistent(30, random.nextLong());
    return new Scenario.Draw(
        filter.apply(n -> pair.first().simulate(n, random.nextLong()).toArray(), 600),
        filter.apply(n -> pair.second().simulate(n, random.nextLong()).toArray(), 600),
        1,
        pair.delta(1));
  }

  /** One stretch of 20 rows in five is three times as loud. */
  private static Scenario.Draw inBursts(Scenario.Draw draw, long seed) {
    SplittableRandom random = new SplittableRandom(~seed);
    List<Series> sides = new ArrayList<>();
    for (Series side : List.of(draw.first(), draw.second())) {
      double[][] rows = side.toArray();
      double[] gains = random.doubles(rows.length / 20 + 1).map(u -> u < 0.2 ? 3 : 1).toArray();
      Arrays.setAll(rows, t -> Arrays.stream(rows[t]).map(x -> x * gains[t / 20]).toArray());
      sides.add(Series.of(rows));
    }
    return new Scenario.Draw(sides.get(0), sides.get(1), draw.lags(), draw.delta());
  }

  private static Supplier<double[]> pairs(Scenario.Draw draw) {
    return () -> {
      TestResult result = TESTS.lags(draw.lags()).run(draw.first(), draw.second());
      return Tally.countPairs(result, draw);
    };
  }

  private static Supplier<double[]> unchanged(List<Series> sides, int lags) {
    return () -> new double[] {0, TESTS.lags(lags).run(sides.get(0), sides.get(1)).pairs().size()};
  }

  private static Section page(List<Line> lines, int count) {
    Table table =
        new Table("Constant", "Value", "Data", "As it is", "Halved", "Doubled", "Rule off");
    for (Line line : lines) {
      List<String> cells =
          new ArrayList<>(
              List.of(name(line.knob), Text.brief(line.knob.constant.get()), line.setting));
      line.tallies.forEach(
          it ->
              cells.add(
                  Table.fixed(it.trueEdges().value(), 1)
                      + " ("
                      + Table.fixed(it.falseDiscoveryRate().value(), 3)
                      + ")"));
      cells.add("");
      table.row(cells.subList(0, 7));
    }
    List<Knob> rules =
        lines.stream().map(Line::knob).distinct().filter(it -> !Double.isNaN(it.off)).toList();
    List<String> idle =
        rules.stream()
            .filter(
                knob ->
                    lines.stream()
                        .noneMatch(line -> line.knob.equals(knob) && line.mattersWhenOff()))
            .map(Constants::name)
            .toList();
    return new Section(
            "The tuned constants",
            (rules.size() - idle.size())
                + " of the "
                + rules.size()
                + " rules that can be switched off are needed",
            idle.isEmpty()
                ? "Without any one, the rate rises or true findings are lost."
                : "These data do not need " + Text.series(idle, "or") + ".")
        .text(
            "The constants that steer the tests are in the class `Tuned`, each with its reason."
                + " Here each is halved, doubled as far as its range allows, and set so that its"
                + " rule does nothing. A cell gives the mean number of true pairs, and their false"
                + " discovery rate in brackets, at a nominal 0.1. Where nothing differs, that rate"
                + " is the share of runs with any pair. The planted rhythm counts changes of gain."
                + " All cells of a row test the same "
                + count
                + " draws.\n\n"
                + "A rule counts as needed if, on any of these data, switching it off raises the"
                + " rate by more than 0.01 or loses more than 2% of the true findings. The data are"
                + " those of the [error-control](../error-control/README.md),"
                + " [location](../location/README.md), [bands](../bands/README.md),"
                + " [filtered](../filtered/README.md) and [recordings](../recordings/README.md)"
                + " experiments, where the recordings have their credits.")
        .text(
            "Two rules have another purpose as well. The least weight keeps a pair from being named"
                + " when a rival is about as likely, and the harmless excess keeps a long series"
                + " from being warned of a trifle.")
        .table("constants", table);
  }

  private static String name(Knob knob) {
    return knob.constant.name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
