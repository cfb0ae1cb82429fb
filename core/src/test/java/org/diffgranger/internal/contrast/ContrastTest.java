package org.diffgranger.internal.contrast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.diffgranger.Naive.real;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.diffgranger.Naive;
import org.diffgranger.Series;
import org.diffgranger.internal.linalg.Dense;
import org.diffgranger.internal.moments.PairMoments;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.series.ScaledPair;
import org.diffgranger.internal.series.SeriesData;
import org.diffgranger.internal.simulate.Designs;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks the shortcuts against the defining formulas, on explicit Z and Y with two lags. */
class ContrastTest {
  private static final int D = 6;
  private static final RealMatrix IDENTITY = MatrixUtils.createRealIdentityMatrix(2 * D);

  @ParameterizedTest
  @ValueSource(ints = {9, 40, 300})
  void matchesItsDefinition(int rows) {
    Designs.Pair models = Designs.dense(D, rows);
    Series one = models.first().simulate(rows, 1);
    Series two = models.second().simulate(2 * rows, 2);
    Workers workers = Workers.of(1);
    Contrast contrast =
        Contrast.of(
            PairMoments.of(
                ScaledPair.of(
                    new SeriesData(Dense.transpose(one.toArray()), one.segmentLengths()),
                    new SeriesData(Dense.transpose(two.toArray()), two.segmentLengths()),
                    true,
                    one.channels(),
                    workers),
                2,
                workers),
            workers);

    RealMatrix z1 = past(one);
    RealMatrix z2 = past(two);
    RealMatrix g1 = z1.transpose().multiply(z1);
    RealMatrix g2 = z2.transpose().multiply(z2);
    RealMatrix pooled =
        z1.transpose().multiply(present(one)).add(z2.transpose().multiply(present(two)));
    RealMatrix own = MatrixUtils.createRealMatrix(2 * D, D);
    for (int j = 0; j < D; j++) {
      int[] lags = {j, D + j};
      RealMatrix fit =
          MatrixUtils.inverse(g1.add(g2).getSubMatrix(lags, lags))
              .multiply(pooled.getSubMatrix(lags, new int[] {j}));
      own.setEntry(j, j, fit.getEntry(0, 0));
      own.setEntry(D + j, j, fit.getEntry(1, 0));
    }
    RealMatrix y1 = present(one).subtract(z1.multiply(own));
    RealMatrix y2 = present(two).subtract(z2.multiply(own));
    assertBestRidge(z1, y1, contrast.firstPrior());
    assertBestRidge(z2, y2, contrast.secondPrior());

    double rho = Math.sqrt(contrast.firstPrior().ridge() * contrast.secondPrior().ridge());
    RealMatrix b1 = z1.transpose().multiply(y1);
    RealMatrix b2 = z2.transpose().multiply(y2);
    RealMatrix k =
        g1.subtract(g2)
            .multiply(MatrixUtils.inverse(g1.add(g2).add(IDENTITY.scalarMultiply(rho))))
            .scalarMultiply(0.5);
    RealMatrix h =
        g1.add(g2).scalarMultiply(0.25).subtract(k.multiply(g1.subtract(g2)).scalarMultiply(0.5));
    RealMatrix u = b1.subtract(b2).scalarMultiply(0.5).subtract(k.multiply(b1.add(b2)));
    Naive.assertClose(contrast.h(), h.getData(), 1e-8);
    Naive.assertClose(contrast.u(), u.transpose().getData(), 1e-8);

    RealMatrix minus = IDENTITY.scalarMultiply(0.5).subtract(k);
    RealMatrix plus = IDENTITY.scalarMultiply(0.5).add(k);
    RealMatrix prior = k.multiply(k.transpose()).scalarMultiply(rho / 2);
    RealMatrix c =
        minus
            .multiply(g1)
            .multiply(minus.transpose())
            .add(prior)
            .scalarMultiply(contrast.firstPrior().variances()[3])
            .add(
                plus.multiply(g2)
                    .multiply(plus.transpose())
                    .add(prior)
                    .scalarMultiply(contrast.secondPrior().variances()[3]));
    assertScores(contrast, h, u, c);
  }

  /** {@code c} is the covariance of target 3. */
  private static void assertScores(Contrast contrast, RealMatrix h, RealMatrix u, RealMatrix c) {
    int[] support = {0, 4, 7, 11};
    RealMatrix us = u.getSubMatrix(support, new int[] {3});
    double score =
        us.transpose()
                .multiply(MatrixUtils.inverse(c.getSubMatrix(support, support)))
                .multiply(us)
                .getEntry(0, 0)
            - 2 * Math.log(2 * D * D) * 4;
    SupportScorer scorer = new SupportScorer(contrast, 3);
    assertThat(scorer.score(support)).isCloseTo(score, withinPercentage(1e-6));
    // The factor is updated from one support to the next, and no support explains more than all do.
    scorer.score(new int[] {1, 4, 5, 6, 11});
    assertThat(scorer.score(support)).isCloseTo(score, withinPercentage(1e-6));
    int[] all = IntStream.range(0, 2 * D).toArray();
    RealMatrix column = u.getColumnMatrix(3);
    double first = contrast.firstPrior().variances()[3];
    double second = contrast.secondPrior().variances()[3];
    assertThat(contrast.ceilings(Workers.of(1))[3])
        .isGreaterThan(scorer.score(all) + all.length * scorer.costOfEdge())
        .isCloseTo(
            column.transpose().multiply(MatrixUtils.inverse(h)).multiply(column).getEntry(0, 0)
                / Math.min(first, second),
            withinPercentage(1e-5));
    Naive.assertClose(
        new double[][] {SupportScorer.refit(contrast, 3, support).values()},
        MatrixUtils.inverse(h.getSubMatrix(support, support)).multiply(us).transpose().getData(),
        1e-8);
  }

  private static void assertBestRidge(RealMatrix z, RealMatrix y, RidgePrior prior) {
    double[] eigenvalues = new EigenDecomposition(z.transpose().multiply(z)).getRealEigenvalues();
    double mean = Arrays.stream(eigenvalues).average().orElseThrow();
    for (double decade = -6; decade <= 2; decade += 0.125) {
      assertThat(criterion(z, y, eigenvalues, mean * Math.pow(10, decade)))
          .isGreaterThan(criterion(z, y, eigenvalues, prior.ridge()) - 1e-5);
    }
    assertThat(prior.variances()[2])
        .isCloseTo(rss(z, y, prior.ridge())[2] / z.getRowDimension(), withinPercentage(1e-5));
  }

  private static double criterion(RealMatrix z, RealMatrix y, double[] eigenvalues, double ridge) {
    return z.getRowDimension() * Arrays.stream(rss(z, y, ridge)).map(Math::log).sum()
        + D * Arrays.stream(eigenvalues).map(e -> Math.log1p(e / ridge)).sum();
  }

  private static double[] rss(RealMatrix z, RealMatrix y, double ridge) {
    RealMatrix b = z.transpose().multiply(y);
    RealMatrix left =
        y.transpose()
            .multiply(y)
            .subtract(
                b.transpose()
                    .multiply(
                        MatrixUtils.inverse(
                            z.transpose().multiply(z).add(IDENTITY.scalarMultiply(ridge))))
                    .multiply(b));
    double[] rss = new double[D];
    Arrays.setAll(rss, j -> left.getEntry(j, j));
    return rss;
  }

  private static RealMatrix past(Series series) {
    RealMatrix x = real(series.toArray());
    RealMatrix z = MatrixUtils.createRealMatrix(series.rows() - 2, 2 * D);
    z.setSubMatrix(x.getSubMatrix(1, series.rows() - 2, 0, D - 1).getData(), 0, 0);
    z.setSubMatrix(x.getSubMatrix(0, series.rows() - 3, 0, D - 1).getData(), 0, D);
    return z;
  }

  private static RealMatrix present(Series series) {
    return real(series.toArray()).getSubMatrix(2, series.rows() - 1, 0, D - 1);
  }
}
