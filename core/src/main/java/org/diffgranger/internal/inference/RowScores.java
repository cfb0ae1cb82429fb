package org.diffgranger.internal.inference;

import java.util.Arrays;
import java.util.List;
import org.diffgranger.internal.contrast.Contrast;
import org.diffgranger.internal.linalg.Blas;
import org.diffgranger.internal.linalg.Blas.Op;
import org.diffgranger.internal.linalg.Kernels;
import org.diffgranger.internal.linalg.NativeMatrix;
import org.diffgranger.internal.moments.PairMoments;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.series.ScaledPair;
import org.diffgranger.internal.series.Scaling;
import org.diffgranger.internal.series.SeriesData;

/**
 * What each row adds to the noise of {@code U[:,j]}: its weight {@code w_t = (±½I − K) z_t}, with
 * the plus in the first series, times its residual {@code e_tj = y_tj − z_tᵀM_j − w_tᵀΔ_j}. Here
 * {@code M} is the {@link SharedNetwork}. The rows come a window at a time, so memory does not grow
 * with their number.
 */
final class RowScores {
  private static final int WINDOW = 512;

  /** Takes sources × rows and targets × rows, for the predicted rows from {@code start}. */
  interface Visitor {
    void visit(int start, NativeMatrix weights, NativeMatrix residuals);
  }

  private final ScaledPair pair;
  private final PairMoments moments;
  private final Contrast contrast;

  private final SharedNetwork shared;

  RowScores(ScaledPair pair, PairMoments moments, Contrast contrast, SharedNetwork shared) {
    this.pair = pair;
    this.moments = moments;
    this.contrast = contrast;
    this.shared = shared;
  }

  int predictors() {
    return contrast.predictors();
  }

  /** The rows that a scan visits in the first series, which is side 0, or in the second. */
  int scannedRows(int side) {
    return (side == 0 ? pair.first() : pair.second())
        .predictedRows(predictors() / contrast.channels());
  }

  /** The independent rows among them: fewer, if the series is filtered. */
  int rows(int side) {
    return (side == 0 ? moments.first() : moments.second()).rows();
  }

  /** The degrees of freedom that the shared network takes from a target's residuals. */
  double fittedParameters() {
    return shared.parameters();
  }

  /** Visits one series in time order, with each target's estimates on its support as its Δ. */
  void scan(int side, int[] sources, List<Target> targets, Workers workers, Visitor visitor) {
    SeriesData series = side == 0 ? pair.first() : pair.second();
    Scaling scaling = side == 0 ? pair.firstScaling() : pair.secondScaling();
    double half = side == 0 ? 0.5 : -0.5;
    int m = predictors();
    int lags = m / contrast.channels();
    int width = Math.min(WINDOW, scannedRows(side));
    double[] values = new double[width];
    try (NativeMatrix weighting = weighting(sources, half);
        NativeMatrix network = network(targets, half);
        NativeMatrix past = NativeMatrix.allocate(m, width);
        NativeMatrix weights = NativeMatrix.allocate(sources.length, width);
        NativeMatrix residuals = NativeMatrix.allocate(targets.size(), width)) {
      int segmentStart = 0;
      int visited = 0;
      for (int length : series.segmentLengths()) {
        for (int t = segmentStart + lags; t < segmentStart + length; t += width) {
          workers.checkInterrupt();
          int count = Math.min(width, segmentStart + length - t);
          NativeMatrix z = past.block(0, 0, m, count);
          NativeMatrix w = weights.block(0, 0, sources.length, count);
          NativeMatrix e = residuals.block(0, 0, targets.size(), count);
          for (int i = 0; i < m; i++) {
            int lag = i / contrast.channels() + 1;
            scaling.apply(series, i % contrast.channels(), t - lag, count, values);
            z.putRow(i, values);
          }
          for (int j = 0; j < targets.size(); j++) {
            scaling.apply(series, targets.get(j).index(), t, count, values);
            e.putRow(j, values);
          }
          Blas.gemm(1, weighting, Op.PLAIN, z, Op.PLAIN, 0, w, workers);
          Blas.gemm(-1, network, Op.PLAIN, z, Op.PLAIN, 1, e, workers);
          visitor.visit(visited, w, e);
          visited += count;
        }
        segmentStart += length;
      }
    }
  }

  /** The sources' rows of {@code ±½I − K}. */
  private NativeMatrix weighting(int[] sources, double half) {
    NativeMatrix weighting = NativeMatrix.allocate(sources.length, predictors());
    double[] row = new double[predictors()];
    for (int s = 0; s < sources.length; s++) {
      putWeights(sources[s], half, row);
      weighting.putRow(s, row);
    }
    return weighting;
  }

  /** The coefficients {@code M_j + (±½I − K)ᵀΔ_j} of each target, as rows. */
  private NativeMatrix network(List<Target> targets, double half) {
    NativeMatrix network = NativeMatrix.allocate(targets.size(), predictors());
    double[] weights = new double[predictors()];
    for (int j = 0; j < targets.size(); j++) {
      Target target = targets.get(j);
      double[] row = shared.coefficients()[target.index()].clone();
      for (int source : target.support()) {
        putWeights(source, half, weights);
        Kernels.ACTIVE.axpy(target.estimate(source), weights, row, 0, row.length);
      }
      network.putRow(j, row);
    }
    return network;
  }

  private void putWeights(int source, double half, double[] row) {
    Arrays.setAll(row, i -> -contrast.kTransposed()[i][source]);
    row[source] += half;
  }
}
