package org.diffgranger.simulations.design;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.diffgranger.internal.linalg.Blas;
import org.diffgranger.internal.linalg.Blas.Op;
import org.diffgranger.internal.linalg.Lapack;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.simulations.design.Design.Model;

/**
 * Region series like those of resting fMRI: a VAR(1) of correlated regions, scanned every two
 * seconds, and then band-passed to 0.01–0.1 Hz. A scan's rank is about 0.36 of its length.
 */
public final class FmriLike {
  /** Scans a second. */
  public static final double RATE = 0.5;

  /** The pass band's lower end, in Hz. */
  public static final double LOW = 0.01;

  /** The pass band's upper end, in Hz. */
  public static final double HIGH = 0.1;

  private static final double CHANGE = 0.9;

  /** Published series are rounded to about five digits, so their stop bands are not quite empty. */
  private static final double ROUNDING = 1e-4;

  private FmriLike() {}

  /** The models before the filter. {@code d/10} coefficients between regions differ by ±0.9. */
  public static Design design(int d, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[][] modes = RandomMatrices.spatialModes(d, random);
    double[] power = new double[d];
    Arrays.setAll(power, k -> 0.4 + 0.15 * d / Math.pow(k + 1, 1.2));
    double[][] noise = RandomMatrices.withSpectrum(modes, power);
    double[][] transition =
        RandomMatrices.withSpectrum(modes, random.doubles(d, 0.2, 0.5).toArray());
    Model first =
        new Model(
            List.<double[][]>of(transition), noise, Lapack.choleskyFactor(noise).orElseThrow(), 40);
    return Design.planted(first, noise, d / 10, CHANGE, random);
  }

  /** One band-passed scan, time × regions. The filter is a brick wall in the cosine basis. */
  public static double[][] scan(Model model, int scans, long seed) {
    int from = Math.max(1, (int) Math.ceil(2 * scans * LOW / RATE));
    int to = (int) Math.floor(2 * scans * HIGH / RATE);
    double[][] cosines = new double[to - from + 1][scans];
    for (int k = from; k <= to; k++) {
      double step = Math.PI * k / scans;
      Arrays.setAll(cosines[k - from], t -> Math.sqrt(2.0 / scans) * Math.cos(step * (t + 0.5)));
    }
    Workers one = Workers.of(1);
    double[][] inBand = Blas.multiply(cosines, model.simulate(scans, seed), one);
    double[][] rows = Blas.multiply(cosines, Op.TRANSPOSED, inBand, Op.PLAIN, one);
    for (double[] row : rows) {
      Arrays.setAll(row, j -> Math.rint(row[j] / ROUNDING) * ROUNDING);
    }
    return rows;
  }
}
