package org.diffgranger.simulations.cohort;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.stat.inference.TTest;
import org.diffgranger.Series;
import org.diffgranger.internal.inference.BenjaminiHochberg;
import org.diffgranger.internal.linalg.Dense;
import org.diffgranger.internal.moments.SeriesMoments;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.series.Scaling;
import org.diffgranger.internal.series.SeriesData;

/**
 * The usual way: least squares for each recording, then a t-test of each coefficient.
 *
 * @param first each person's {@link #network} on the first side
 * @param second those on the second side; of the same people in the same order, if paired
 */
record LeastSquares(List<double[]> first, List<double[]> second, boolean paired) {
  /** The coefficients in the order of all edges; the smallest ones, if several fit alike. */
  static double[] network(Series series, int lags) {
    SeriesData data = new SeriesData(Dense.transpose(series.toArray()), series.segmentLengths());
    Workers one = Workers.of(1);
    Scaling centring =
        new Scaling(Scaling.Spread.of(data, one).mean(), Scaling.none(data.channelCount()).scale());
    try (SeriesMoments moments = SeriesMoments.of(data, centring, lags, one)) {
      double[][] solved =
          new SingularValueDecomposition(MatrixUtils.createRealMatrix(moments.gram()))
              .getSolver()
              .solve(MatrixUtils.createRealMatrix(moments.cross()))
              .getData();
      return Arrays.stream(solved).flatMapToDouble(Arrays::stream).toArray();
    }
  }

  double[] tValues() {
    TTest test = new TTest();
    return edges()
        .mapToDouble(
            e ->
                paired
                    ? test.pairedT(of(first, e), of(second, e))
                    : test.t(of(first, e), of(second, e)))
        .toArray();
  }

  /** The positions of the edges that Benjamini–Hochberg rejects. */
  int[] discoveries(double rate) {
    TTest test = new TTest();
    double[] pValues =
        edges()
            .mapToDouble(
                e ->
                    paired
                        ? test.pairedTTest(of(first, e), of(second, e))
                        : test.tTest(of(first, e), of(second, e)))
            .toArray();
    double[] qValues = BenjaminiHochberg.qValues(pValues, pValues.length);
    return edges().filter(e -> qValues[e] <= rate).toArray();
  }

  private IntStream edges() {
    return IntStream.range(0, first.get(0).length);
  }

  private static double[] of(List<double[]> networks, int edge) {
    return networks.stream().mapToDouble(network -> network[edge]).toArray();
  }
}
