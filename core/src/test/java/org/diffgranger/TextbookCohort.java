package org.diffgranger;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.diffgranger.Cohort.Recording;

/** The cohort method as it is written down, on explicit matrices. One recording for each state. */
final class TextbookCohort {
  /** Â, and θ for each recording, in the data's units. */
  final RealMatrix shared;

  final List<RealMatrix> networks = new ArrayList<>();

  TextbookCohort(List<Recording> recordings, int lags) {
    List<RealMatrix> grams = new ArrayList<>();
    List<RealMatrix> crosses = new ArrayList<>();
    var bySubject = recordings.stream().collect(Collectors.groupingBy(Recording::subject));
    for (Recording recording : recordings) {
      double meanSquare =
          bySubject.get(recording.subject()).stream()
              .flatMap(own -> Arrays.stream(centred(own.series()).getData()))
              .flatMapToDouble(Arrays::stream)
              .map(x -> x * x)
              .average()
              .orElseThrow();
      RealMatrix x = centred(recording.series()).scalarMultiply(1 / Math.sqrt(meanSquare));
      int n = x.getRowDimension();
      int d = x.getColumnDimension();
      RealMatrix z = MatrixUtils.createRealMatrix(n - lags, d * lags);
      for (int k = 1; k <= lags; k++) {
        z.setSubMatrix(x.getSubMatrix(lags - k, n - 1 - k, 0, d - 1).getData(), 0, (k - 1) * d);
      }
      RealMatrix perRow = z.transpose().scalarMultiply(1.0 / (n - lags));
      grams.add(perRow.multiply(z));
      crosses.add(perRow.multiply(x.getSubMatrix(lags, n - 1, 0, d - 1)));
    }
    RealMatrix meanGram = mean(grams);
    List<RealMatrix> weights =
        grams.stream().map(g -> MatrixUtils.inverse(g.add(meanGram))).toList();
    RealMatrix unshrink = MatrixUtils.inverse(mean(products(weights, grams)));
    shared = unshrink.multiply(mean(products(weights, crosses)));
    for (int s = 0; s < grams.size(); s++) {
      RealMatrix left = crosses.get(s).subtract(grams.get(s).multiply(shared));
      networks.add(shared.add(unshrink.multiply(weights.get(s)).multiply(left)));
    }
  }

  double[] values(int row, int target) {
    return networks.stream().mapToDouble(network -> network.getEntry(row, target)).toArray();
  }

  /** The last coefficient, its HC2 standard error, and Bell and McCaffrey's degrees of freedom. */
  static double[] robust(double[][] design, double[] values) {
    RealMatrix x = MatrixUtils.createRealMatrix(design);
    RealMatrix solver = MatrixUtils.inverse(x.transpose().multiply(x)).multiply(x.transpose());
    RealMatrix maker =
        MatrixUtils.createRealIdentityMatrix(values.length).subtract(x.multiply(solver));
    RealVector contrast = solver.getRowVector(design[0].length - 1);
    double[] factors = new double[values.length];
    Arrays.setAll(factors, s -> contrast.getEntry(s) / Math.sqrt(maker.getEntry(s, s)));
    RealMatrix scores = MatrixUtils.createRealDiagonalMatrix(factors).multiply(maker);
    RealMatrix form = scores.transpose().multiply(scores);
    RealVector y = MatrixUtils.createRealVector(values);
    return new double[] {
      contrast.dotProduct(y),
      scores.operate(y).getNorm(),
      Math.pow(form.getTrace(), 2) / form.multiply(form).getTrace()
    };
  }

  private static RealMatrix centred(Series series) {
    RealMatrix x = MatrixUtils.createRealMatrix(series.toArray());
    for (int c = 0; c < x.getColumnDimension(); c++) {
      double mean = Arrays.stream(x.getColumn(c)).average().orElseThrow();
      x.setColumnVector(c, x.getColumnVector(c).mapSubtract(mean));
    }
    return x;
  }

  private static List<RealMatrix> products(List<RealMatrix> left, List<RealMatrix> right) {
    List<RealMatrix> products = new ArrayList<>();
    for (int s = 0; s < left.size(); s++) {
      products.add(left.get(s).multiply(right.get(s)));
    }
    return products;
  }

  private static RealMatrix mean(List<RealMatrix> terms) {
    return terms.stream().reduce(RealMatrix::add).orElseThrow().scalarMultiply(1.0 / terms.size());
  }
}
