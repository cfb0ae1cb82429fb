package org.diffgranger.internal.baseline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.diffgranger.TuningCurve;
import org.diffgranger.internal.lasso.SparsePath;
import org.diffgranger.internal.lasso.SparseSolution;
import org.diffgranger.internal.linalg.Kernels;
import org.diffgranger.internal.linalg.SparseVector;
import org.diffgranger.internal.selection.Abic;
import org.diffgranger.internal.selection.ColumnChoice;
import org.diffgranger.internal.selection.SupportSearch;
import org.diffgranger.internal.solver.Penalties;

/**
 * The estimate of one series' {@code A}, at fixed or tuned penalties.
 *
 * @param eta the penalty of each target
 * @param stalled whether a search was cut short because a solve did not converge
 */
record EtaChoice(
    List<SparseVector> columns,
    List<Double> eta,
    double violation,
    List<TuningCurve> curves,
    boolean stalled) {
  /** The aBIC's path is deepened by this many penalties at a time: its last ones cost the most. */
  private static final int DEEPENING = 6;

  static EtaChoice at(SparseSolution solution, List<TuningCurve> curves, boolean stalled) {
    List<SparseVector> columns = columnsOf(solution);
    return new EtaChoice(
        columns,
        Collections.nCopies(columns.size(), solution.penalty()),
        solution.violation(),
        curves,
        stalled);
  }

  /** A penalty for each target, by {@link EquationEbic}. The estimate is the refit. */
  static EtaChoice byEbic(SeriesFit series) {
    List<ColumnChoice> choices =
        series.search(
            (j, etaMax) -> new SupportSearch(etaMax, new EquationEbic(series.moments, j)));
    List<SparseVector> refits = new ArrayList<>();
    for (int j = 0; j < choices.size(); j++) {
      int[] support = choices.get(j).point().beta().indices();
      refits.add(new EquationEbic(series.moments, j).refit(support).coefficients());
    }
    return new EtaChoice(
        refits,
        choices.stream().map(choice -> choice.point().penalty()).toList(),
        choices.stream().mapToDouble(choice -> choice.point().violation()).max().orElseThrow(),
        List.of(),
        choices.stream().anyMatch(ColumnChoice::stalled));
  }

  /**
   * One penalty for the series, as in the paper: it minimises {@code a·‖ΣA − Θ‖max + log(a)·|A|₀},
   * with {@code a = n − p + 1}.
   */
  static EtaChoice byAbic(SeriesFit series) {
    double a = series.moments.stackedRows();
    double etaMax = series.etaMax();
    double[] grid = Arrays.stream(Penalties.FINE_GRID).map(share -> share * etaMax).toArray();
    List<Double> etas = new ArrayList<>();
    List<Double> scores = new ArrayList<>();
    int best = 0;
    boolean pastHope = false;
    SparsePath path;
    do {
      path = series.path(Arrays.copyOf(grid, Math.min(grid.length, etas.size() + DEEPENING)));
      for (int k = etas.size(); k < path.solutions().size() && !pastHope; k++) {
        List<SparseVector> columns = columnsOf(path.solutions().get(k));
        long nonzeros = columns.stream().mapToLong(SparseVector::size).sum();
        etas.add(grid[k]);
        scores.add(Abic.of(a, residual(series, columns), nonzeros));
        best = scores.get(k) < scores.get(best) ? k : best;
        pastHope = Abic.isPastHope(a, nonzeros, scores.get(best));
      }
    } while (!pastHope && path.earlyEnd().isEmpty() && etas.size() < grid.length);
    return at(
        path.solutions().get(best),
        List.of(
            new TuningCurve("eta", "aBIC of the " + series.name + " series", etas, scores, best)),
        !pastHope && path.earlyEnd().isPresent());
  }

  static List<SparseVector> columnsOf(SparseSolution solution) {
    return solution.estimate().columnList();
  }

  private static double residual(SeriesFit series, List<SparseVector> columns) {
    double worst = 0;
    for (int j = 0; j < columns.size(); j++) {
      SparseVector beta = columns.get(j);
      double[] miss = Arrays.stream(series.targets[j]).map(value -> -value).toArray();
      Kernels.ACTIVE.addRows(
          series.moments.sigma(), beta.indices(), beta.values(), 0, beta.size(), miss);
      worst = Math.max(worst, Kernels.ACTIVE.maxAbs(miss, 0, miss.length));
    }
    return worst;
  }
}
