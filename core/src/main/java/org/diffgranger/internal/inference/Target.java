package org.diffgranger.internal.inference;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.diffgranger.internal.contrast.Contrast;
import org.diffgranger.internal.linalg.CholeskyFactor;
import org.diffgranger.internal.linalg.Kernels;

/**
 * The statistics of all sources on one target {@code j}, given a support {@code S} that grows.
 *
 * <p>Source {@code i} has the statistic {@code r_iᵀU[:,j]}, with variance {@code r_iᵀC_j r_i}.
 * Outside the support {@code r_i = e_i − H_iS H_SS⁻¹}, and inside it {@code r_i} is row {@code i}
 * of {@code H_SS⁻¹}. Either way the other members' changes drop out of the mean. No {@code r_i} is
 * stored: admitting a source updates every variance in O(|S|·m).
 */
final class Target {
  /** A source that the support explains but for this share of its variance cannot be tested. */
  private static final double DEPENDENT = 1e-9;

  /** A sum of squared t-statistics is too large beyond this many standard deviations of its χ². */
  private static final double CROWDED = 2;

  private final Contrast contrast;
  private final int index;
  private final Covariance covariance;
  private final CholeskyFactor factor = new CholeskyFactor();
  private final BitSet admitted = new BitSet();
  private int[] support = new int[0];
  private double[] statistic;
  private final double[] variance;

  /** {@code r_iᵀH e_i}: the statistic's mean is this times the change. It is 1 in the support. */
  private final double[] gain;

  /** The calibrated variances over those of the model. */
  private final double[] inflation;

  Target(int index, Covariance covariance) {
    this.covariance = covariance;
    contrast = covariance.contrast();
    this.index = index;
    int m = contrast.predictors();
    statistic = contrast.u()[index];
    variance = new double[m];
    gain = new double[m];
    inflation = new double[m];
    for (int i = 0; i < m; i++) {
      variance[i] = covariance.diagonal(i);
      gain[i] = contrast.h()[i][i];
      inflation[i] = 1;
    }
  }

  int index() {
    return index;
  }

  /** The sources, in the order in which they were admitted. Read-only. */
  int[] support() {
    return support;
  }

  /** The change at a source, adjusted for the support. In the support it is {@code H_SS⁻¹U_S}. */
  double estimate(int source) {
    return isTestable(source) ? statistic[source] / gain[source] : 0;
  }

  double standardError(int source) {
    return isTestable(source)
        ? Math.sqrt(variance[source] * inflation[source]) / gain[source]
        : Double.POSITIVE_INFINITY;
  }

  double[] estimates() {
    return IntStream.range(0, statistic.length).mapToDouble(this::estimate).toArray();
  }

  double[] standardErrors() {
    return IntStream.range(0, statistic.length).mapToDouble(this::standardError).toArray();
  }

  /** The size of each source's estimate, in standard errors. */
  double[] absoluteT() {
    double[] absoluteT = new double[statistic.length];
    Arrays.setAll(absoluteT, this::absoluteT);
    return absoluteT;
  }

  /** Raises each variance to one that was measured on the data, but lowers none. */
  void inflateTo(double[] measured) {
    Arrays.setAll(inflation, i -> variance[i] > 0 ? Math.max(1, measured[i] / variance[i]) : 1);
  }

  /** Multiplies each of the model's variances by its factor, where that is above 1. */
  void inflateBy(double[] factors) {
    Arrays.setAll(inflation, i -> Math.max(1, factors[i]));
  }

  /**
   * Admits the strongest source outside the support, if it reaches the cut-off. On a target that is
   * known to have changed, it is also admitted while those outside are too strong as a group:
   * changes that are too weak to discover one by one would bias each other's estimates.
   *
   * @param crowdLimit the size of support at which that second reason ends
   */
  boolean admitStrongest(double cutoff, int crowdLimit) {
    int strongest = -1;
    double most = 0;
    double squares = 0;
    int outside = 0;
    for (int i = 0; i < statistic.length; i++) {
      double absoluteT = admitted.get(i) ? 0 : absoluteT(i);
      squares += absoluteT * absoluteT;
      outside += absoluteT > 0 ? 1 : 0;
      if (absoluteT > most) {
        most = absoluteT;
        strongest = i;
      }
    }
    // The members took the largest statistics with them, so each counts as 1.
    boolean crowded =
        support.length > 0
            && support.length < crowdLimit
            && squares + support.length > outside + CROWDED * Math.sqrt(2.0 * outside);
    if (strongest < 0 || (most < cutoff && !crowded)) {
      return false;
    }
    admit(strongest);
    return true;
  }

  /** Replaces {@code x} with the {@code r_iᵀx} of all sources. */
  void adjust(double[] x) {
    double[] weights = gather(x);
    factor.solve(weights);
    for (int e = 0; e < support.length; e++) {
      weights[e] = -weights[e];
    }
    Kernels.ACTIVE.addRows(contrast.h(), support, weights, 0, support.length, x);
    for (int e = 0; e < support.length; e++) {
      x[support[e]] = -weights[e];
    }
  }

  /** With {@code v = r_source}, each {@code r_i} loses a multiple {@code step_i} of {@code v}. */
  void admit(int source) {
    int size = support.length;
    int[] grown = Arrays.copyOf(support, size + 1);
    grown[size] = source;
    double[] projected = gather(contrast.h()[source]);
    double squaredPivot = factor.project(projected, contrast.h()[source][source]);
    if (!(squaredPivot > 0)) {
      gain[source] = 0;
      return;
    }
    double[] v = projected.clone();
    factor.solveUpper(v);
    for (int e = 0; e < size; e++) {
      v[e] = -v[e];
    }
    v[size] = 1;

    double[] hv = new double[statistic.length];
    Kernels.ACTIVE.addRows(contrast.h(), grown, v, 0, size + 1, hv);
    double[] covariances = covariance.times(grown, v);
    adjust(covariances);
    double own = covariances[source];
    double[] step = Arrays.stream(hv).map(value -> value / squaredPivot).toArray();
    for (int e = 0; e < size; e++) {
      step[support[e]] = -v[e] / squaredPivot;
    }
    for (int i = 0; i < step.length; i++) {
      variance[i] += step[i] * (step[i] * own - 2 * covariances[i]);
      gain[i] = admitted.get(i) ? 1 : gain[i] - step[i] * hv[i];
    }
    variance[source] = own / squaredPivot / squaredPivot;
    gain[source] = 1;

    factor.append(projected, Math.sqrt(squaredPivot));
    support = grown;
    admitted.set(source);
    statistic = contrast.u()[index].clone();
    adjust(statistic);
  }

  private double absoluteT(int source) {
    return Math.abs(estimate(source)) / standardError(source);
  }

  private boolean isTestable(int source) {
    return variance[source] > 0
        && (admitted.get(source) || gain[source] > DEPENDENT * contrast.h()[source][source]);
  }

  /** The entries on the support, with room for one more. */
  private double[] gather(double[] x) {
    double[] gathered = new double[CholeskyFactor.padded(support.length + 1)];
    for (int e = 0; e < support.length; e++) {
      gathered[e] = x[support[e]];
    }
    return gathered;
  }
}
