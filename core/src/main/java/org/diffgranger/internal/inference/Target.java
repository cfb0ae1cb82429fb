package org.diffgranger.internal.inference;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.diffgranger.internal.contrast.Contrast;
import org.diffgranger.internal.linalg.Blas;
import org.diffgranger.internal.linalg.Blas.Op;
import org.diffgranger.internal.linalg.CholeskyFactor;
import org.diffgranger.internal.linalg.Elementwise;
import org.diffgranger.internal.linalg.Kernels;
import org.diffgranger.internal.linalg.NativeMatrix;
import org.diffgranger.internal.run.Tuned;
import org.diffgranger.internal.run.Workers;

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

  private final Contrast contrast;
  private final int index;
  private final ContrastCovariance covariance;
  private final CholeskyFactor factor = new CholeskyFactor();
  private final BitSet admitted = new BitSet();
  private int[] support = new int[0];
  private double[] statistic;
  private final double[] variance;

  /** {@code r_iᵀH e_i}: the statistic's mean is this times the change. It is 1 in the support. */
  private final double[] gain;

  /** The gain that each source needs to be tested. */
  private final double[] leastGain;

  /** The calibrated variances over those of the model. */
  private final double[] inflation;

  /** The least inflation of each source. */
  private final IntToDoubleFunction floor;

  Target(int index, ContrastCovariance covariance) {
    this(index, covariance, source -> 1);
  }

  Target(int index, ContrastCovariance covariance, IntToDoubleFunction floor) {
    this.floor = floor;
    this.covariance = covariance;
    contrast = covariance.contrast();
    this.index = index;
    int m = contrast.predictors();
    statistic = contrast.u()[index];
    variance = new double[m];
    gain = new double[m];
    leastGain = new double[m];
    inflation = new double[m];
    for (int i = 0; i < m; i++) {
      variance[i] = covariance.diagonal(i);
      gain[i] = contrast.h()[i][i];
      leastGain[i] = DEPENDENT * gain[i];
      inflation[i] = 1;
    }
  }

  /**
   * What each source would show if one member left the support.
   *
   * @param estimates each source's change, if it took the member's place
   * @param squaredInstead its squared t-statistic then; −∞ if it cannot take that place
   * @param squaredBeside its squared t-statistic with the member still there; −∞ for the member
   */
  record Rivals(double[] estimates, double[] squaredInstead, double[] squaredBeside) {}

  /**
   * Several sources fitted together, beside the support.
   *
   * @param column the estimate of the whole column of Δ
   * @param solved {@code H_TT⁻¹b} for each further right side {@code b}, where {@code T} is all of
   *     them
   * @param covariance that of the sources' estimates, calibrated
   * @param inflation the factor by which the calibration raised it
   */
  record Joint(double[] column, double[][] solved, double[][] covariance, double inflation) {}

  int channels() {
    return contrast.channels();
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

  /** Of these statistics, those of the support and the largest of the others. */
  double[] contenders(double[] absoluteT) {
    double[] contenders = Arrays.copyOf(gather(absoluteT, support), support.length + 1);
    for (int i = admitted.nextClearBit(0); i < absoluteT.length; i = admitted.nextClearBit(i + 1)) {
      contenders[support.length] = Math.max(contenders[support.length], absoluteT[i]);
    }
    return contenders;
  }

  /** Raises each variance to one that was measured on the data, but lowers none. */
  void inflateTo(double[] measured) {
    Arrays.setAll(
        inflation,
        i -> variance[i] > 0 ? Math.max(floor.applyAsDouble(i), measured[i] / variance[i]) : 1);
  }

  /** Multiplies each of the model's variances by its factor, where that is above 1. */
  void inflateBy(double[] factors) {
    Arrays.setAll(inflation, i -> floor.applyAsDouble(i) * Math.max(1, factors[i]));
  }

  /**
   * Admits the strongest source outside the support, if it reaches the cut-off. On a target that is
   * known to have changed, it is also admitted while those outside are too strong as a group:
   * changes that are too weak to discover one by one would bias each other's estimates.
   *
   * @param likeness as in {@link TestModel#likeness}
   */
  boolean admitStrongest(double cutoff, double likeness) {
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
            && squares + support.length
                > outside + Tuned.CROWDED.get() * Math.sqrt(2 * likeness * outside);
    if (strongest < 0 || (most < cutoff && !crowded)) {
      return false;
    }
    admit(strongest);
    return true;
  }

  /** Replaces {@code x} with the {@code r_iᵀx} of all sources. */
  void adjust(double[] x) {
    double[] weights = gather(x, support);
    factor.solve(weights);
    for (int e = 0; e < support.length; e++) {
      weights[e] = -weights[e];
    }
    Kernels.ACTIVE.addRows(contrast.h(), support, weights, 0, support.length, x);
    for (int e = 0; e < support.length; e++) {
      x[support[e]] = -weights[e];
    }
  }

  /** The same for each row of a matrix. Threads may call it at once. */
  void adjustRows(NativeMatrix x, Workers workers) {
    int size = support.length;
    if (size == 0) {
      return;
    }
    // Sizes are rounded up, so that few shapes are allocated.
    int room = CholeskyFactor.padded(size);
    try (NativeMatrix work = NativeMatrix.allocate(room, room + x.rows() + x.columns())) {
      NativeMatrix lower = work.block(0, 0, size, size);
      NativeMatrix weights = work.block(0, room, size, x.rows());
      NativeMatrix h = work.block(0, room + x.rows(), size, x.columns());
      factor.transposeInto(lower);
      double[] row = new double[x.columns()];
      for (int e = 0; e < size; e++) {
        Elementwise.transpose(
            x.block(0, support[e], x.rows(), 1), weights.block(e, 0, 1, x.rows()));
        System.arraycopy(contrast.h()[support[e]], 0, row, 0, row.length);
        for (int member : support) {
          row[member] = member == support[e] ? -1 : 0;
        }
        h.putRow(e, row);
      }
      // A member's entry is replaced with its weight.
      for (int i = 0; i < x.rows(); i++) {
        for (int member : support) {
          x.set(i, member, 0);
        }
      }
      Blas.trsm(1, lower, Op.PLAIN, weights, workers);
      Blas.trsm(1, lower, Op.TRANSPOSED, weights, workers);
      Blas.gemm(-1, weights, Op.TRANSPOSED, h, Op.PLAIN, 1, x, workers);
    }
  }

  /** With {@code v = r_source}, each {@code r_i} loses a multiple {@code step_i} of {@code v}. */
  void admit(int source) {
    int size = support.length;
    int[] grown = Arrays.copyOf(support, size + 1);
    grown[size] = source;
    double[] projected = gather(contrast.h()[source], support);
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
    double[] step = new double[hv.length];
    for (int i = 0; i < step.length; i++) {
      step[i] = hv[i] / squaredPivot;
    }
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

  /**
   * With {@code v = r_member}, each {@code r_k} outside the support gains {@code (Hv)_k/v_member}
   * times {@code v} when the member leaves. All are put on the member's calibration, because only
   * differences between them count.
   */
  Rivals rivalsOf(int member) {
    int position = positionIn(support, member);
    double[] v = rowOfInverse(position);
    int m = statistic.length;
    double[] hv = new double[m];
    Kernels.ACTIVE.addRows(contrast.h(), support, v, 0, support.length, hv);
    double[] covariances = covariance.times(support, v);
    adjust(covariances);
    Rivals rivals = new Rivals(new double[m], new double[m], new double[m]);
    Arrays.fill(rivals.squaredInstead, Double.NEGATIVE_INFINITY);
    Arrays.fill(rivals.squaredBeside, Double.NEGATIVE_INFINITY);
    for (int k = admitted.nextClearBit(0); k < m; k = admitted.nextClearBit(k + 1)) {
      double step = hv[k] / v[position];
      double newStatistic = statistic[k] + step * statistic[member];
      double newVariance = variance[k] + step * (2 * covariances[k] + step * variance[member]);
      double newGain = gain[k] + step * hv[k];
      if (newVariance > 0 && newGain > leastGain[k]) {
        rivals.estimates[k] = newStatistic / newGain;
        rivals.squaredInstead[k] = newStatistic * newStatistic / newVariance / inflation[member];
        rivals.squaredBeside[k] =
            isTestable(k) ? statistic[k] * statistic[k] / variance[k] / inflation[member] : 0;
      }
    }
    rivals.estimates[member] = statistic[member];
    rivals.squaredInstead[member] = Math.pow(absoluteT(member), 2);
    return rivals;
  }

  /**
   * A source that depends on the others gets an estimate and a variance of 0. It borrows the
   * factor.
   */
  synchronized Joint jointly(int[] sources, double[]... rightSides) {
    int[] members = support;
    for (int source : sources) {
      if (!admitted.get(source)) {
        double[] projected = gather(contrast.h()[source], members);
        double squaredPivot = factor.project(projected, contrast.h()[source][source]);
        if (squaredPivot > leastGain[source]) {
          factor.append(projected, Math.sqrt(squaredPivot));
          members = Arrays.copyOf(members, members.length + 1);
          members[members.length - 1] = source;
        }
      }
    }
    double[] column = solveOn(members, contrast.u()[index]);
    double[][] solved = new double[rightSides.length][];
    for (int k = 0; k < solved.length; k++) {
      solved[k] = solveOn(members, rightSides[k]);
    }
    double raised = Arrays.stream(sources).mapToDouble(source -> inflation[source]).max().orElse(1);
    double[][] joint = new double[sources.length][sources.length];
    for (int k = 0; k < sources.length; k++) {
      int position = positionIn(members, sources[k]);
      if (position >= 0) {
        double[] product = solveOn(members, covariance.timesAmong(members, rowOfInverse(position)));
        joint[k] = Arrays.stream(sources).mapToDouble(source -> raised * product[source]).toArray();
      }
    }
    while (factor.size() > support.length) {
      factor.remove(factor.size() - 1, new double[CholeskyFactor.padded(members.length + 1)]);
    }
    return new Joint(column, solved, joint, raised);
  }

  /** Solves with the factor, which holds these members. The result is zero at other sources. */
  private double[] solveOn(int[] members, double[] rightSide) {
    double[] packed = gather(rightSide, members);
    factor.solve(packed);
    double[] solution = new double[statistic.length];
    for (int e = 0; e < members.length; e++) {
      solution[members[e]] = packed[e];
    }
    return solution;
  }

  private double[] rowOfInverse(int position) {
    double[] row = new double[CholeskyFactor.padded(factor.size() + 1)];
    row[position] = 1;
    factor.solve(row);
    return row;
  }

  private static int positionIn(int[] members, int source) {
    int position = members.length - 1;
    while (position >= 0 && members[position] != source) {
      position--;
    }
    return position;
  }

  private double absoluteT(int source) {
    return Math.abs(estimate(source)) / standardError(source);
  }

  private boolean isTestable(int source) {
    return variance[source] > 0 && (gain[source] > leastGain[source] || admitted.get(source));
  }

  /** The entries on the support, with room for one more. */
  private static double[] gather(double[] x, int[] support) {
    double[] gathered = new double[CholeskyFactor.padded(support.length + 1)];
    for (int e = 0; e < support.length; e++) {
      gathered[e] = x[support[e]];
    }
    return gathered;
  }
}
