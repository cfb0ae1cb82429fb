package org.diffgranger.internal.simulate;

import java.util.List;
import java.util.SplittableRandom;
import org.diffgranger.Series;
import org.diffgranger.VarModel;
import org.diffgranger.internal.linalg.Dense;
import org.diffgranger.internal.series.VarRecursion;
import org.diffgranger.internal.series.VarRecursion.Regime;

/** A series that follows the first of two dense models, but for one episode of the second. */
public record Episodes(Designs.Pair models) {
  /** A model of radius 0.75 has long forgotten its start by then. */
  private static final int BURN_IN = 100;

  public static Episodes of(int d, long seed) {
    return new Episodes(Designs.dense(d, seed));
  }

  /**
   * The episode has the rows from {@code start} up to {@code end}. From the later row {@code
   * louder} on, the noise is twice as large.
   */
  public Series simulate(int start, int end, int louder, int rows, long seed) {
    List<Regime> regimes =
        List.of(
            regime(models.first(), 1, start),
            regime(models.second(), 1, end - start),
            regime(models.first(), 1, louder - end),
            regime(models.first(), 2, rows - louder));
    return Series.of(
        VarRecursion.run(
            regimes.stream().filter(regime -> regime.rows() > 0).toList(),
            BURN_IN,
            new SplittableRandom(seed)::nextGaussian));
  }

  private static Regime regime(VarModel model, double loudness, int rows) {
    double[][] transition = model.transition(1).toArray();
    double[][] noise = Dense.combine(loudness, Dense.identity(transition.length), 0, transition);
    return new Regime(List.<double[][]>of(transition), noise, rows);
  }
}
