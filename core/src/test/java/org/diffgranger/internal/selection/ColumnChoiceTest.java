package org.diffgranger.internal.selection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.diffgranger.Series;
import org.diffgranger.internal.contrast.Contrast;
import org.diffgranger.internal.contrast.SupportScorer;
import org.diffgranger.internal.lasso.LassoBatch;
import org.diffgranger.internal.lasso.SparseSolution;
import org.diffgranger.internal.linalg.Dense;
import org.diffgranger.internal.moments.PairMoments;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.series.ScaledPair;
import org.diffgranger.internal.series.SeriesData;
import org.diffgranger.internal.simulate.Designs;
import org.diffgranger.internal.solver.Penalties;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ColumnChoiceTest {
  private static final Workers WORKERS = Workers.of(2);

  /** The reference solves each target alone, and scores every support from scratch. */
  @ParameterizedTest(name = "{0} channels, {1} lags, {2} rows")
  @CsvSource({"70, 1, 500", "36, 3, 700", "40, 2, 70", "6, 2, 900"})
  void panelsAndShortcutsChooseWhatAPlainWalkDoes(int d, int lags, int rows) {
    Designs.Pair models = Designs.persistent(d, d);
    ScaledPair pair =
        ScaledPair.of(
            data(models.first().simulate(rows, 1)),
            data(models.second().simulate(rows, 2)),
            false,
            Collections.nCopies(d, "x"),
            WORKERS);
    try (PairMoments moments = PairMoments.of(pair, lags, WORKERS);
        Contrast contrast = Contrast.of(moments, WORKERS)) {
      List<ColumnChoice> choices =
          ColumnChoice.byEbic(new LassoBatch(contrast.h(), contrast.u(), 1e-7), contrast, WORKERS);
      for (int j = 0; j < d; j++) {
        assertThat(choices.get(j).score()).isCloseTo(plainWalk(contrast, j), within(1e-7));
      }
      assertThat(rows < 100 || choices.stream().anyMatch(choice -> choice.score() > 0)).isTrue();
    }
  }

  private static double plainWalk(Contrast contrast, int target) {
    LassoBatch alone = new LassoBatch(contrast.h(), new double[][] {contrast.u()[target]}, 1e-7);
    double[] grid =
        Arrays.stream(Penalties.FINE_GRID).map(s -> s * Dense.maxAbs(alone.targets())).toArray();
    double best = 0;
    int[] previous = {};
    int misses = 0;
    for (SparseSolution solution : alone.path(grid, WORKERS).solutions()) {
      int[] support = solution.estimate().columnList().get(0).indices();
      if (misses < 5 && !Arrays.equals(support, previous)) {
        previous = support;
        double score = new SupportScorer(contrast, target).score(support);
        misses = score > best ? 0 : misses + 1;
        best = Math.max(best, score);
      }
    }
    return best;
  }

  private static SeriesData data(Series series) {
    double[][] rows = series.toArray();
    return new SeriesData(Dense.transpose(rows), new int[] {rows.length});
  }
}
