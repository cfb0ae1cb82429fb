package org.diffgranger.internal.estimator;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.diffgranger.Tuning;
import org.diffgranger.Warning;
import org.diffgranger.internal.contrast.SupportScorer;
import org.diffgranger.internal.lasso.LassoBatch;
import org.diffgranger.internal.lasso.SparseSolution;
import org.diffgranger.internal.linalg.SparseVector;
import org.diffgranger.internal.selection.ColumnChoice;

/** The last step of the direct and the joint estimator: one lasso per target, fixed or tuned. */
final class ColumnStage {
  private ColumnStage() {}

  /** {@code residualScale} is as in {@link ColumnChoice#byAbic}. */
  static Estimate estimate(LassoBatch lassos, double residualScale, Problem problem) {
    if (problem.settings().lambda().isPresent()) {
      double lambda = problem.settings().lambda().getAsDouble();
      SparseSolution solution = lassos.path(new double[] {lambda}, problem.workers()).last();
      List<SparseVector> columns = solution.estimate().columnList();
      return estimate(
          columns, Collections.nCopies(columns.size(), lambda), solution.violation(), List.of());
    }
    problem.workers().progress("Choosing lambda", 0, 1);
    if (problem.settings().tuning() == Tuning.EBIC) {
      return refitted(ColumnChoice.byEbic(lassos, problem.contrast(), problem.workers()), problem);
    }
    List<ColumnChoice> choices =
        ColumnChoice.byAbic(
            lassos, problem.moments().stackedRows(), residualScale, problem.workers());
    return chosen(choices.stream().map(choice -> choice.point().beta()).toList(), choices);
  }

  /** The extended BIC reports the refit of each chosen support, not its shrunken lasso solution. */
  static Estimate refitted(List<ColumnChoice> choices, Problem problem) {
    return chosen(
        IntStream.range(0, choices.size())
            .mapToObj(
                j ->
                    SupportScorer.refit(
                        problem.contrast(), j, choices.get(j).point().beta().indices()))
            .toList(),
        choices);
  }

  private static Estimate chosen(List<SparseVector> columns, List<ColumnChoice> choices) {
    long stalled = choices.stream().filter(ColumnChoice::stalled).count();
    return estimate(
        columns,
        choices.stream().map(choice -> choice.point().penalty()).toList(),
        choices.stream().mapToDouble(choice -> choice.point().violation()).max().orElseThrow(),
        stalled == 0
            ? List.of()
            : List.of(
                new Warning(
                    "path-ended",
                    "The search for lambda ended early for "
                        + stalled
                        + " targets, where a solve did not converge. The result uses converged"
                        + " solutions only. A looser tolerance lets the search go on.")));
  }

  private static Estimate estimate(
      List<SparseVector> columns, List<Double> lambda, double violation, List<Warning> warnings) {
    return new Estimate(
        columns,
        Optional.empty(),
        lambda,
        List.of(),
        Map.of("stage2", violation),
        List.of(),
        warnings);
  }
}
