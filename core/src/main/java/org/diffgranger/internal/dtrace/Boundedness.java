package org.diffgranger.internal.dtrace;

import java.util.Arrays;
import java.util.Optional;
import org.diffgranger.internal.linalg.Dense;
import org.diffgranger.internal.run.Workers;

/**
 * Decides whether the problem has a minimum at some ν, without solving it.
 *
 * <p>Let {@code P} project on the {@link FlatDirections}, and {@code C = Σ2 − Σ1}. There is a
 * minimum exactly if {@code P(C − B) = 0} for some {@code B} with {@code ‖B‖max ≤ ν}. Minimising
 * {@code ‖P(C − B)‖²} over that box is perfectly conditioned, and each residual {@code R} brackets
 * the threshold: the problem is unbounded below {@code ⟨R, C⟩/|R|₁}, and bounded above {@code ‖B +
 * R‖max}.
 */
final class Boundedness {
  /** A search ends undecided after about this many multiply-adds, but within 40 to 400 steps. */
  private static final double PATIENCE = 1e11;

  /** A penalty this close to the proved side of the threshold is left to the solver. */
  private static final double CLOSE = 1.01;

  private final Workers workers;
  private final double[] scale;
  private final double[][] difference;
  private final Optional<FlatDirections> flat;
  private double unboundedBelow;
  private double givenUpAbove = Double.POSITIVE_INFINITY;

  /** It works on channels scaled to unit variance, which turns the box into {@code ν·s_i·s_j}. */
  Boundedness(Covariances covariances, Workers workers) {
    this.workers = workers;
    scale = new double[covariances.order()];
    Arrays.setAll(
        scale,
        i -> 1 / Math.sqrt(covariances.firstDiagonal()[i] + covariances.secondDiagonal()[i]));
    double[][] first = Dense.copy(covariances.first());
    double[][] second = Dense.copy(covariances.second());
    Dense.scaleBothSides(first, scale);
    Dense.scaleBothSides(second, scale);
    flat = FlatDirections.of(first, second, workers);
    difference = flat.isPresent() ? Dense.combine(1, second, -1, first) : new double[0][];
  }

  /** True only with proof. */
  boolean isUnbounded(double nu) {
    if (flat.isPresent() && nu >= unboundedBelow && nu < givenUpAbove) {
      search(flat.get(), nu);
    }
    return nu < unboundedBelow;
  }

  /** Accelerated projected gradient. */
  private void search(FlatDirections directions, double nu) {
    int m = scale.length;
    double[][] box = new double[m][m];
    double[][] ahead = new double[m][m];
    double steps = Math.max(40, Math.min(400, PATIENCE / (3.0 * m * m * m)));
    for (int step = 0; step < steps; step++) {
      workers.checkInterrupt();
      double[][] residual = directions.project(Dense.combine(1, difference, -1, ahead));
      double momentum = step / (step + 3.0);
      double slope = 0;
      double length = 0;
      double boundedAbove = 0;
      for (int i = 0; i < m; i++) {
        for (int j = 0; j < m; j++) {
          double weight = scale[i] * scale[j];
          double r = (residual[i][j] + residual[j][i]) / 2;
          slope += r * difference[i][j];
          length += Math.abs(r) * weight;
          boundedAbove = Math.max(boundedAbove, Math.abs(ahead[i][j] + r) / weight);
          double next = Math.max(-nu * weight, Math.min(nu * weight, ahead[i][j] + r));
          ahead[i][j] = next + momentum * (next - box[i][j]);
          box[i][j] = next;
        }
      }
      if (boundedAbove < CLOSE * nu) {
        break;
      }
      if (slope > nu * length) {
        unboundedBelow = slope / length;
        return;
      }
    }
    givenUpAbove = nu;
  }
}
