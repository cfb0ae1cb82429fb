package org.diffgranger.simulations.errorcontrol;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.diffgranger.DiffGranger;
import org.diffgranger.Method;
import org.diffgranger.Tuning;
import org.diffgranger.simulations.report.Table;
import org.diffgranger.simulations.run.Run;

/** The point estimators, each with its own tuning, on the same draws. */
final class EstimatorTable {
  private record Contender(String name, DiffGranger estimator) {}

  private static final List<Contender> CONTENDERS =
      List.of(
          new Contender("direct", DiffGranger.direct()),
          new Contender("direct, aBIC", DiffGranger.direct().tuning(Tuning.ABIC)),
          new Contender("joint", DiffGranger.joint()),
          new Contender("S1 (lasso)", DiffGranger.of(Method.LASSO)),
          new Contender("S2 (dantzig)", DiffGranger.of(Method.DANTZIG)));

  private EstimatorTable() {}

  static Table run(List<Scenario> scenarios, int count, Run run) {
    Table table =
        new Table(
            Stream.concat(Stream.of("Design", "d", "n"), CONTENDERS.stream().map(Contender::name))
                .toList());
    for (Scenario scenario : scenarios) {
      List<double[]> replicates =
          run.replicates(
              "estimators, " + scenario.label(), count, seed -> replicate(scenario.draw(seed)));
      List<Object> row =
          new ArrayList<>(List.of(scenario.name(), scenario.channels(), scenario.rows()));
      for (int c = 0; c < CONTENDERS.size(); c++) {
        row.add(new Tally(replicates, 2 * c).text());
      }
      table.row(row);
    }
    return table;
  }

  private static double[] replicate(Scenario.Draw draw) {
    return CONTENDERS.stream()
        .map(c -> c.estimator.lags(draw.lags()).threads(1).fit(draw.first(), draw.second()))
        .flatMapToDouble(fit -> Arrays.stream(Tally.count(fit, draw.delta())))
        .toArray();
  }
}
