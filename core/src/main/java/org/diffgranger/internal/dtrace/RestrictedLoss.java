package org.diffgranger.internal.dtrace;

import org.diffgranger.internal.linalg.SparseSymmetric;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.solver.Quadratic;

/** The D-trace loss as a function of the variables of one working set. */
final class RestrictedLoss implements Quadratic {
  private final Covariances covariances;
  private final Entries entries;
  private final PanelProduct panels;
  private final PanelProduct.Plan plan;
  private final FullGradient full;
  private final Workers workers;
  private final double[] diagonal;
  private final double[] difference;

  RestrictedLoss(
      Covariances covariances,
      Entries entries,
      PanelProduct panels,
      FullGradient full,
      Workers workers) {
    this.covariances = covariances;
    this.entries = entries;
    this.panels = panels;
    this.full = full;
    this.workers = workers;
    this.plan = panels.plan(entries);
    diagonal = new double[entries.size()];
    difference = new double[entries.size()];
    double[] firstDiagonal = new double[covariances.order()];
    double[] secondDiagonal = new double[covariances.order()];
    for (int i = 0; i < firstDiagonal.length; i++) {
      firstDiagonal[i] = covariances.first()[i][i];
      secondDiagonal[i] = covariances.second()[i][i];
    }
    for (int e = 0; e < diagonal.length; e++) {
      int i = entries.rows()[e];
      int j = entries.columns()[e];
      diagonal[e] =
          (firstDiagonal[i] * secondDiagonal[j]
                  + firstDiagonal[j] * secondDiagonal[i]
                  + 2 * covariances.first()[i][j] * covariances.second()[i][j])
              / 4;
      difference[e] = covariances.difference()[i][j];
    }
  }

  @Override
  public double[] diagonal() {
    return diagonal;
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
    SparseSymmetric d = entries.matrix(covariances.order(), x);
    double sparseCost = sparseCost(d.nonzeros() / 2);
    if (denseCost(d.nonzeros() / 2) < sparseCost) {
      full.moveTo(d);
      full.gather(entries, gradient);
      return;
    }
    panels.multiply(plan, d, gradient, workers.sizedFor(2 * sparseCost));
    for (int e = 0; e < gradient.length; e++) {
      gradient[e] -= difference[e];
    }
  }

  @Override
  public double gradientCost(int nonzeros) {
    return Math.min(sparseCost(nonzeros), denseCost(nonzeros));
  }

  private double sparseCost(int nonzeros) {
    double m = covariances.order();
    return 2 * (m + 60) * (entries.size() + nonzeros / 2.0) + 4 * m * Math.min(m, 2.0 * nonzeros);
  }

  /** BLAS does a multiply-add about four times as fast as a loop that waits for memory. */
  private double denseCost(int nonzeros) {
    double m = covariances.order();
    return m * m * (Math.min(m, 2.0 * nonzeros) / 4 + 4)
        + Math.min(2 * m * nonzeros, m * m * m / 4)
        + 2e4;
  }
}
