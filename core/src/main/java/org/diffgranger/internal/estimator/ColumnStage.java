package org.diffgranger.internal.estimator;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.diffgranger.Tuning;
import org.diffgranger.Warning;
import org.diffgranger.internal.contrast.SupportScorer;
import org.diffgranger.internal.lasso.LassoBatch;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.selection.ColumnChoice;
import org.diffgranger.internal.selection.ColumnFit;
import org.diffgranger.internal.selection.NuChoice;

/** The last step of the direct and the joint estimator: one lasso per target, fixed or tuned. */
final class ColumnStage {
  private ColumnStage() {}

  /** {@code residualScale} is as in {@link ColumnChoice#byAbic}. */
  static ColumnFit fit(LassoBatch lassos, double residualScale, Problem problem) {
    Workers workers = problem.workers();
    if (problem.settings().lambda().isPresent()) {
      double[] lambda = {problem.settings().lambda().getAsDouble()};
      return ColumnFit.at(lassos.path(lambda, workers).last(), 0);
    }
    workers.progress("Choosing lambda", 0, 1);
    if (problem.settings().tuning() == Tuning.EBIC) {
      return refitted(ColumnChoice.byEbic(lassos, problem.contrast(), workers), problem);
    }
    double a = problem.moments().stackedRows();
    return ColumnFit.of(ColumnChoice.byAbic(lassos, a, residualScale, workers), (j, beta) -> beta);
  }

  /** The extended BIC reports the refit of each chosen support, not its shrunken lasso solution. */
  static ColumnFit refitted(List<ColumnChoice> choices, Problem problem) {
    return ColumnFit.of(
        choices, (j, beta) -> SupportScorer.refit(problem.contrast(), j, beta.indices()));
  }

  /** The estimate, with what stage 1 did if there was one. */
  static Estimate estimate(Optional<NuChoice> stage1, ColumnFit fit) {
    Map<String, Double> violations = new HashMap<>(Map.of("stage2", fit.violation()));
    stage1.ifPresent(nu -> violations.put("stage1", nu.point().violation()));
    List<Warning> warnings = new ArrayList<>(stage1.map(NuChoice::warnings).orElse(List.of()));
    if (fit.stalled() > 0) {
      warnings.add(
          new Warning(
              "path-ended",
              "The search for lambda ended early for "
                  + fit.stalled()
                  + " targets, where a solve did not converge. The result uses converged"
                  + " solutions only. A looser tolerance lets the search go on."));
    }
    return new Estimate(
        fit.columns(),
        stage1.map(NuChoice::point),
        fit.penalties(),
        List.of(),
        violations,
        stage1.flatMap(NuChoice::curve).stream().toList(),
        warnings);
  }
}
