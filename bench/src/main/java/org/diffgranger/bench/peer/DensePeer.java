package org.diffgranger.bench.peer;

import java.util.ArrayList;
import java.util.List;
import org.diffgranger.Matrix;
import org.diffgranger.internal.linalg.Blas;
import org.diffgranger.internal.linalg.Blas.Op;
import org.diffgranger.internal.linalg.Dense;
import org.diffgranger.internal.linalg.NativeMatrix;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.solver.Optimality;

/** What the dense D-trace solvers share: the gradient, the stopping rule and the warm path. */
public abstract class DensePeer implements AutoCloseable {
  protected final int order;
  protected final Workers workers;

  /** {@code Σ2 − Σ1}. */
  protected final double[][] difference;

  private final List<NativeMatrix> owned = new ArrayList<>();
  private final NativeMatrix sigma1;
  private final NativeMatrix sigma2;
  private final NativeMatrix operand;
  private final NativeMatrix half;
  private long deadline = Long.MAX_VALUE;

  protected DensePeer(double[][] first, double[][] second, Workers workers) {
    this.order = first.length;
    this.workers = workers;
    difference = Dense.combine(1, second, -1, first);
    sigma1 = own(NativeMatrix.of(first));
    sigma2 = own(NativeMatrix.of(second));
    operand = own(NativeMatrix.allocate(order, order));
    half = own(NativeMatrix.allocate(order, order));
  }

  /** The solutions at falling penalties, as far as they are reached within the budget. */
  public List<Matrix> path(double[] penalties, double tolerance, double budgetSeconds) {
    deadline = System.nanoTime() + (long) (budgetSeconds * 1e9);
    List<Matrix> solutions = new ArrayList<>();
    for (double nu : penalties) {
      if (!solve(nu, tolerance)) {
        break;
      }
      solutions.add(Matrix.of(solution()));
    }
    return solutions;
  }

  /** Moves the solution to this penalty. Returns false if time ran out. */
  protected abstract boolean solve(double nu, double tolerance);

  protected abstract double[][] solution();

  protected final boolean hasTime() {
    return System.nanoTime() < deadline;
  }

  protected final NativeMatrix own(NativeMatrix matrix) {
    owned.add(matrix);
    return matrix;
  }

  protected final void forRows(Workers.RangeTask task) {
    workers.sizedFor(30.0 * order * order).forEachRange(order, 32, task);
  }

  /** Writes the gradient at {@code d}, at the cost of two products. */
  protected final void gradient(double[][] d, double[][] out) {
    forRows(
        (from, to) -> {
          for (int i = from; i < to; i++) {
            operand.putRow(i, d[i]);
          }
        });
    Blas.gemm(1, operand, Op.PLAIN, sigma2, Op.PLAIN, 0, half, workers);
    Blas.syr2k(0.5, sigma1, half, operand, workers);
    forRows(
        (from, to) -> {
          for (int i = from; i < to; i++) {
            double[] row = out[i];
            operand.getRow(i, row, i + 1);
            for (int j = 0; j <= i; j++) {
              row[j] -= difference[i][j];
            }
          }
        });
    Dense.mirrorLower(out);
  }

  protected final boolean isOptimal(
      double[][] d, double[][] gradient, double nu, double tolerance) {
    for (int i = 0; i < order; i++) {
      if (!Optimality.holds(d[i], gradient[i], nu, tolerance * nu)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public void close() {
    owned.forEach(NativeMatrix::close);
  }
}
