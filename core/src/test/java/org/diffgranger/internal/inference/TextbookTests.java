package org.diffgranger.internal.inference;

import static org.apache.commons.math3.linear.MatrixUtils.createRealIdentityMatrix;
import static org.apache.commons.math3.linear.MatrixUtils.inverse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.diffgranger.Naive;
import org.diffgranger.Series;
import org.diffgranger.internal.contrast.Contrast;
import org.diffgranger.internal.contrast.RidgePrior;

/**
 * The statistics from explicit design matrices, on Commons Math. Of the contrast it takes only the
 * ridge priors and the own lags, which have tests of their own.
 */
final class TextbookTests {
  private final Contrast contrast;
  private final RealMatrix z;
  private final RealMatrix y;
  private final RealMatrix signed;
  private final RealMatrix hat;
  private final RealMatrix w;
  private final RealMatrix h;
  private final RealMatrix k;
  private final int firstRows;
  private final List<Integer> blockOfRow = new ArrayList<>();

  TextbookTests(Series first, Series second, int lags, int block, Contrast contrast) {
    this.contrast = contrast;
    int d = first.channels().size();
    List<double[]> pasts = new ArrayList<>();
    List<double[]> presents = new ArrayList<>();
    addRows(first, lags, block, pasts, presents);
    firstRows = pasts.size();
    addRows(second, lags, block, pasts, presents);
    z = Naive.real(pasts.toArray(new double[0][]));
    y = Naive.real(presents.toArray(new double[0][]));
    signed = z.copy();
    for (int t = 0; t < pasts.size(); t++) {
      signed.setRowVector(t, z.getRowVector(t).mapMultiply(t < firstRows ? 0.5 : -0.5));
      for (int i = 0; i < d * lags; i++) {
        y.addToEntry(t, i % d, -z.getEntry(t, i) * contrast.ownLags().coefficients()[i % d][i / d]);
      }
    }
    RealMatrix ridged =
        inverse(
            z.transpose()
                .multiply(z)
                .add(createRealIdentityMatrix(d * lags).scalarMultiply(contrast.rho())));
    hat = z.multiply(ridged).multiply(z.transpose());
    k = signed.transpose().multiply(z).multiply(ridged);
    w = signed.subtract(hat.multiply(signed));
    h = w.transpose().multiply(signed);
  }

  /** The coefficient of a source in the regression on it and the support. */
  double estimate(int target, int[] support, int source) {
    return w.operate(combination(support, source)).dotProduct(y.getColumnVector(target));
  }

  double modelVariance(int target, int[] support, int source) {
    RealVector r = combination(support, source);
    RealVector weights = w.operate(r);
    double first = noise(target, 0, firstRows, contrast.firstPrior());
    double second = noise(target, firstRows, z.getRowDimension(), contrast.secondPrior());
    double mean = (first + second) / 2;
    RealVector present = y.getColumnVector(target);
    double meanSquare =
        (present.dotProduct(hat.operate(present)) - mean * hat.getTrace())
            / z.transpose().multiply(hat).multiply(z).getTrace();
    double variance =
        Math.max(meanSquare, mean / contrast.rho())
            * Math.pow(contrast.rho() * k.preMultiply(r).getNorm(), 2);
    for (int t = 0; t < weights.getDimension(); t++) {
      variance += (t < firstRows ? first : second) * Math.pow(weights.getEntry(t), 2);
    }
    return variance;
  }

  double outlierFactor(int target, int[] support, int source) {
    RealVector e = residuals(target, support);
    RealVector weights = w.getColumnVector(source);
    int rows = e.getDimension();
    double independent = 0;
    double spread = 0;
    for (int[] side : new int[][] {{0, firstRows}, {firstRows, rows - firstRows}}) {
      double product =
          weights.getSubVector(side[0], side[1]).getNorm()
              * e.getSubVector(side[0], side[1]).getNorm();
      independent += product * product / side[1];
      spread += Math.pow(1 - (double) side[1] / rows, 2) * 4 / side[1];
    }
    return Math.max(
        1, Math.pow(weights.ebeMultiply(e).getNorm(), 2) / independent - 3 * Math.sqrt(spread));
  }

  double blockVariance(int target, int[] support, int source) {
    RealVector scores =
        residuals(target, support).ebeMultiply(w.operate(combination(support, source)));
    int rows = blockOfRow.size();
    double[] sums = new double[rows];
    for (int t = 0; t < rows; t++) {
      sums[blockOfRow.get(t)] += scores.getEntry(t);
    }
    int split = blockOfRow.get(firstRows);
    return (bartlett(Arrays.copyOf(sums, split))
            + bartlett(Arrays.copyOfRange(sums, split, blockOfRow.get(rows - 1) + 1)))
        * rows
        / (rows - hat.getTrace() - support.length);
  }

  private static double bartlett(double[] sums) {
    double mean = Arrays.stream(sums).average().orElseThrow();
    double neighbours = 0;
    for (int b = 1; b < sums.length; b++) {
      neighbours += sums[b] * sums[b - 1] - mean * mean;
    }
    return Arrays.stream(sums).map(sum -> sum * sum).sum() + Math.max(0, neighbours);
  }

  private RealVector residuals(int target, int[] support) {
    RealVector rest = y.getColumnVector(target);
    for (int member : support) {
      rest = rest.combine(1, -estimate(target, support, member), signed.getColumnVector(member));
    }
    return rest.subtract(hat.operate(rest));
  }

  private double noise(int target, int from, int to, RidgePrior prior) {
    int m = z.getColumnDimension();
    if (to - from <= 2 * m) {
      return prior.variances()[target];
    }
    RealMatrix past = z.getSubMatrix(from, to - 1, 0, m - 1);
    RealVector present = y.getColumnVector(target).getSubVector(from, to - from);
    RealVector fitted = past.operate(new QRDecomposition(past).getSolver().solve(present));
    return Math.pow(present.getDistance(fitted), 2) / (to - from - m - 1);
  }

  private RealVector combination(int[] support, int source) {
    int[] all = IntStream.concat(IntStream.of(source), Arrays.stream(support)).distinct().toArray();
    double[] row = inverse(h.getSubMatrix(all, all)).getRow(0);
    RealVector r = new ArrayRealVector(h.getRowDimension());
    for (int e = 0; e < all.length; e++) {
      r.setEntry(all[e], row[e]);
    }
    return r;
  }

  private void addRows(
      Series series, int lags, int block, List<double[]> pasts, List<double[]> presents) {
    double[][] x = series.toArray();
    int d = x[0].length;
    int start = 0;
    for (int length : series.segmentLengths()) {
      int base = blockOfRow.isEmpty() ? 0 : blockOfRow.get(blockOfRow.size() - 1) + 1;
      int count = Math.min(length - lags, Math.max(1, length / block));
      for (int t = lags; t < length; t++) {
        int now = start + t;
        pasts.add(
            IntStream.range(0, d * lags).mapToDouble(i -> x[now - 1 - i / d][i % d]).toArray());
        presents.add(x[now]);
        blockOfRow.add(base + ((t - lags + 1) * count - 1) / (length - lags));
      }
      start += length;
    }
  }
}
