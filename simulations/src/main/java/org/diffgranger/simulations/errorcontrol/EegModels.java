package org.diffgranger.simulations.errorcontrol;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.diffgranger.Series;
import org.diffgranger.internal.linalg.Blas;
import org.diffgranger.internal.linalg.Dense;
import org.diffgranger.internal.linalg.Lapack;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.series.Sources;
import org.diffgranger.simulations.design.Design;
import org.diffgranger.simulations.design.Design.Model;
import org.diffgranger.simulations.design.EegLike;

/**
 * A VAR whose lags and channels are as alike as those of scalp EEG, and changed copies of it. Its
 * noise is Gaussian and its changes are sparse, so every assumption of the tests holds.
 */
public record EegModels(String name, Model model) {
  static final int ROWS = 6000;
  static final int CHANGES = 15;
  private static final int MOST_DRAWS = 1000;

  /** Our generator's model, and that of the recording if there is one. */
  public static List<EegModels> available(Optional<Recording> recording, int lags) {
    return Stream.concat(
            Stream.of(new EegModels("generated", EegLike.model(19, lags, 1))),
            recording.stream().map(real -> fittedTo(real, lags)))
        .toList();
  }

  /** Tells saved replicates of other models apart. */
  public String key() {
    return name + " " + Integer.toHexString(Float.floatToIntBits((float) model.noise()[0][0]));
  }

  /** The least-squares fit to the standardised resting state of a recording. */
  private static EegModels fittedTo(Recording recording, int lags) {
    int d = recording.rest().channels().size();
    double[][] channels = new double[d][];
    Arrays.setAll(channels, i -> StatUtils.normalize(recording.rest().channel(i)));
    int rows = channels[0].length - lags;
    Sources sources = new Sources(d);
    double[][] past = new double[d * lags][];
    Arrays.setAll(
        past,
        i ->
            Arrays.copyOfRange(
                channels[sources.channel(i)], lags - sources.lag(i), lags - sources.lag(i) + rows));
    double[][] z = Dense.transpose(past);
    double[][] y = Arrays.copyOfRange(Dense.transpose(channels), lags, lags + rows);
    Workers one = Workers.of(1);
    double[][] a =
        Blas.multiply(
            Lapack.inverse(Blas.multiply(past, z, one), one).orElseThrow(),
            Blas.multiply(past, y, one),
            one);
    double[][] residuals = Dense.combine(1, y, -1, Blas.multiply(z, a, one));
    List<double[][]> transitions =
        IntStream.range(0, lags).mapToObj(k -> Arrays.copyOfRange(a, k * d, (k + 1) * d)).toList();
    return new EegModels(
        "fitted to real EEG",
        Model.stable(transitions, new Covariance(residuals).getCovarianceMatrix().getData())
            .orElseThrow());
  }

  /** Pairs of different channels change by {@code ±size}, at one random lag or at all of them. */
  Scenario.Draw draw(double size, boolean allLags, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int d = model.noise().length;
    for (int attempt = 0; attempt < MOST_DRAWS; attempt++) {
      List<double[][]> changed = model.transitions().stream().map(Dense::copy).toList();
      for (int pair :
          random.ints(0, d * d).filter(e -> e / d != e % d).distinct().limit(CHANGES).toArray()) {
        int lag = random.nextInt(changed.size());
        for (double[][] a : allLags ? changed : changed.subList(lag, lag + 1)) {
          a[pair / d][pair % d] += random.nextBoolean() ? size : -size;
        }
      }
      Optional<Model> second = Model.stable(changed, model.noise());
      if (second.isPresent()) {
        return sample(new Design(model, second.get(), attempt), ROWS, ROWS, random);
      }
    }
    throw new IllegalStateException("No stable model in " + MOST_DRAWS + " draws.");
  }

  static Scenario.Draw sample(
      Design design, int firstRows, int secondRows, SplittableRandom random) {
    return new Scenario.Draw(
        Series.of(design.first().simulate(firstRows, random.nextLong())),
        Series.of(design.second().simulate(secondRows, random.nextLong())),
        design.lags(),
        IntStream.rangeClosed(1, design.lags())
            .mapToObj(design::delta)
            .flatMap(Arrays::stream)
            .toArray(double[][]::new));
  }
}
