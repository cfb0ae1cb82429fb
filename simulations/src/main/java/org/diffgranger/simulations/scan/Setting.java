package org.diffgranger.simulations.scan;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.LongFunction;
import org.diffgranger.Series;
import org.diffgranger.VarModel;
import org.diffgranger.internal.linalg.Dense;
import org.diffgranger.internal.series.VarRecursion;
import org.diffgranger.internal.simulate.Designs;
import org.diffgranger.simulations.design.Design;
import org.diffgranger.simulations.design.Design.Model;
import org.diffgranger.simulations.design.FmriLike;
import org.diffgranger.simulations.errorcontrol.EegModels;
import org.diffgranger.simulations.errorcontrol.Recording;
import org.diffgranger.simulations.filtered.Filter;

/**
 * A kind of simulated recording.
 *
 * @param key tells saved replicates of other models apart
 * @param hertz the sampling rate, or 0 for none
 * @param coefficients how many coefficients a change moves
 * @param size by how much it moves them
 * @param near a reported change counts as placed within this many rows of a true one
 */
record Setting(
    String name,
    String key,
    LongFunction<Model> model,
    int rows,
    double hertz,
    Optional<Filter> filter,
    int coefficients,
    double size,
    int near) {
  static final int HERTZ = 100;
  static final int EEG_ROWS = 15_000;
  private static final int EEG_LAGS = 5;

  /** What happens at about one third and two thirds of the rows. */
  enum Event {
    NOTHING,
    /** The noise's variance is four times as large in the middle part. */
    LOUDNESS,
    /** So it is, and each channel's also has a factor of U[0.5, 2] in the later parts. */
    BALANCE,
    CHANGES
  }

  /** A series, the first rows of its second and third part, and the models of its three parts. */
  record History(Series series, List<Integer> times, List<Model> models) {}

  static List<Setting> all(Optional<Recording> seizure) {
    List<Setting> all = new ArrayList<>();
    List<EegModels> eeg = EegModels.available(seizure, EEG_LAGS);
    for (EegModels each : eeg) {
      all.add(eeg("EEG-like, " + each.name(), each, Optional.empty(), 0.04));
    }
    all.add(eeg("EEG-like, band-passed", eeg.get(0), Optional.of(Filter.BAND_PASS), 0.08));
    all.add(plain("Dense", seed -> of(Designs.dense(20, seed).first()), 1500, 10, 0.2, 30));
    all.add(
        plain("Short economic", seed -> of(Designs.persistent(5, seed).first()), 200, 4, 0.5, 10));
    for (Filter filter : List.of(Filter.BAND_PASS, Filter.FOURIER)) {
      String name = "fMRI-like, " + filter;
      LongFunction<Model> model = seed -> FmriLike.design(10, seed).first();
      all.add(new Setting(name, name, model, 600, FmriLike.RATE, Optional.of(filter), 5, 0.6, 30));
    }
    all.add(plain("Long", seed -> of(Designs.dense(5, seed).first()), 100_000, 4, 0.1, 3 * HERTZ));
    return all;
  }

  private static Setting eeg(String name, EegModels models, Optional<Filter> filter, double size) {
    return new Setting(
        name,
        name + models.key(),
        seed -> models.model(),
        EEG_ROWS,
        HERTZ,
        filter,
        10,
        size,
        3 * HERTZ);
  }

  private static Setting plain(
      String name, LongFunction<Model> model, int rows, int coefficients, double size, int near) {
    return new Setting(name, name, model, rows, 0, Optional.empty(), coefficients, size, near);
  }

  private static Model of(VarModel model) {
    return Model.stable(
            List.<double[][]>of(model.transition(1).toArray()), model.noiseCovariance().toArray())
        .orElseThrow();
  }

  /** The same with changes of half the size, whose times are in doubt. */
  Setting weaker() {
    return new Setting(name, key, model, rows, hertz, filter, coefficients, size / 2, near);
  }

  Setting withRows(int length) {
    return new Setting(name, key, model, length, hertz, filter, coefficients, size, near);
  }

  /** Names all that a replicate depends on. */
  String cell(Event event) {
    return "%s, %d rows, %s, %d by %s".formatted(key, rows, event, coefficients, size);
  }

  /** Such series get fewer replicates. */
  boolean isCostly() {
    return rows >= EEG_ROWS;
  }

  /** How many of the true times have a reported one near them. */
  long placed(List<Integer> truth, List<Integer> found) {
    return truth.stream()
        .filter(time -> found.stream().anyMatch(row -> Math.abs(row - time) <= near))
        .count();
  }

  History draw(Event event, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Model> models = new ArrayList<>(List.of(model.apply(random.nextLong())));
    List<Integer> times = new ArrayList<>();
    for (int part = 1; part <= 2; part++) {
      times.add((int) (rows * (part / 3.0 + random.nextDouble(-0.05, 0.05))));
      models.add(next(event, models.get(0), models.get(part - 1), random));
    }
    Series series =
        filter
            .map(each -> each.apply(length -> simulate(models, times, length, random), rows))
            .orElseGet(() -> Series.of(simulate(models, times, rows, random)));
    return new History(hertz > 0 ? series.withSamplingRate(hertz) : series, times, models);
  }

  private Model next(Event event, Model first, Model last, SplittableRandom random) {
    return switch (event) {
      case NOTHING -> last;
      case CHANGES -> Design.planted(last, last.noise(), coefficients, size, random).second();
      case LOUDNESS, BALANCE -> {
        double[][] noise = Dense.copy(first.noise());
        double common = last.equals(first) ? 4 : 1;
        Dense.scaleBothSides(
            noise,
            random
                .doubles(noise.length, 0.5, 2)
                .map(v -> Math.sqrt(event == Event.BALANCE ? common * v : common))
                .toArray());
        yield Model.stable(first.transitions(), noise).orElseThrow();
      }
    };
  }

  private static double[][] simulate(
      List<Model> models, List<Integer> times, int length, SplittableRandom random) {
    int[] cuts = {0, times.get(0), times.get(1), length};
    List<VarRecursion.Regime> regimes = new ArrayList<>();
    for (int part = 0; part < models.size(); part++) {
      Model each = models.get(part);
      regimes.add(
          new VarRecursion.Regime(
              each.transitions(), each.noiseFactor(), cuts[part + 1] - cuts[part]));
    }
    return VarRecursion.run(regimes, models.get(0).burnIn(), random::nextGaussian);
  }
}
