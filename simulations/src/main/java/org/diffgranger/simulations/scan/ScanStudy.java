package org.diffgranger.simulations.scan;

import static org.diffgranger.simulations.report.Table.fixed;
import static org.diffgranger.simulations.report.Table.percent;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.diffgranger.ChangePoint;
import org.diffgranger.ChangeScan;
import org.diffgranger.ChangeTests;
import org.diffgranger.PairChange;
import org.diffgranger.ScanResult;
import org.diffgranger.Series;
import org.diffgranger.TestResult;
import org.diffgranger.simulations.design.Design.Model;
import org.diffgranger.simulations.eeg.SeizureRecording;
import org.diffgranger.simulations.errorcontrol.Recording;
import org.diffgranger.simulations.report.Section;
import org.diffgranger.simulations.report.Table;
import org.diffgranger.simulations.run.DataFolders;
import org.diffgranger.simulations.run.DataSet;
import org.diffgranger.simulations.run.Experiment;
import org.diffgranger.simulations.run.Mean;
import org.diffgranger.simulations.run.Run;
import org.diffgranger.simulations.scan.Setting.Event;
import org.diffgranger.simulations.scan.Setting.History;

/** The scan at its defaults: where nothing changes, where two changes are planted, on real data. */
public final class ScanStudy implements Experiment {
  static final ChangeScan SCAN = ChangeScan.atLevel(0.05).threads(1);

  // Positions in a replicate with planted changes.
  private static final int REPORTED = 0;
  private static final int PLACED = 1;
  private static final int COVERED = 2;
  private static final int WIDTHS = 3;
  private static final int TESTED = 4;
  private static final int FALSE_SHARES = 5;
  private static final int FALSE_SHARE_AT_TRUTH = 6;

  private final Optional<SeizureRecording> seizure;
  private final RealScans real;

  private ScanStudy(Optional<SeizureRecording> seizure, RealScans real) {
    this.seizure = seizure;
    this.real = real;
  }

  public static Experiment of(DataFolders folders) {
    Optional<SeizureRecording> seizure = folders.of(DataSet.SEIZURE).map(SeizureRecording::read);
    return new ScanStudy(
        seizure, new RealScans(seizure, folders.of(DataSet.ARITHMETIC), folders.of(DataSet.MACRO)));
  }

  @Override
  public Section run(Run run) {
    List<Setting> settings = Setting.all(seizure.map(Recording::seizure));
    Table nulls =
        new Table("Series", "Rows", "Runs", "Nothing changes", "All louder", "Some louder");
    double[] most = new double[Event.CHANGES.ordinal()];
    for (Setting setting : settings) {
      int count = run.quick() ? 1 : setting.isCostly() ? 200 : 600;
      List<Object> cells = new ArrayList<>(List.of(setting.name(), setting.rows(), count));
      for (Event event : List.of(Event.NOTHING, Event.LOUDNESS, Event.BALANCE)) {
        double alarms = alarms(run, setting, event, count);
        most[event.ordinal()] = Math.max(most[event.ordinal()], alarms);
        cells.add(percent(alarms));
      }
      nulls.row(cells);
    }
    Section page =
        new Section(
                "Finding when the network changed",
                "A false change in at most %s of runs, at a nominal 5%%"
                    .formatted(percent(Math.max(most[0], most[1]))),
                "That holds where nothing changes and where all channels grow louder. Where only"
                    + " some do, the worst kind of series has one in %s."
                        .formatted(percent(most[2])))
            .text(NULLS)
            .table("nulls", nulls)
            .text(PLANTED)
            .table("planted", planted(run, settings));
    real.add(page, run);
    if (!run.quick()) {
      Ruptures.race(page, run, settings);
      ScanTimes.add(page, run, settings.get(0), seizure);
    }
    return page;
  }

  private static double alarms(Run run, Setting setting, Event event, int count) {
    List<double[]> runs =
        run.replicates(
            setting.cell(event),
            count,
            seed ->
                new double[] {
                  SCAN.noTests().seed(seed).run(setting.draw(event, seed).series()).changes().size()
                });
    return Mean.of(runs, r -> Math.signum(r[0])).value();
  }

  private static Table planted(Run run, List<Setting> settings) {
    Table table =
        new Table(
            "Series",
            "Each change",
            "Runs",
            "Near, in rows",
            "Placed, of 2",
            "Others",
            "Range holds",
            "Range, in rows",
            "False pairs",
            "At the true time");
    for (Setting full : settings) {
      for (Setting setting : run.quick() ? List.of(full) : List.of(full, full.weaker())) {
        int count = run.quick() ? 1 : setting.isCostly() ? 40 : 200;
        List<double[]> runs =
            run.replicates(setting.cell(Event.CHANGES), count, seed -> judge(setting, seed));
        double reported = Mean.of(runs, REPORTED).value();
        double placed = Mean.of(runs, PLACED).value();
        table.row(
            setting.name(),
            setting.coefficients() + " by " + setting.size(),
            count,
            setting.near(),
            fixed(placed, 2),
            fixed(reported - placed, 2),
            percent(Mean.of(runs, COVERED).value() / reported),
            fixed(Mean.of(runs, WIDTHS).value() / reported, 0),
            fixed(Mean.of(runs, FALSE_SHARES).value() / Mean.of(runs, TESTED).value(), 3),
            fixed(Mean.of(runs, FALSE_SHARE_AT_TRUTH).value(), 3));
      }
    }
    return table;
  }

  private static double[] judge(Setting setting, long seed) {
    History history = setting.draw(Event.CHANGES, seed);
    List<Integer> times = history.times();
    ScanResult result = SCAN.seed(seed).run(history.series());
    double[] figures = new double[FALSE_SHARE_AT_TRUTH + 1];
    figures[REPORTED] = result.changes().size();
    figures[PLACED] = setting.placed(times, rows(result));
    for (ChangePoint change : result.changes()) {
      figures[COVERED] +=
          times.stream().anyMatch(t -> change.earliest() <= t && t <= change.latest()) ? 1 : 0;
      figures[WIDTHS] += change.latest() - change.earliest();
      int[] within =
          IntStream.range(0, times.size())
              .filter(k -> times.get(k) > change.start() + setting.near())
              .filter(k -> times.get(k) < change.end() - setting.near())
              .toArray();
      result
          .whatChanged(change)
          .ifPresent(
              tests -> {
                figures[TESTED]++;
                figures[FALSE_SHARES] += falseShare(tests, history.models(), within);
              });
    }
    TestResult known =
        ChangeTests.atRate(0.1)
            .autoLags()
            .threads(1)
            .run(
                part(history.series(), 0, times.get(0)),
                part(history.series(), times.get(0), times.get(1)));
    figures[FALSE_SHARE_AT_TRUTH] = falseShare(known, history.models(), 0);
    return figures;
  }

  /** The share of the reported pairs that none of these planted changes touched. */
  private static double falseShare(TestResult tests, List<Model> models, int... changes) {
    int wrong = 0;
    for (PairChange pair : tests.pairs()) {
      int from = tests.channels().indexOf(pair.from());
      int to = tests.channels().indexOf(pair.to());
      boolean real = false;
      for (int k : changes) {
        List<double[][]> before = models.get(k).transitions();
        for (int lag = 0; lag < before.size(); lag++) {
          real |= before.get(lag)[from][to] != models.get(k + 1).transitions().get(lag)[from][to];
        }
      }
      wrong += real ? 0 : 1;
    }
    return wrong / (double) Math.max(1, tests.pairs().size());
  }

  static List<Integer> rows(ScanResult result) {
    return result.changes().stream().map(ChangePoint::row).toList();
  }

  static Series part(Series series, int from, int to) {
    Series part = Series.of(Arrays.copyOfRange(series.toArray(), from, to));
    return series.samplingRate().isEmpty()
        ? part
        : part.withSamplingRate(series.samplingRate().getAsDouble());
  }

  private static final String NULLS =
      """
      Every scan here runs at the [defaults](../../docs/scan.md), with the lags chosen from the data, \
      unless the text says otherwise. The EEG-like series have 19 channels at 100 Hz and follow the \
      VAR(5) models of the [location experiment](../location/README.md). The band-passed one keeps 2 \
      to 20 Hz, by a Butterworth filter. The dense series have 20 channels, the economic ones 5 \
      persistent channels, and the fMRI-like ones 10, behind the filters of the \
      [experiment on filtered data](../filtered/README.md). The long series have 5 channels, \
      and enough blocks to be scanned in windows too.

      ### Where the network stays the same

      The table gives the share of runs with any change. Under "All louder", the noise has four times \
      the variance in the middle third. Under "Some louder", each channel's variance also gets a \
      factor of its own, from 0.5 to 2, at both times. A share near 5% is uncertain by 3 points with \
      200 runs, and by 1.7 with 600.
      """;

  private static final String PLANTED =
      """
      ### Two planted changes

      At about a third and two thirds of the series, some coefficients move up or down. A change is \
      *placed* if a reported one lies near it, and *others* are the remaining reports of a run. \
      "Range holds" is the share of all reported changes whose range holds a true time, and the next \
      column is the mean width of a range.

      The tests of what changed use the rows on which the time was chosen. "False pairs" is their \
      false discovery rate at q = 0.1, over all reported changes, the false ones included. A weak \
      change is tested at half that rate. The limit for "weak" was set on other draws of the dense \
      series, after a lower one had left 0.139 in their second row. The last \
      column is that of the same tests when they are given the first true time. Behind a filter, a \
      change spreads to other pairs, which count as false in both columns.
      """;
}
