package org.diffgranger.simulations.paper;

import static org.diffgranger.simulations.report.Table.fixed;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.diffgranger.Matrix;
import org.diffgranger.RecoveryConditions;
import org.diffgranger.simulations.design.Precisions;
import org.diffgranger.simulations.report.Claim;
import org.diffgranger.simulations.report.Section;
import org.diffgranger.simulations.report.Table;
import org.diffgranger.simulations.run.Experiment;
import org.diffgranger.simulations.run.Mean;
import org.diffgranger.simulations.run.Run;

/**
 * Section 3.3: how often the irrepresentability condition holds, under each reading of the text.
 */
public final class ConditionsTable implements Experiment {
  private static final List<Integer> DIMENSIONS = List.of(10, 20, 30, 40, 50);
  private static final List<Integer> SUPPORTS = List.of(6, 12, 18);

  /** The paper's table 1, in percent: a row for each support and a column for each dimension. */
  private static final double[][] PUBLISHED = {
    {100, 12.9, 0, 0, 0}, {100, 4.9, 0, 0, 0}, {100, 3.1, 0, 0, 0}
  };

  /** Percentages this close agree: about three standard errors of a difference, at 1,000 draws. */
  private static final double CLOSE = 5;

  /** Positions in a replicate. */
  private static final int ROW_SUM = 0;

  private static final int COLUMN_SUM = 1;
  private static final int INCOHERENCE = 2;

  /** The draws of one reading of the graph's size, by support and then by dimension. */
  private record Draws(String graph, List<List<double[]>> cells) {
    Reading percent(String name, Predicate<double[]> holds) {
      return mean(name, values -> holds.test(values) ? 100 : 0);
    }

    Reading mean(String name, ToDoubleFunction<double[]> figure) {
      double[][] table = new double[SUPPORTS.size()][DIMENSIONS.size()];
      for (int k = 0; k < cells.size(); k++) {
        table[k / DIMENSIONS.size()][k % DIMENSIONS.size()] = Mean.of(cells.get(k), figure).value();
      }
      return new Reading(name + ", " + graph, table);
    }
  }

  private record Reading(String name, double[][] table) {
    /** The cells that agree with the published ones, among the dimensions accepted. */
    int agreeing(Predicate<Integer> dimension) {
      int count = 0;
      for (int s = 0; s < table.length; s++) {
        for (int d = 0; d < table[s].length; d++) {
          boolean close = Math.abs(table[s][d] - PUBLISHED[s][d]) <= CLOSE;
          count += close && dimension.test(DIMENSIONS.get(d)) ? 1 : 0;
        }
      }
      return count;
    }
  }

  @Override
  public Section run(Run run) {
    int count = run.quick() ? 5 : 1000;
    List<Draws> graphs = List.of(draws(run, count, "entries", 10), draws(run, count, "edges", 5));
    List<Reading> rows =
        graphs.stream().map(g -> g.percent("row sum", v -> v[ROW_SUM] < 1)).toList();
    List<Reading> all = new ArrayList<>(rows);
    graphs.forEach(g -> all.add(g.percent("column sum", v -> v[COLUMN_SUM] < 1)));
    List<Claim> claims = claims(rows, all);
    all.add(0, new Reading("published", PUBLISHED));
    List<Reading> incoherence = new ArrayList<>();
    graphs.forEach(g -> incoherence.add(g.percent("holds (%)", v -> v[INCOHERENCE] <= 1)));
    graphs.forEach(g -> incoherence.add(g.mean("mean ratio", v -> v[INCOHERENCE])));
    List<Reading> sizes = new ArrayList<>();
    graphs.forEach(g -> sizes.add(g.mean("row sum", v -> v[ROW_SUM])));
    graphs.forEach(g -> sizes.add(g.mean("column sum", v -> v[COLUMN_SUM])));
    return Section.judging("Table 1 of the paper: the irrepresentability condition", claims)
        .text(
            """
            The percentage of %s draws in which the condition holds. As printed, it bounds the
            largest absolute **row sum** of `Γ[Sᶜ,S] Γ[S,S]⁻¹` by 1; the matrix 1-norm is the
            largest **column sum**. The graph has `d(d−1)/5` nonzero **entries** off the diagonal
            as printed, or that many **edges**, which is twice as dense. Cells agree if they are
            within %s points. `s` counts the entries in which the two precision matrices differ.
            """
                .formatted(count, fixed(CLOSE, 0)))
        .table("irrepresentability", table(all, 1))
        .text("The mean size of those sums shows how far each reading is from the bound of 1.")
        .data("sums", table(sizes, 3))
        .text(
            "The mutual incoherence condition on the same draws. It holds if the ratio of its two"
                + " sides is at most 1.")
        .table("incoherence", table(incoherence, 1));
  }

  private static List<Claim> claims(List<Reading> printed, List<Reading> all) {
    int cells = SUPPORTS.size() * DIMENSIONS.size();
    Reading asPrinted = closest(printed);
    Reading pattern = closest(all);
    double least = Double.POSITIVE_INFINITY;
    for (double[] row : asPrinted.table) {
      for (double percent : row) {
        least = Math.min(least, percent);
      }
    }
    return List.of(
        new Claim(
            "The condition, as printed, holds as often as the table says.",
            "%s of %s cells agree. In the cell where it holds least often, it holds in %s%% of the draws."
                .formatted(asPrinted.agreeing(d -> true), cells, fixed(least, 1)),
            asPrinted.agreeing(d -> true) == cells),
        new Claim(
            "Under some reading, it holds at d = 10 and fails from d = 30 on.",
            "With “%s”, %s of those %s cells agree. At d = 20, %s of 3 do."
                .formatted(
                    pattern.name,
                    pattern.agreeing(d -> d != 20),
                    cells - SUPPORTS.size(),
                    pattern.agreeing(d -> d == 20)),
            pattern.agreeing(d -> d != 20) == cells - SUPPORTS.size()));
  }

  private static Reading closest(List<Reading> readings) {
    return readings.stream()
        .max(Comparator.comparingInt(reading -> reading.agreeing(d -> true)))
        .orElseThrow();
  }

  /** The graph has {@code d(d − 1)/divisor} edges. */
  private static Draws draws(Run run, int count, String graph, int divisor) {
    List<List<double[]>> cells = new ArrayList<>();
    for (int support : SUPPORTS) {
      for (int d : DIMENSIONS) {
        cells.add(
            run.replicates(
                graph + ", s = " + support + ", d = " + d,
                count,
                seed ->
                    replicate(
                        Precisions.randomGraph(d, d * (d - 1) / divisor, support / 2, seed))));
      }
    }
    return new Draws(graph, cells);
  }

  private static double[] replicate(Precisions drawn) {
    RecoveryConditions conditions =
        RecoveryConditions.of(
            Matrix.of(drawn.sigma1()), Matrix.of(drawn.sigma2()), Matrix.of(drawn.deltaOmega()));
    return new double[] {
      conditions.irrepresentability(),
      conditions.irrepresentabilityByColumn(),
      conditions.mutualIncoherence()
    };
  }

  private static Table table(List<Reading> readings, int decimals) {
    List<String> header = new ArrayList<>(List.of("s", "Reading"));
    DIMENSIONS.forEach(d -> header.add("d = " + d));
    Table table = new Table(header);
    for (int s = 0; s < SUPPORTS.size(); s++) {
      for (Reading reading : readings) {
        List<Object> row = new ArrayList<>(List.of(SUPPORTS.get(s), reading.name));
        for (double value : reading.table[s]) {
          row.add(fixed(value, decimals));
        }
        table.row(row);
      }
    }
    return table;
  }
}
