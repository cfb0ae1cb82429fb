package org.diffgranger.internal.dtrace;

import java.util.Arrays;
import org.diffgranger.internal.linalg.Kernels;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.solver.Quadratic;
import org.jspecify.annotations.Nullable;

/** The D-trace loss as a function of the variables of one working set. */
final class RestrictedLoss implements Quadratic {
  /** How much cheaper a product is in single precision, once the matrices fill its tiles. */
  private static final double ROUGH_SPEEDUP = 2.5;

  private final Covariances covariances;
  private final Entries entries;
  private final ExactProduct exact;
  private final RoughProduct rough;
  private final Workers workers;
  private final double[] diagonal;
  private final double[] difference;
  private @Nullable DotPlan exactPlan;
  private @Nullable DotPlan roughPlan;
  private @Nullable DotPlan rowPlan;

  /** The loss on no entries. */
  RestrictedLoss(Covariances covariances, RoughProduct rough, Workers workers) {
    this(covariances, Entries.NONE, new ExactProduct(covariances), rough, workers);
  }

  private RestrictedLoss(
      Covariances covariances,
      Entries entries,
      ExactProduct exact,
      RoughProduct rough,
      Workers workers) {
    this.covariances = covariances;
    this.entries = entries;
    this.exact = exact;
    this.rough = rough;
    this.workers = workers;
    diagonal = new double[entries.size()];
    difference = new double[entries.size()];
  }

  /** The loss on the working set that follows this one. */
  RestrictedLoss on(Entries successor) {
    RestrictedLoss next = new RestrictedLoss(covariances, successor, exact, rough, workers);
    for (int e = 0; e < successor.size(); e++) {
      int origin = successor.origins()[e];
      int i = successor.rows()[e];
      int j = successor.columns()[e];
      next.diagonal[e] = origin < 0 ? covariances.curvature(i, j) : diagonal[origin];
      next.difference[e] = origin < 0 ? covariances.difference(i, j) : difference[origin];
    }
    return next;
  }

  Entries entries() {
    return entries;
  }

  @Override
  public double[] diagonal() {
    return diagonal;
  }

  /** {@code b}: the entries of {@code Σ2 − Σ1}. */
  double[] linearTerm() {
    return difference;
  }

  /** {@code Q[(i,j), (k,l)] = ¼(Σ1_ik Σ2_jl + Σ1_il Σ2_jk + Σ1_jk Σ2_il + Σ1_jl Σ2_ik)}. */
  @Override
  public void column(int variable, int[] others, int count, double[] out) {
    int[] rows = entries.rows();
    int[] columns = entries.columns();
    double[] firstI = covariances.first()[rows[variable]];
    double[] firstJ = covariances.first()[columns[variable]];
    double[] secondI = covariances.second()[rows[variable]];
    double[] secondJ = covariances.second()[columns[variable]];
    for (int e = 0; e < count; e++) {
      int k = rows[others[e]];
      int l = columns[others[e]];
      out[e] =
          0.25
              * ((firstI[k] * secondJ[l] + firstJ[l] * secondI[k])
                  + (firstI[l] * secondJ[k] + firstJ[k] * secondI[l]));
    }
  }

  @Override
  public void gradient(double[] x, double[] gradient) {
    multiply(x, gradient);
    Kernels.ACTIVE.axpy(-1, difference, gradient, 0, gradient.length);
  }

  /** {@code out ← Qv}. */
  void multiply(double[] v, double[] out) {
    int nonzeros = 0;
    for (double value : v) {
      nonzeros += value == 0 ? 0 : 1;
    }
    if (columnsCost(nonzeros) < panelsCost(nonzeros)) {
      addColumns(v, out);
      return;
    }
    if (exactPlan == null) {
      exactPlan = DotPlan.of(entries, covariances.order(), Kernels.PANEL);
    }
    exact.multiply(
        exactPlan,
        entries.matrix(covariances.order(), v),
        out,
        workers.sizedFor(2 * panelsCost(nonzeros)));
  }

  /** {@code out ← Qv} in single precision. */
  void multiplyRoughly(double[] v, double[] out) {
    if (roughPlan == null) {
      roughPlan = DotPlan.of(entries, covariances.order(), Kernels.FLOAT_PANEL);
    }
    rough.multiply(roughPlan, roughRows(v), out, workers.sizedFor(panelsCost(v.length)));
  }

  RoughProduct.Rows roughRows(double[] v) {
    if (rowPlan == null) {
      rowPlan = DotPlan.of(entries, covariances.order(), 1 << 30);
    }
    return rough.rows(rowPlan, v);
  }

  private void addColumns(double[] v, double[] out) {
    int[] all = new int[v.length];
    Arrays.setAll(all, e -> e);
    double[] column = new double[v.length];
    Arrays.fill(out, 0);
    for (int f = 0; f < v.length; f++) {
      if (v[f] != 0) {
        column(f, all, all.length, column);
        Kernels.ACTIVE.axpy(v[f], column, out, 0, out.length);
      }
    }
  }

  @Override
  public double gradientCost(int nonzeros) {
    return Math.min(columnsCost(nonzeros), panelsCost(nonzeros));
  }

  /** The cost of a first-order step, which includes about twenty passes over the variables. */
  double stepCost(int nonzeros, boolean rough) {
    return 60.0 * entries.size()
        + (rough
            ? panelsCost(nonzeros) / (covariances.order() < Kernels.CHUNK ? 1 : ROUGH_SPEEDUP)
            : gradientCost(nonzeros));
  }

  /** What one more entry in the working set adds to {@link #gradientCost}. */
  double costPerEntry(int nonzeros) {
    return 300 + Math.min(16.0 * nonzeros, 2.0 * covariances.order());
  }

  private double columnsCost(int nonzeros) {
    return 16.0 * nonzeros * entries.size();
  }

  private double panelsCost(int nonzeros) {
    double m = covariances.order();
    return 2 * (m + 60) * (entries.size() + nonzeros / 2.0) + 6 * m * m;
  }
}
