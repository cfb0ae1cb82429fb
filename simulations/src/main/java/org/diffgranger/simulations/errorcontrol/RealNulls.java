package org.diffgranger.simulations.errorcontrol;

import static org.diffgranger.simulations.errorcontrol.Goals.percent;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.diffgranger.DiffGranger;
import org.diffgranger.Fit;
import org.diffgranger.Series;
import org.diffgranger.Warning;
import org.diffgranger.simulations.report.Figure;
import org.diffgranger.simulations.report.Plot;
import org.diffgranger.simulations.report.Section;
import org.diffgranger.simulations.report.Table;
import org.diffgranger.simulations.run.Experiment;
import org.diffgranger.simulations.run.Mean;
import org.diffgranger.simulations.run.Run;

/** The edge tests on real recordings: where nothing differs, and where something does. */
public record RealNulls(List<Recording> recordings) implements Experiment {
  private static final DiffGranger TESTS = DiffGranger.direct().fdr(TestedCell.RATE).threads(1);

  /** The ways in which each deal is tested. All but the first use blocks. */
  private static final List<String> WAYS =
      List.of(
          "no blocks",
          "blocks of 1 s",
          "suggested blocks",
          "blocks of 1 s, joined",
          "blocks of 1 s, 3 lags");

  // A replicate has these for each way, and last the block that was suggested, or 0.
  private static final int EDGES = 0;
  private static final int GLOBAL = 1;
  private static final int FIGURES = 2;

  @Override
  public Section run(Run run) {
    int count = run.quick() ? 2 : 200;
    Goals goals = new Goals();
    Table nulls = new Table("Recording", "Tests", "Any edge", "Mean edges", "Global test at 5%");
    Table contrasts = new Table("Contrast", "Lags", "Block", "Edges", "Of", "Global p", "Warnings");
    List<Plot> panels = new ArrayList<>();
    List<String> advice = new ArrayList<>();
    for (Recording recording : recordings) {
      String name = recording.restName();
      List<double[]> replicates =
          run.replicates(
              name + ", data " + recording.fingerprint(),
              count,
              seed -> replicate(recording, seed));
      Plot panel = NullCurves.panel("Dealt from: " + name);
      double worst = 0;
      for (int way = 0; way < WAYS.size(); way++) {
        int at = way * FIGURES;
        double any = Mean.of(replicates, r -> r[at + EDGES] > 0 ? 1 : 0).value();
        worst = way > 0 ? Math.max(worst, any) : worst;
        nulls.row(
            name,
            WAYS.get(way),
            percent(any),
            Table.fixed(Mean.of(replicates, at + EDGES).value(), 1),
            percent(NullCurves.rejected(replicates, at + GLOBAL, 0.05).value()));
        panel.line(WAYS.get(way), NullCurves.curve(replicates, at + GLOBAL));
      }
      panels.add(panel);
      advice.add(advice(name, replicates));
      int edges = contrast(recording, run, contrasts);
      goals
          .add(
              "Runs with any edge, with blocks: " + name,
              "at most 20%",
              percent(worst) + " at worst",
              worst <= 0.2)
          .add(
              "Edges with blocks of 1 s: " + name + " against " + recording.otherName(),
              "at least 1",
              "" + edges,
              edges > 0);
    }
    return goals
        .section(
            "Edge tests on real recordings",
            "With blocks the tests seldom find an edge where nothing differs, and real contrasts"
                + " still show edges.")
        .text(
            "### Where nothing differs\n\nOne state of a recording is cut into seconds, which are"
                + " dealt at random to two sides, "
                + count
                + " times. The tests run at q = 0.1 and, unless stated, one lag. Each second is a"
                + " trial. “Joined” pastes each side's seconds into one series, jumps and all."
                + " “Suggested” uses the block that the warning of the run without blocks names, or"
                + " none if there is no warning. "
                + String.join(" ", advice))
        .table("nulls", nulls)
        .figure(
            "null-curves",
            "Rejections of the global test against its level",
            Figure.of(panels.size(), panels))
        .text(
            "### Real contrasts\n\nNobody knows the true edges here. Their number shows that these"
                + " differences are not sparse.")
        .table("contrasts", contrasts)
        .text(
            "The seizure recording is B. Malow's, from Ombao, von Sachs and Guo (2005). The eyes"
                + " recording is subject 3 of PhysioNet's EEG Motor Movement/Imagery data, by"
                + " Schalk et al. (2004), without its closing 128 rows of zeros.");
  }

  private static double[] replicate(Recording recording, long seed) {
    List<Series> sides = recording.deal(seed);
    Series first = sides.get(0);
    Series second = sides.get(1);
    DiffGranger blocked = TESTS.block(recording.hertz());
    Fit plain = TESTS.fit(first, second);
    OptionalInt suggested = suggestion(plain);
    List<Fit> fits =
        List.of(
            plain,
            blocked.fit(first, second),
            suggested.isPresent() ? TESTS.block(suggested.getAsInt()).fit(first, second) : plain,
            blocked.fit(Series.of(first.toArray()), Series.of(second.toArray())),
            blocked.lags(3).fit(first, second));
    double[] figures = new double[WAYS.size() * FIGURES + 1];
    for (int way = 0; way < WAYS.size(); way++) {
      figures[way * FIGURES + EDGES] = fits.get(way).edges().size();
      figures[way * FIGURES + GLOBAL] = fits.get(way).globalPValue().orElseThrow();
    }
    figures[figures.length - 1] = suggested.orElse(0);
    return figures;
  }

  private static String advice(String name, List<double[]> replicates) {
    double[] sizes =
        replicates.stream()
            .mapToDouble(r -> r[r.length - 1])
            .filter(size -> size > 0)
            .sorted()
            .toArray();
    return "For “"
        + name
        + "” it came in "
        + percent((double) sizes.length / replicates.size())
        + " of runs"
        + (sizes.length > 0
            ? ", with a median of " + Math.round(sizes[sizes.length / 2]) + " rows."
            : ".");
  }

  /** Adds rows to the table, and returns the edges at one lag with blocks of a second. */
  private static int contrast(Recording recording, Run run, Table table) {
    DiffGranger plain = TESTS.threads(run.threads());
    DiffGranger blocked = plain.block(recording.hertz());
    List<Fit> fits =
        (run.quick() ? List.of(plain, blocked) : List.of(plain, blocked, blocked.lags(3)))
            .stream().map(tests -> tests.fit(recording.rest(), recording.other())).toList();
    for (Fit fit : fits) {
      double p = fit.globalPValue().orElseThrow();
      OptionalInt block = fit.settings().block();
      table.row(
          recording.restName() + " against " + recording.otherName(),
          fit.lags(),
          block.isPresent() ? block.getAsInt() + " rows" : "none",
          fit.edges().size(),
          fit.lags() * fit.channels().size() * fit.channels().size(),
          p < 1e-6 ? "< 0.000001" : Table.fixed(p, 6),
          fit.warnings().stream().map(Warning::code).collect(Collectors.joining(", ")));
    }
    return fits.get(1).edges().size();
  }

  private static OptionalInt suggestion(Fit fit) {
    return fit.warnings().stream()
        .filter(warning -> warning.code().equals("needs-block"))
        .mapToInt(warning -> warning.figures().getOrDefault("block", 0.0).intValue())
        .findFirst();
  }
}
