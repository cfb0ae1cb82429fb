package org.diffgranger.simulations.paper;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.diffgranger.DTrace;
import org.diffgranger.Matrix;
import org.diffgranger.NoSolutionException;
import org.diffgranger.internal.linalg.Blas;
import org.diffgranger.internal.linalg.Blas.Op;
import org.diffgranger.internal.linalg.Kernels;
import org.diffgranger.internal.linalg.NativeMatrix;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.simulations.design.Design;
import org.diffgranger.simulations.design.PaperDesigns;
import org.diffgranger.simulations.design.Precisions;

/**
 * One replicate of Simulation III: a model, one pair of series, and stage 1's error on the first
 * {@code n} rows of that pair for each {@code n}.
 */
final class RateReplicate {
  static final List<Integer> SIZES = List.of(200, 300, 400, 500, 600, 700);

  /** The position of the model's redraws. The errors follow, as {@link #position} says. */
  static final int REDRAWS = 0;

  private final int d;
  private final Precisions precisions;
  private final double[][] truth;

  RateReplicate(int d) {
    this.d = d;
    precisions = Precisions.banded(d);
    truth = precisions.deltaOmega();
  }

  static double rate(int d, int n) {
    return Math.sqrt(Math.log(d) / n);
  }

  static int position(int constant, int n) {
    return 1 + constant * SIZES.size() + SIZES.indexOf(n);
  }

  /** {@code ‖Δ_Ω‖_F}. */
  double errorOfZero() {
    return error(Matrix.of(new double[d][d]));
  }

  /**
   * The errors at {@code ν = c·√(log d / n)}, for falling constants {@code c}. An error is infinite
   * where there is no solution, or where a larger constant was already twice as bad as zero.
   */
  double[] errors(List<Double> constants, long seed) {
    SplittableRandom seeds = new SplittableRandom(seed);
    Design design = PaperDesigns.simulationThree(precisions, seeds.nextLong());
    double[] values = new double[1 + constants.size() * SIZES.size()];
    Arrays.fill(values, Double.POSITIVE_INFINITY);
    values[REDRAWS] = design.redraws();
    double hopeless = constants.size() > 1 ? 2 * errorOfZero() : 0;
    try (Covariance first = new Covariance(design.first(), seeds.nextLong());
        Covariance second = new Covariance(design.second(), seeds.nextLong())) {
      for (int n : SIZES) {
        DTrace problem = DTrace.of(first.upTo(n), second.upTo(n)).threads(1);
        for (int c = 0; c < constants.size(); c++) {
          values[position(c, n)] = error(problem, constants.get(c) * rate(d, n));
          if (values[position(c, n)] > hopeless) {
            break;
          }
        }
      }
    }
    return values;
  }

  private double error(DTrace problem, double nu) {
    try {
      return error(problem.solve(nu).estimate());
    } catch (NoSolutionException e) {
      return Double.POSITIVE_INFINITY;
    }
  }

  private double error(Matrix estimate) {
    double[][] rows = estimate.toArray();
    double squares = 0;
    for (int i = 0; i < d; i++) {
      Kernels.ACTIVE.axpy(-1, truth[i], rows[i], 0, d);
      squares += Kernels.ACTIVE.dot(rows[i], rows[i], 0, d);
    }
    return Math.sqrt(squares);
  }

  /** The mean of {@code x xᵀ} over more and more rows of one series. */
  private static final class Covariance implements AutoCloseable {
    private final NativeMatrix series;
    private final NativeMatrix mean;
    private int rows;

    Covariance(Design.Model model, long seed) {
      series = NativeMatrix.of(model.simulate(SIZES.get(SIZES.size() - 1), seed));
      mean = NativeMatrix.allocate(series.columns(), series.columns());
    }

    Matrix upTo(int n) {
      Workers one = Workers.of(1);
      NativeMatrix added = series.block(rows, 0, n - rows, series.columns());
      Blas.syrk(1.0 / n, added, Op.TRANSPOSED, (double) rows / n, mean, one);
      rows = n;
      return Matrix.of(mean.toSymmetricArray(one));
    }

    @Override
    public void close() {
      series.close();
      mean.close();
    }
  }
}
