package org.diffgranger.internal.cohort;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.diffgranger.internal.cohort.Reducer.Regression;
import org.diffgranger.internal.linalg.Blas;
import org.diffgranger.internal.linalg.Blas.Op;
import org.diffgranger.internal.linalg.Dense;
import org.diffgranger.internal.linalg.Kernels;
import org.diffgranger.internal.linalg.Lapack;
import org.diffgranger.internal.linalg.MatrixScope;
import org.diffgranger.internal.linalg.NativeMatrix;
import org.diffgranger.internal.linalg.SpdSolver;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.series.Sources;
import org.jspecify.annotations.Nullable;

/**
 * Each person's network, by generalised least squares for random coefficients (Swamy, 1970):
 *
 * <pre>
 * W_s = (G_s + Ḡ)⁻¹      R = mean of W_s G_s      Â = R⁻¹ · mean of W_s B_s
 * θ_s = Â + R⁻¹ W_s (B_s − G_s Â)
 * </pre>
 *
 * <p>{@code θ_s} exists even if a recording has fewer rows than predictors, and {@code R⁻¹} undoes
 * the shrinkage on average. No label is used, so the labels may be permuted. As {@code W_s G_s = I
 * − W_s Ḡ}, no product with a {@code G_s} is needed.
 */
final class RandomCoefficients {
  /** Below this share of a channel's variance, a direction of Ḡ is rounding error. */
  private static final double ROUNDING = 1e-11;

  /** So is a direction below this share, if the next one is {@link #GAP} times as strong. */
  private static final double QUANTISATION = 1e-4;

  private static final double GAP = 100;

  private final int channels;
  private final Workers workers;

  /** One over each predictor's standard deviation in the cohort. */
  private final double[] scale;

  /** Ḡ in standard units, with ones in place of its null eigenvalues. */
  private final double[][] prior;

  /** {@code Λ^½Vᵀ} and {@code Λ^-½Vᵀ}, for the range {@code VΛVᵀ} of Ḡ. */
  private final double[][] root;

  private final double[][] inverseRoot;

  /** The means, as far as they have been summed. */
  private final Terms mean;

  /**
   * One state's terms of the means.
   *
   * @param weight the lower triangle of {@code W_s}
   * @param weighted {@code W_s B_s}
   */
  record Terms(double[][] weight, double[][] weighted) {}

  RandomCoefficients(double[][] meanGram, int channels, Workers workers) {
    this.channels = channels;
    this.workers = workers;
    int m = meanGram.length;
    scale = new double[m];
    Sources sources = new Sources(channels);
    Arrays.setAll(scale, i -> 1 / Math.sqrt(meanGram[sources.channel(i)][sources.channel(i)]));
    prior = Dense.copy(meanGram);
    Dense.scaleBothSides(prior, scale);
    Lapack.Eigen eigen = Lapack.eigen(prior);
    int lost = nullity(eigen.values());
    if (lost > 0) {
      double[][] vectors = Arrays.copyOf(eigen.vectors(), lost);
      Reducer.addTo(prior, 1, Blas.multiply(vectors, Op.TRANSPOSED, vectors, Op.PLAIN, workers));
    }
    root = powerOfRange(eigen, lost, 0.5);
    inverseRoot = powerOfRange(eigen, lost, -0.5);
    mean = new Terms(new double[m][m], new double[m][channels]);
  }

  /** How many directions no one's data vary in. */
  int lostRank() {
    return prior.length - root.length;
  }

  void add(double share, Terms terms) {
    Reducer.addTo(mean.weight(), share, terms.weight());
    Reducer.addTo(mean.weighted(), share, terms.weighted());
  }

  /** Gives R and Â, once everyone's {@link #terms} are added. */
  Networks pool(MatrixScope scope) {
    double[][] weight = mean.weight();
    Dense.mirrorLower(weight);
    // Where Ḡ is the identity, R = I − mean W is symmetric and well conditioned.
    double[][] whitened =
        Blas.multiply(Blas.multiply(root, weight, workers), Op.PLAIN, root, Op.TRANSPOSED, workers);
    double[][] inverse =
        Lapack.inverse(Dense.combine(1, Dense.identity(root.length), -1, whitened), workers)
            .orElseThrow(() -> new IllegalStateException("The mean shrinkage is singular."));
    double[][] unshrink =
        Blas.multiply(
            inverseRoot, Op.TRANSPOSED, Blas.multiply(inverse, root, workers), Op.PLAIN, workers);
    return new Networks(unshrink, Blas.multiply(unshrink, mean.weighted(), workers), scope);
  }

  /** The networks, in standard units. Each is one array, laid out as {@link Tile} says. */
  final class Networks {
    private final double[][] shared;
    private final double[][] pull;
    private final double[][] offset;
    private final NativeMatrix unshrink;

    private Networks(double[][] unshrink, double[][] shared, MatrixScope scope) {
      this.shared = shared;
      pull = Blas.multiply(prior, shared, workers);
      offset = Blas.multiply(unshrink, shared, workers);
      this.unshrink = scope.own(NativeMatrix.of(unshrink));
    }

    /** The standard unit of each channel. */
    double[] channelUnits() {
      return Arrays.stream(scale, 0, channels).map(factor -> 1 / factor).toArray();
    }

    /** One lag of Â, from 0. */
    double shared(int pair, int lag) {
      return shared[new Sources(channels).row(pair / channels, lag + 1)][pair % channels];
    }

    /** {@code θ_s − Â = R⁻¹W_s(B_s + ḠÂ) − R⁻¹Â}. */
    double[] deviation(Regression state) {
      int m = prior.length;
      try (NativeMatrix system = standardised(state.gram(), state.rows(), prior);
          NativeMatrix solved = standardised(state.cross(), state.rows(), pull);
          NativeMatrix result = NativeMatrix.of(offset)) {
        SpdSolver.solve(system, solved, workers.serial());
        Blas.gemm(1, unshrink, Op.PLAIN, solved, Op.PLAIN, -1, result, workers.serial());
        double[] network = new double[m * channels];
        double[] row = new double[channels];
        for (int i = 0; i < m; i++) {
          result.getRow(i, row, channels);
          System.arraycopy(row, 0, network, i * channels, channels);
        }
        return network;
      }
    }
  }

  Terms terms(Regression state) {
    try (NativeMatrix weight = standardised(state.gram(), state.rows(), prior);
        NativeMatrix cross = standardised(state.cross(), state.rows(), null);
        NativeMatrix weighted = NativeMatrix.allocate(prior.length, channels)) {
      SpdSolver.invert(weight);
      SpdSolver.multiply(weight, cross, weighted);
      return new Terms(weight.toArray(), weighted.toArray());
    }
  }

  /** The mean of a sum in standard units, plus a matrix that is in them already. */
  private NativeMatrix standardised(double[][] moment, long rows, double @Nullable [][] added) {
    double[] row = new double[moment[0].length];
    NativeMatrix matrix = NativeMatrix.allocate(moment.length, row.length);
    for (int i = 0; i < moment.length; i++) {
      double[] source = moment[i];
      double own = scale[i] / rows;
      for (int j = 0; j < row.length; j++) {
        row[j] = own * source[j] * scale[j];
      }
      if (added != null) {
        Kernels.ACTIVE.axpy(1, added[i], row, 0, row.length);
      }
      matrix.putRow(i, row);
    }
    return matrix;
  }

  /** How many of these rising eigenvalues count as zero. */
  private static int nullity(double[] values) {
    int lost = 0;
    for (int i = 0; values[i] < QUANTISATION; i++) {
      if (values[i] < ROUNDING || values[i + 1] > GAP * values[i]) {
        lost = i + 1;
      }
    }
    return lost;
  }

  private static double[][] powerOfRange(Lapack.Eigen eigen, int lost, double exponent) {
    return IntStream.range(lost, eigen.values().length)
        .mapToObj(
            i -> {
              double factor = Math.pow(eigen.values()[i], exponent);
              return Arrays.stream(eigen.vectors()[i]).map(x -> factor * x).toArray();
            })
        .toArray(double[][]::new);
  }
}
