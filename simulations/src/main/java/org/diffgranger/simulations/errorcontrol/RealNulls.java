package org.diffgranger.simulations.errorcontrol;

import static org.diffgranger.simulations.report.Table.percent;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.diffgranger.ChangeTests;
import org.diffgranger.Series;
import org.diffgranger.TestResult;
import org.diffgranger.Warning;
import org.diffgranger.simulations.report.Figure;
import org.diffgranger.simulations.report.Plot;
import org.diffgranger.simulations.report.Section;
import org.diffgranger.simulations.report.Table;
import org.diffgranger.simulations.run.Experiment;
import org.diffgranger.simulations.run.Mean;
import org.diffgranger.simulations.run.Run;

/** The tests on real recordings: where nothing differs, and where something does. */
public record RealNulls(List<Recording> recordings) implements Experiment {
  private static final ChangeTests TESTS = ChangeTests.atRate(TestedCell.RATE).threads(1);
  private static final int REAL_LAGS = 5;

  /** A way to test a deal. A joined side has its seconds pasted into one series. */
  private record Way(String name, int lags, boolean blocks, boolean joined) {
    TestResult test(List<Series> sides) {
      List<Series> both = joined ? sides.stream().map(s -> Series.of(s.toArray())).toList() : sides;
      return (blocks ? TESTS : TESTS.noBlocks()).lags(lags).run(both.get(0), both.get(1));
    }
  }

  private static final List<Way> WAYS =
      List.of(
          new Way("1 lag", 1, true, false),
          new Way(REAL_LAGS + " lags", REAL_LAGS, true, false),
          new Way("1 lag, joined", 1, true, true),
          new Way("1 lag, blocks off", 1, false, false));

  // Positions in a replicate.
  private static final int EDGES = 0;
  private static final int PAIRS = 1;
  private static final int OPEN = 2;
  private static final int GLOBAL = 3;
  private static final int BLOCK = 4;

  @Override
  public Section run(Run run) {
    int count = run.quick() ? 2 : 200;
    Table nulls =
        new Table(
            "Recording",
            "Tests",
            "Median block",
            "Any edge",
            "Any pair",
            "Any pair or open change",
            "Mean edges",
            "Global test at 5%");
    Table contrasts =
        new Table(
            "Contrast",
            "Lags",
            "Block",
            "Pairs",
            "Of",
            "Edges",
            "Open changes",
            "Global p",
            "Warnings");
    List<Plot> panels = new ArrayList<>();
    double worst = 0;
    double worstOpen = 0;
    for (Recording recording : recordings) {
      Plot panel = NullCurves.panel("Dealt from: " + recording.restName());
      for (Way way : WAYS) {
        List<double[]> replicates =
            run.replicates(
                recording.restName() + ", " + way.name + ", data " + recording.fingerprint(),
                count,
                seed -> figures(way.test(recording.deal(seed))));
        double anyPair = Shares.of(replicates, r -> r[PAIRS] > 0);
        double anything = Shares.of(replicates, r -> r[PAIRS] + r[OPEN] > 0);
        worst = way.blocks ? Math.max(worst, anyPair) : worst;
        worstOpen = way.blocks ? Math.max(worstOpen, anything) : worstOpen;
        nulls.row(
            recording.restName(),
            way.name,
            block(replicates.stream().mapToInt(r -> (int) r[BLOCK]).sorted().toArray()[count / 2]),
            percent(Shares.of(replicates, r -> r[EDGES] > 0)),
            percent(anyPair),
            percent(anything),
            Table.fixed(Mean.of(replicates, EDGES).value(), 1),
            percent(NullCurves.rejected(replicates, GLOBAL, 0.05).value()));
        panel.line(way.name, NullCurves.curve(replicates, GLOBAL));
      }
      panels.add(panel);
      addContrast(recording, 1, run, contrasts);
      addContrast(recording, REAL_LAGS, run, contrasts);
    }
    return page(nulls, contrasts, Figure.of(panels.size(), panels), worst, worstOpen, count);
  }

  private static Section page(
      Table nulls, Table contrasts, Figure curves, double worst, double worstOpen, int count) {
    return new Section(
            "The tests on real recordings",
            "Real EEG against itself shows a changed pair in at most "
                + percent(worst)
                + " of runs, at a nominal 10%",
            "Counting changes whose source stays open, it is "
                + percent(worstOpen)
                + ". The real contrasts are far from sparse.")
        .text(
            "### Where nothing differs\n\n"
                + "One state of a recording is cut into seconds, which are dealt at random to two"
                + " sides, "
                + count
                + " times a row. Each second is a trial, except that “joined” pastes each side's"
                + " seconds into one series, jumps and all. The tests run at q = 0.1 and choose"
                + " their own blocks. “Blocks off” shows what they would find without.")
        .table("nulls", nulls)
        .figure("null-curves", "Rejections of the global test against its level", curves)
        .text(
            "### Real contrasts\n\n"
                + "Nobody knows the true changes here. Their number shows that these differences"
                + " are not sparse.")
        .table("contrasts", contrasts)
        .text(
            "The seizure recording is B. Malow's, from Ombao, von Sachs and Guo (2005). The eyes"
                + " recording is subject 3 of PhysioNet's EEG Motor Movement/Imagery data, by"
                + " Schalk et al. (2004), without its closing 128 rows of zeros.");
  }

  private static double[] figures(TestResult result) {
    return new double[] {
      result.edges().size(),
      result.pairs().size(),
      result.openChanges().size(),
      result.globalPValue(),
      result.block().orElse(0)
    };
  }

  private static void addContrast(Recording recording, int lags, Run run, Table table) {
    TestResult result =
        TESTS.threads(run.threads()).lags(lags).run(recording.rest(), recording.other());
    double p = result.globalPValue();
    table.row(
        recording.restName() + " against " + recording.otherName(),
        lags,
        block(result.block().orElse(0)),
        result.pairs().size(),
        result.channels().size() * result.channels().size(),
        result.edges().size(),
        result.openChanges().size(),
        p < 1e-6 ? "< 0.000001" : Table.fixed(p, 6),
        result.warnings().stream().map(Warning::code).collect(Collectors.joining(", ")));
  }

  private static String block(int rows) {
    return rows > 0 ? rows + " rows" : "none";
  }
}
