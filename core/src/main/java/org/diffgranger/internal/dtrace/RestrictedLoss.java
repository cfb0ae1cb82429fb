package org.diffgranger.internal.dtrace;

import java.util.Arrays;
import org.diffgranger.internal.linalg.Kernels;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.solver.Quadratic;
import org.jspecify.annotations.Nullable;

/** The D-trace loss, the paper's equation (6), as a function of the variables of some entries. */
final class RestrictedLoss implements Quadratic {
  private final Covariances covariances;
  private final Entries entries;
  private final DoublePrecisionProduct inDouble;
  private final SinglePrecisionProduct inSingle;
  private final Workers workers;
  private final double[] diagonal;
  private final double[] difference;
  private @Nullable DotPlan doublePlan;
  private @Nullable DotPlan singlePlan;
  private @Nullable DotPlan rowPlan;

  /** The loss on no entries. */
  RestrictedLoss(Covariances covariances, SinglePrecisionProduct inSingle, Workers workers) {
    this(
        covariances,
        Entries.none(covariances.order()),
        new DoublePrecisionProduct(covariances),
        inSingle,
        workers);
  }

  private RestrictedLoss(
      Covariances covariances,
      Entries entries,
      DoublePrecisionProduct inDouble,
      SinglePrecisionProduct inSingle,
      Workers workers) {
    this.covariances = covariances;
    this.entries = entries;
    this.inDouble = inDouble;
    this.inSingle = inSingle;
    this.workers = workers;
    diagonal = new double[entries.size()];
    difference = new double[entries.size()];
  }

  /** The loss on the working set that follows this one. */
  RestrictedLoss on(Entries.Selection selection) {
    Entries successor = selection.entries();
    RestrictedLoss next = new RestrictedLoss(covariances, successor, inDouble, inSingle, workers);
    for (int e = 0; e < successor.size(); e++) {
      int origin = selection.origins()[e];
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

  /**
   * The paper's equation (8): {@code Q[(i,j), (k,l)] = ¼(Σ1_ik Σ2_jl + Σ1_il Σ2_jk + Σ1_jk Σ2_il +
   * Σ1_jl Σ2_ik)}.
   */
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

  /** The paper's equation (7). */
  @Override
  public void gradient(double[] x, double[] gradient) {
    multiply(x, gradient);
    Kernels.ACTIVE.axpy(-1, difference, gradient, 0, gradient.length);
  }

  /** {@code out ← Qv}. */
  void multiply(double[] v, double[] out) {
    int nonzeros = Entries.nonzeros(v);
    if (Costs.productByColumns(v.length, nonzeros) < panelsCost(nonzeros)) {
      addColumns(v, out);
      return;
    }
    if (doublePlan == null) {
      doublePlan = DotPlan.of(entries, covariances.order(), Kernels.PANEL);
    }
    inDouble.multiply(
        doublePlan, entries.matrix(v), out, workers.sizedFor(2 * panelsCost(nonzeros)));
  }

  /** {@code out ← Qv} in single precision. */
  void multiplyInSinglePrecision(double[] v, double[] out) {
    if (singlePlan == null) {
      singlePlan = DotPlan.of(entries, covariances.order(), Kernels.FLOAT_PANEL);
    }
    inSingle.multiply(
        singlePlan, singlePrecisionRows(v), out, workers.sizedFor(panelsCost(v.length)));
  }

  SinglePrecisionProduct.Rows singlePrecisionRows(double[] v) {
    if (rowPlan == null) {
      rowPlan = DotPlan.of(entries, covariances.order(), 1 << 30);
    }
    return inSingle.rows(rowPlan, v);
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
    return Costs.product(entries.order(), entries.size(), nonzeros);
  }

  private double panelsCost(int nonzeros) {
    return Costs.productByPanels(entries.order(), entries.size(), nonzeros);
  }
}
