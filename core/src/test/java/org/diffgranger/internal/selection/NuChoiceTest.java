package org.diffgranger.internal.selection;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.PrimitiveIterator;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.diffgranger.Naive;
import org.diffgranger.internal.dtrace.DTraceSolver;
import org.diffgranger.internal.lasso.ColumnPoint;
import org.diffgranger.internal.linalg.SparseVector;
import org.diffgranger.internal.run.Workers;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Stage 2 is replaced by given scores for one target, whose edges cost 10. */
class NuChoiceTest {
  @ParameterizedTest(name = "order {0}, {1} rows, {2} at nu_max and {3} at 0")
  @CsvSource({
    "64, 1280, 100, 201, 2",
    "64, 1280, 100, 199, 6",
    "64, 1280, 10, 39, 6",
    "64, 1279, 100, 201, 6",
    "63, 1280, 100, 201, 6"
  })
  void onlyADecisiveZeroSkipsTheWalk(
      int order, int rows, double atNuMax, double atZero, int candidates) {
    Random random = new Random(1);
    // In the order in which they are asked for: the first step of the walk would beat both ends.
    PrimitiveIterator.OfDouble scores = DoubleStream.of(atNuMax, atZero, 500, 0, 0, 0).iterator();
    Workers workers = Workers.of(1);
    try (DTraceSolver solver =
        new DTraceSolver(
            Naive.covariance(200, order, 0.3, random).toArray(),
            Naive.covariance(200, order, 0, random).toArray(),
            1e-4,
            workers)) {
      NuChoice choice =
          NuChoice.byEbic(
              solver,
              deltaOmega ->
                  List.of(
                      new ColumnChoice(
                          new ColumnPoint(1, SparseVector.EMPTY, 0), scores.nextDouble(), false)),
              rows,
              10,
              workers);
      List<Double> values = choice.curve().orElseThrow().values();
      assertThat(values).hasSize(candidates).startsWith(solver.nuMax()).endsWith(0.0);
      assertThat(choice.point().nu()).isEqualTo(values.get(1));
      assertThat(choice.warnings()).isEmpty();
    }
  }
}
