package org.diffgranger.internal.dtrace;

import java.util.Arrays;
import java.util.Optional;
import org.diffgranger.internal.linalg.Elementwise;
import org.diffgranger.internal.linalg.MatrixScope;
import org.diffgranger.internal.linalg.NativeMatrix;
import org.diffgranger.internal.run.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether the problem has a minimum at some ν, without solving it. Let {@code P} remove the
 * {@link CurvedDirections}, and let {@code C = Σ2 − Σ1}. There is a minimum exactly if this one is
 * 0:
 *
 * <pre>minimise ‖P(C − B)‖²  subject to  ‖B‖max ≤ ν</pre>
 *
 * <p>The loop is accelerated projected gradient. Each residual {@code R = P(C − B)} brackets the
 * threshold: the problem is unbounded below {@code ⟨R, C⟩/|R|₁}, and bounded above {@code ‖B +
 * R‖max}. It works on channels scaled to unit variance, which turns the box into {@code ν·s_i·s_j}.
 */
final class Boundedness {
  /** A penalty this close to the proved side of the threshold is left to the solver. */
  private static final double CLOSE = 1.002;

  /** So is one that takes more steps than this. */
  private static final int MOST_STEPS = 600;

  /** Penalties that are a few per cent from the threshold are decided in fewer steps than this. */
  private static final int EDGE_STEPS = 200;

  private final Covariances covariances;
  private final MatrixScope scope;
  private final Workers workers;
  private final double[] scale;
  private Optional<CurvedDirections> curved;
  private boolean noiseIsFlat;
  private double unboundedBelow;
  private double boundedAbove = Double.POSITIVE_INFINITY;
  private @Nullable Search search;

  /** Its matrices live as long as the scope. */
  Boundedness(Covariances covariances, MatrixScope scope, Workers workers) {
    this.covariances = covariances;
    this.scope = scope;
    this.workers = workers;
    scale = new double[covariances.order()];
    Arrays.setAll(
        scale,
        i -> 1 / Math.sqrt(covariances.firstDiagonal()[i] + covariances.secondDiagonal()[i]));
    curved = CurvedDirections.of(covariances, scale, false, scope, workers);
  }

  /** From now on counts a direction as flat if only the noise floor of the data curves it. */
  void takeNoiseForFlat() {
    if (noiseIsFlat) {
      return;
    }
    noiseIsFlat = true;
    Optional<CurvedDirections> fewer =
        CurvedDirections.of(covariances, scale, true, scope, workers);
    if (fewer.isPresent() && curved.filter(fewer.get()::hasRanksOf).isEmpty()) {
      curved = fewer;
      boundedAbove = Double.POSITIVE_INFINITY;
      search = null;
    }
  }

  /**
   * Goes on with the search at this penalty, unless that is decided.
   *
   * @param work what it may cost, in the units of {@link Costs}
   * @return true only if a direction is known along which the objective falls without limit
   */
  boolean isUnbounded(double nu, double work) {
    int taken = search != null && search.nu == nu ? search.steps : 0;
    double stepCost =
        Costs.boundednessStep(scale.length, curved.map(CurvedDirections::rank).orElse(0));
    return search(nu, Math.min(MOST_STEPS, taken + work / stepCost));
  }

  private boolean search(double nu, double steps) {
    if (curved.isEmpty() || nu < unboundedBelow || nu >= boundedAbove) {
      return nu < unboundedBelow;
    }
    if (search == null) {
      search = new Search();
    }
    search.aimAt(nu);
    while (search.steps < steps && nu >= unboundedBelow && nu < boundedAbove) {
      workers.checkInterrupt();
      search.advance(curved.get());
      boundedAbove = Math.min(boundedAbove, search.largest / CLOSE);
      // A residual near zero is rounding error, whatever its slope.
      if (search.largest > CLOSE * nu && search.slope > unboundedBelow * search.length) {
        unboundedBelow = search.slope / search.length;
      }
    }
    return nu < unboundedBelow;
  }

  /** Whether this penalty lies below the threshold, or above it by less than about one per cent. */
  boolean isAtTheEdge(double nu) {
    return search(nu, EDGE_STEPS)
        || (search != null && search.nu == nu && search.steps >= EDGE_STEPS);
  }

  /** The state of the loop. It serves the next penalty as a warm start. */
  private final class Search {
    /** {@code C − B}, at the {@code B} that the momentum has carried ahead. */
    final NativeMatrix target;

    final NativeMatrix curvedPart;

    /** The lower triangle of the last {@code B} within the box. */
    final NativeMatrix box;

    double slope;
    double length;
    double largest;
    double nu;
    int steps;

    Search() {
      int m = scale.length;
      target = scope.allocate(m, m);
      curvedPart = scope.allocate(m, m);
      box = scope.allocate(m, m);
      Elementwise.clear(box);
      double[] row = new double[m];
      for (int i = 0; i < m; i++) {
        for (int j = 0; j < m; j++) {
          row[j] = covariances.difference(i, j) * (scale[i] * scale[j]);
        }
        target.putRow(i, row);
      }
    }

    void aimAt(double penalty) {
      steps = penalty == nu ? steps : 0;
      nu = penalty;
    }

    void advance(CurvedDirections directions) {
      directions.project(target, curvedPart);
      double momentum = steps / (steps + 3.0);
      steps++;
      int m = scale.length;
      slope = 0;
      length = 0;
      largest = 0;
      double[] targets = new double[m];
      double[] curves = new double[m];
      double[] boxed = new double[m];
      for (int i = 0; i < m; i++) {
        target.getRow(i, targets, i + 1);
        curvedPart.getRow(i, curves, i + 1);
        box.getRow(i, boxed, i + 1);
        advanceRow(i, momentum, targets, curves, boxed);
        target.block(i, 0, 1, i + 1).putRow(0, targets);
        box.block(i, 0, 1, i + 1).putRow(0, boxed);
      }
      Elementwise.mirrorLower(target);
    }

    private void advanceRow(
        int i, double momentum, double[] targets, double[] curves, double[] boxed) {
      double rowSlope = 0;
      double rowLength = 0;
      for (int j = 0; j <= i; j++) {
        double weight = scale[i] * scale[j];
        double c = covariances.difference(i, j) * weight;
        double residual = (j == i ? 1 : 2) * (targets[j] - curves[j]);
        double reached = c - curves[j];
        rowSlope += residual * c;
        rowLength += Math.abs(residual) * weight;
        if (Math.abs(reached) > largest * weight) {
          largest = Math.abs(reached) / weight;
        }
        double next =
            Math.abs(reached) > nu * weight ? Math.copySign(nu * weight, reached) : reached;
        targets[j] = c - next - momentum * (next - boxed[j]);
        boxed[j] = next;
      }
      slope += rowSlope;
      length += rowLength;
    }
  }
}
