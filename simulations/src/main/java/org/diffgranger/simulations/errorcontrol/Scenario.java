package org.diffgranger.simulations.errorcontrol;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.diffgranger.Series;
import org.diffgranger.VarModel;
import org.diffgranger.internal.linalg.Dense;
import org.diffgranger.internal.linalg.Lapack;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.series.ScaledPair;
import org.diffgranger.internal.series.SeriesData;
import org.diffgranger.internal.series.Sources;
import org.diffgranger.internal.series.VarRecursion;
import org.diffgranger.internal.simulate.Designs;
import org.diffgranger.simulations.design.PaperDesigns;

/**
 * One row of the comparison: how its models are drawn, and how they are sampled.
 *
 * @param tailDegrees the degrees of freedom of Student's t noise, or 0 for Gaussian noise
 */
record Scenario(
    String name, int channels, int firstRows, int secondRows, int tailDegrees, Models models) {

  /** At the largest radius that is drawn, 0.98, this leaves 2e-4 of the start. */
  private static final int BURN_IN = 420;

  static final List<Scenario> WITH_CHANGES =
      List.of(
          new Scenario(
              "Simulation I", 20, 1000, 1000, 0, (d, s) -> PaperDesigns.simulationOne(d, s).pair()),
          new Scenario(
              "Simulation II", 20, 200, 200, 0, (d, s) -> PaperDesigns.simulationTwo(s).pair()),
          new Scenario("dense", 50, 200, 200, 0, Designs::dense),
          new Scenario("dense", 100, 400, 400, 0, Designs::dense),
          new Scenario("dense", 100, 90, 90, 0, Designs::dense),
          new Scenario("persistent", 50, 200, 200, 0, Designs::persistent),
          new Scenario("t5 noise", 50, 200, 200, 5, Designs::dense),
          new Scenario("t3 noise", 50, 200, 200, 3, Designs::dense),
          new Scenario("unequal lengths", 50, 120, 600, 0, Designs::dense),
          new Scenario("hub source", 50, 200, 200, 0, Networks::hubSource),
          new Scenario("hub target", 50, 200, 200, 0, Networks::hubTarget),
          new Scenario("VAR(3)", 20, 300, 300, 0, (d, s) -> Networks.ofOrder(d, 3, 0.5, s)));

  static final List<Scenario> NULLS =
      List.of(
          new Scenario("dense, null", 50, 200, 200, 0, Designs::denseNull),
          new Scenario("persistent, null", 50, 200, 200, 0, Designs::persistentNull),
          new Scenario("dense, null", 50, 40, 40, 0, Designs::denseNull),
          new Scenario("t5 noise, null", 50, 200, 200, 5, Designs::denseNull),
          new Scenario("t3 noise, null", 50, 200, 200, 3, Designs::denseNull),
          new Scenario("unequal lengths, null", 50, 120, 600, 0, Designs::denseNull),
          new Scenario(
              "VAR(3), null", 20, 300, 300, 0, (d, s) -> Networks.unchanged(d, 3, 0.5, s)));

  interface Models {
    Designs.Pair draw(int channels, long seed);
  }

  /** Two series, and the {@code dp × d} difference of the models behind them. */
  record Draw(Series first, Series second, int lags, double[][] delta) {
    boolean changed(String from, String to, int lag) {
      List<String> names = first.channels();
      return delta[new Sources(names.size()).row(names.indexOf(from), lag)][names.indexOf(to)] != 0;
    }

    ScaledPair scaled() {
      return ScaledPair.of(
          new SeriesData(Dense.transpose(first.toArray()), first.segmentLengths()),
          new SeriesData(Dense.transpose(second.toArray()), second.segmentLengths()),
          false,
          first.channels(),
          Workers.of(1));
    }
  }

  Draw draw(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Designs.Pair pair = models.draw(channels, random.nextLong());
    int lags = pair.first().lags();
    return new Draw(
        simulate(pair.first(), firstRows, random.nextLong()),
        simulate(pair.second(), secondRows, random.nextLong()),
        lags,
        IntStream.rangeClosed(1, lags)
            .mapToObj(pair::delta)
            .flatMap(Arrays::stream)
            .toArray(double[][]::new));
  }

  String rows() {
    return firstRows == secondRows ? "" + firstRows : firstRows + "+" + secondRows;
  }

  String label() {
    return name + ", d=" + channels + ", n=" + rows();
  }

  private Series simulate(VarModel model, int rows, long seed) {
    if (tailDegrees == 0) {
      return model.simulate(rows, seed);
    }
    SplittableRandom random = new SplittableRandom(seed);
    return Series.of(
        VarRecursion.run(
            IntStream.rangeClosed(1, model.lags())
                .mapToObj(k -> model.transition(k).toArray())
                .toList(),
            Lapack.choleskyFactor(model.noiseCovariance().toArray()).orElseThrow(),
            BURN_IN,
            rows,
            () -> unitStudent(random)));
  }

  /** Student's t, scaled to unit variance. */
  private double unitStudent(SplittableRandom random) {
    double squares = 0;
    for (int i = 0; i < tailDegrees; i++) {
      double normal = random.nextGaussian();
      squares += normal * normal;
    }
    return random.nextGaussian() * Math.sqrt((tailDegrees - 2) / squares);
  }
}
