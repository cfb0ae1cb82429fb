package org.diffgranger.simulations.paper;

import static org.diffgranger.simulations.paper.RecoveryCurves.METHODS;
import static org.diffgranger.simulations.paper.RecoveryCurves.POINTS;
import static org.diffgranger.simulations.paper.RecoveryCurves.STEPS_PER_S;
import static org.diffgranger.simulations.paper.RecoveryCurves.position;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.diffgranger.Method;
import org.diffgranger.simulations.report.Claim;
import org.diffgranger.simulations.report.Figure;
import org.diffgranger.simulations.report.Plot;
import org.diffgranger.simulations.report.Plot.Point;
import org.diffgranger.simulations.report.Table;
import org.diffgranger.simulations.run.Mean;

/** The replicates of {@link RecoveryCurves} behind one panel: one lag, at one size. */
record RecoveryCell(String title, int d, int lag, int trueEdges, List<double[]> replicates) {
  static final String READING =
      """
      S1 and S2 are the paper's baselines, which estimate each network alone and subtract: S1 by the
      lasso, and S2 by the Dantzig selector. With `s` true edges, the table gives the true positives
      at `4s` edges. A lead is the paired
      difference in true positives, averaged along the curve from 0 to `6s` edges. One method
      beats another if the interval of its lead lies above zero. S1 and S2 report an edge wherever
      either of their two estimates has one, so influences that both series share count against them.
      """;

  private static final List<String> NAMES = List.of("direct", "S1 (lasso)", "S2 (Dantzig)");

  /** The panels of these cells. A note says where the two baselines cannot be told apart. */
  static Figure figure(String heading, int columns, List<RecoveryCell> cells) {
    List<String> hidden =
        IntStream.range(0, cells.size())
            .filter(k -> cells.get(k).baselinesCoincide())
            .mapToObj(k -> "(" + (char) ('a' + k) + ")")
            .toList();
    String where = hidden.size() == cells.size() ? "every panel" : String.join(", ", hidden);
    return Figure.of(columns, cells.stream().map(RecoveryCell::plot).toList())
        .headed(heading)
        .noted(
            "Bands are 95% confidence intervals."
                + (hidden.isEmpty()
                    ? ""
                    : " S2 lies under S1, on the same curve, in " + where + "."));
  }

  /** Whether their means are everywhere within a hundredth of the true edges of each other. */
  private boolean baselinesCoincide() {
    return IntStream.range(0, POINTS)
        .mapToDouble(
            k ->
                Mean.of(replicates, position(Method.LASSO, lag, k)).value()
                    - Mean.of(replicates, position(Method.DANTZIG, lag, k)).value())
        .allMatch(gap -> Math.abs(gap) <= 0.01 * trueEdges);
  }

  private Plot plot() {
    Plot plot = new Plot(title, "Edges reported, of " + d * d, "True positives, of " + trueEdges);
    for (Method method : METHODS) {
      List<Point> points = new ArrayList<>();
      for (int k = 0; k < POINTS; k++) {
        Mean mean = Mean.of(replicates, position(method, lag, k));
        points.add(new Point(edges(k), mean.value(), mean.lower(), mean.upper()));
      }
      plot.line(name(method), points);
    }
    double most = edges(POINTS - 1);
    return plot.reference(
        "chance", List.of(new Point(0, 0), new Point(most, most * trueEdges / (d * d))));
  }

  static Table table(List<RecoveryCell> cells) {
    List<String> header = new ArrayList<>(List.of("Setting", "s"));
    header.addAll(NAMES);
    header.addAll(List.of("Lead of direct over S1", "of direct over S2", "of S2 over S1"));
    Table table = new Table(header);
    for (RecoveryCell cell : cells) {
      List<Object> row = new ArrayList<>(List.of(cell.title, cell.trueEdges));
      for (Method method : METHODS) {
        row.add(Mean.of(cell.replicates, position(method, cell.lag, 4 * STEPS_PER_S)).text(1));
      }
      row.add(cell.lead(Method.DIRECT, Method.LASSO).text(2));
      row.add(cell.lead(Method.DIRECT, Method.DANTZIG).text(2));
      row.add(cell.lead(Method.DANTZIG, Method.LASSO).text(2));
      table.row(row);
    }
    return table;
  }

  /** The claim that one method beats another in every cell. */
  static Claim beats(String paper, Method winner, Method loser, List<RecoveryCell> cells) {
    return new Claim(
        paper,
        cells.stream()
            .map(cell -> cell.lead(winner, loser).text(2) + " (" + cell.title + ")")
            .collect(Collectors.joining("; ", "Its lead in true positives is ", ".")),
        cells.stream().allMatch(cell -> cell.lead(winner, loser).lower() > 0));
  }

  /** What happened on the way to the curves. */
  static Table diagnostics(List<RecoveryCell> cells) {
    Table table =
        new Table("Setting", "Models redrawn", "ν raised", "Nonzeros in stage 1", "‖A(second)‖₂");
    for (RecoveryCell cell : cells) {
      table.row(
          cell.title,
          cell.total(RecoveryCurves.REDRAWS),
          cell.total(RecoveryCurves.NU_RAISED),
          Mean.of(cell.replicates, RecoveryCurves.STAGE1_NONZEROS).text(1),
          Mean.of(cell.replicates, RecoveryCurves.SECOND_NORM).text(3));
    }
    return table;
  }

  long total(int position) {
    return Math.round(replicates.stream().mapToDouble(values -> values[position]).sum());
  }

  private Mean lead(Method one, Method other) {
    return Mean.of(
        replicates,
        values ->
            IntStream.range(0, POINTS)
                .mapToDouble(k -> values[position(one, lag, k)] - values[position(other, lag, k)])
                .average()
                .orElseThrow());
  }

  private double edges(int point) {
    return (double) point * trueEdges / STEPS_PER_S;
  }

  private static String name(Method method) {
    return NAMES.get(METHODS.indexOf(method));
  }
}
