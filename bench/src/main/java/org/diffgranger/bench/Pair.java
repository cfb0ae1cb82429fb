package org.diffgranger.bench;

import java.util.Arrays;
import java.util.Random;
import org.diffgranger.Moments;
import org.diffgranger.Series;
import org.diffgranger.internal.linalg.Blas;
import org.diffgranger.internal.linalg.Dense;
import org.diffgranger.internal.linalg.Lapack;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.simulations.design.Design;
import org.diffgranger.simulations.design.PaperDesigns;

/** Two simulated series. Every workload uses the same seeds. */
public record Pair(Series first, Series second) {
  private static final Workers WORKERS = Workers.of(1);

  /** The paper's Simulation III. */
  public static Pair simulationThree(int d, int rows) {
    Design design = PaperDesigns.simulationThree(d, 1);
    return new Pair(
        Series.of(design.first().simulate(rows, 2)), Series.of(design.second().simulate(rows, 3)));
  }

  /** Both series times one random matrix, whose spectrum gives the first this condition number. */
  Pair mixed(double condition) {
    int d = first.channels().size();
    Random random = new Random(4);
    double[][] symmetric = new double[d][d];
    for (double[] row : symmetric) {
      Arrays.setAll(row, j -> random.nextGaussian());
    }
    Dense.mirrorLower(symmetric);
    double[][] directions = Lapack.eigen(symmetric).vectors();
    Pair mixed = this;
    double spread = Math.sqrt(condition);
    for (int refinement = 0; refinement < 4; refinement++) {
      double[][] mix = new double[d][];
      for (int i = 0; i < d; i++) {
        double gain = Math.pow(spread, -i / (d - 1.0));
        mix[i] = Arrays.stream(directions[i]).map(value -> gain * value).toArray();
      }
      mixed =
          new Pair(
              Series.of(Blas.multiply(first.toArray(), mix, WORKERS)),
              Series.of(Blas.multiply(second.toArray(), mix, WORKERS)));
      double[] eigenvalues = Lapack.eigen(Moments.of(mixed.first, 1).sigma().toArray()).values();
      spread *= Math.sqrt(condition * eigenvalues[0] / eigenvalues[d - 1]);
    }
    return mixed;
  }
}
