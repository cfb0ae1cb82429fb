package org.diffgranger.internal.inference;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.diffgranger.internal.contrast.Contrast;
import org.diffgranger.internal.linalg.Blas;
import org.diffgranger.internal.linalg.Blas.Op;
import org.diffgranger.internal.linalg.Elementwise;
import org.diffgranger.internal.linalg.NativeMatrix;
import org.diffgranger.internal.moments.PairMoments;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.series.ScaledPair;
import org.diffgranger.internal.series.Scaling;
import org.diffgranger.internal.series.SeriesData;
import org.diffgranger.internal.series.Sources;
import org.jspecify.annotations.Nullable;

/**
 * What each row adds to the noise of {@code U[:,j]}: its weight {@code w_t = (±½I − K) z_t}, with
 * the plus in the first series, times its residual {@code e_tj = y_tj − z_tᵀM_j − w_tᵀΔ_j}. Here
 * {@code M} is the {@link SharedNetwork}. The rows come a window at a time, so memory does not grow
 * with their number.
 */
final class RowScores {
  /** With a few hundred sources, a window of this many rows stays in the cache. */
  private static final int WINDOW = 512;

  /**
   * Takes the sources' values above the targets' residuals, for the predicted rows from {@code
   * start}.
   */
  interface Visitor {
    void visit(int start, NativeMatrix window);
  }

  /** A target less its prediction by these coefficients, in the first series and in the second. */
  record Residual(int target, double[] first, double[] second) {}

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

  int channels() {
    return contrast.channels();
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

  /** The residual with the target's estimates on its support as its Δ. */
  Residual residual(Target target) {
    double[] mean = shared.coefficients()[target.index()];
    double[] delta = new double[mean.length];
    double[] estimates = Arrays.stream(target.support()).mapToDouble(target::estimate).toArray();
    double[] first = new double[mean.length];
    double[] second = new double[mean.length];
    for (int e = 0; e < estimates.length; e++) {
      delta[target.support()[e]] = estimates[e];
    }
    for (int i = 0; i < mean.length; i++) {
      double centre = mean[i];
      for (int e = 0; e < estimates.length; e++) {
        centre -= contrast.kTransposed()[i][target.support()[e]] * estimates[e];
      }
      first[i] = centre + delta[i] / 2;
      second[i] = centre - delta[i] / 2;
    }
    return new Residual(target.index(), first, second);
  }

  /** The residual with no change. */
  Residual unchanged(int target) {
    return new Residual(target, shared.coefficients()[target], shared.coefficients()[target]);
  }

  /** These sources' columns of {@code (±½I − K)ᵀ}. The caller closes them. */
  NativeMatrix weighting(int side, int[] sources) {
    NativeMatrix weighting = NativeMatrix.allocate(predictors(), sources.length);
    if (sources.length == predictors()) {
      Elementwise.add(-1, contrast.kTransposedMatrix(), weighting);
    } else {
      for (int i = 0; i < predictors(); i++) {
        for (int s = 0; s < sources.length; s++) {
          weighting.set(i, s, -contrast.kTransposedMatrix().get(i, sources[s]));
        }
      }
    }
    for (int s = 0; s < sources.length; s++) {
      weighting.set(sources[s], s, weighting.get(sources[s], s) + (side == 0 ? 0.5 : -0.5));
    }
    return weighting;
  }

  /** The same for all sources. */
  NativeMatrix weighting(int side) {
    return weighting(side, IntStream.range(0, predictors()).toArray());
  }

  /**
   * Visits one series in time order.
   *
   * @param weighting what turns {@code z_t} into the sources' values; null for {@code z_t} itself
   */
  void scan(
      int side,
      @Nullable NativeMatrix weighting,
      List<Residual> residuals,
      Workers workers,
      Visitor visitor) {
    SeriesData series = side == 0 ? pair.first() : pair.second();
    Scaling scaling = side == 0 ? pair.firstScaling() : pair.secondScaling();
    int m = predictors();
    int d = contrast.channels();
    int lags = m / d;
    int sources = weighting == null ? m : weighting.columns();
    int width = Math.min(WINDOW, scannedRows(side));
    int weighted = weighting == null ? 0 : sources;
    // One product gives the weights and the predictions, so that BLAS packs the past only once.
    try (NativeMatrix map = NativeMatrix.allocate(weighted + residuals.size(), m);
        NativeMatrix scaled = NativeMatrix.allocate(d, width + lags);
        NativeMatrix past = NativeMatrix.allocate(weighting == null ? 0 : m, width);
        NativeMatrix window = NativeMatrix.allocate(sources + residuals.size(), width)) {
      if (weighting != null) {
        Elementwise.transpose(weighting, map.topRows(weighted));
      }
      for (int j = 0; j < residuals.size(); j++) {
        Residual residual = residuals.get(j);
        map.putRow(weighted + j, side == 0 ? residual.first : residual.second);
      }
      NativeMatrix network = map.block(weighted, 0, residuals.size(), m);
      Elementwise.scale(-1, network, network, workers.serial());
      int segmentStart = 0;
      int visited = 0;
      for (int length : series.segmentLengths()) {
        for (int t = segmentStart + lags; t < segmentStart + length; t += width) {
          workers.checkInterrupt();
          int count = Math.min(width, segmentStart + length - t);
          NativeMatrix z = (weighting == null ? window : past).block(0, 0, m, count);
          scaling.apply(series, t - lags, scaled.block(0, 0, d, count + lags));
          for (int k = 1; k <= lags; k++) {
            Elementwise.copy(scaled.block(0, lags - k, d, count), new Sources(d).atLag(z, k));
          }
          NativeMatrix mapped = window.block(sources - weighted, 0, map.rows(), count);
          Blas.gemm(1, map, Op.PLAIN, z, Op.PLAIN, 0, mapped, workers);
          for (int j = 0; j < residuals.size(); j++) {
            Elementwise.add(
                1,
                scaled.block(residuals.get(j).target, lags, 1, count),
                window.block(sources + j, 0, 1, count));
          }
          visitor.visit(visited, window.block(0, 0, window.rows(), count));
          visited += count;
        }
        segmentStart += length;
      }
    }
  }
}
