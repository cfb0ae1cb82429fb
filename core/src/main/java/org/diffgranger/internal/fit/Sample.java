package org.diffgranger.internal.fit;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.diffgranger.Backend;
import org.diffgranger.InvalidInputException;
import org.diffgranger.Settings;
import org.diffgranger.TuningCurve;
import org.diffgranger.Warning;
import org.diffgranger.internal.inference.BandGain;
import org.diffgranger.internal.moments.PairMoments;
import org.diffgranger.internal.moments.PairSums;
import org.diffgranger.internal.moments.SeriesMoments;
import org.diffgranger.internal.noise.EvokedRemoval;
import org.diffgranger.internal.noise.Spectra;
import org.diffgranger.internal.noise.SpectraComparison;
import org.diffgranger.internal.order.LagOrder;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.series.ScaledPair;
import org.diffgranger.internal.series.SeriesPair;
import org.diffgranger.internal.spectrum.FrequencySet;
import org.diffgranger.internal.spectrum.InBand;

/**
 * The steps that every procedure starts with: checks, the trials' average, scaling, the pass band,
 * the lag order and the moments.
 */
final class Sample implements AutoCloseable {
  /** A variance needs two rows, and the own-lag regression uses up another. */
  private static final int FEWEST_ROWS = 3;

  private final SeriesPair series;
  private final Sampling settings;
  private final List<Warning> evoked;
  private final Workers workers;
  private final ScaledPair pair;
  private final PassbandChoice passband;
  private final InBand band;
  private final PairSums sums;
  private final LagOrder order;
  private final Backend backend;

  /** {@code memory} throws if the procedure cannot hold that many channels at that many lags. */
  Sample(
      SeriesPair given,
      Sampling settings,
      PassbandChoice.Use use,
      BiConsumer<Integer, Integer> memory,
      Workers workers) {
    List<String> channels = given.channels();
    EvokedRemoval first =
        EvokedRemoval.of(given.first(), settings.evoked(), "The first series", channels);
    EvokedRemoval second =
        EvokedRemoval.of(given.second(), settings.evoked(), "The second series", channels);
    evoked = Stream.concat(first.warnings().stream(), second.warnings().stream()).toList();
    series = new SeriesPair(first.series(), second.series(), channels, given.samplingRate());
    this.settings = settings;
    this.workers = workers;
    int lags = settings.lags().orElse(1);
    // A channel's own lags bear no penalty, so they need a row each.
    int fewest = Math.max(FEWEST_ROWS, lags);
    SeriesMoments.requireRows(series.first(), lags, fewest, "The first series");
    SeriesMoments.requireRows(series.second(), lags, fewest, "The second series");
    BandGain.requireSampled(settings.passband().stream().toList(), samplingRate());
    memory.accept(channels.size(), lags);
    backend = Backend.current();
    pair =
        ScaledPair.of(series.first(), series.second(), settings.raw(), series.channels(), workers);
    passband = PassbandChoice.of(series, settings, use);
    passband.requireRows(lags, FEWEST_ROWS);
    band = InBand.of(pair, passband.kept(), workers);
    sums = PairSums.of(band.pair(), settings.lags().orElseGet(() -> LagOrder.highest(band)));
    try {
      order =
          settings.lags().isPresent()
              ? LagOrder.given(lags)
              : LagOrder.choose(
                  band, sums, p -> fits(() -> memory.accept(channels.size(), p)), workers);
    } catch (RuntimeException | Error e) {
      sums.close();
      throw e;
    }
  }

  /** The series, with nothing left outside the pass band. */
  ScaledPair pair() {
    return band.pair();
  }

  /** {@link #pair}, centred and on one scale even for a raw fit. */
  ScaledPair standardised() {
    return settings.raw()
        ? ScaledPair.of(pair().first(), pair().second(), false, series.channels(), workers)
        : pair();
  }

  /** Each channel's own spectrum on both sides, unless the segments are too short for one. */
  Optional<SpectraComparison> spectra() {
    int window =
        Math.min(
            Spectra.window(series.first(), samplingRate()),
            Spectra.window(series.second(), samplingRate()));
    return window == 0
        ? Optional.empty()
        : Optional.of(
            new SpectraComparison(
                List.of(Spectra.of(series.first(), window, workers)),
                List.of(Spectra.of(series.second(), window, workers)),
                false,
                kept()));
  }

  /** The pass band. */
  FrequencySet kept() {
    return band.kept();
  }

  PassbandChoice passband() {
    return passband;
  }

  int lags() {
    return order.lags();
  }

  OptionalDouble samplingRate() {
    return series.samplingRate();
  }

  /**
   * The moments of {@link #pair}, which count its independent rows. They can be taken once, and the
   * caller closes them.
   */
  PairMoments moments() {
    workers.progress("Moments", 0, 1);
    try (sums) {
      return band.moments(sums, lags(), workers);
    }
  }

  /** The paper's moments, over all frequencies. The caller closes them. */
  PairMoments plainMoments() {
    if (kept().isAll()) {
      return moments();
    }
    workers.progress("Moments", 0, 1);
    return PairMoments.of(pair, lags(), workers);
  }

  @Override
  public void close() {
    sums.close();
  }

  Edges edges() {
    return new Edges(Units.of(pair), series.channels(), settings.threshold());
  }

  Scope scope(Settings asked) {
    return new Scope(
        series.channels(),
        lags(),
        pair.first().predictedRows(lags()),
        pair.second().predictedRows(lags()),
        samplingRate(),
        passband.passband(lags()),
        asked,
        backend);
  }

  /** The curves of these steps, and then those of a later one. */
  List<TuningCurve> curves(List<TuningCurve> later) {
    return Stream.concat(order.curves().stream(), later.stream()).toList();
  }

  /** The warnings of these steps, and then those of a later one. */
  List<Warning> warnings(List<Warning> later) {
    return Stream.of(evoked, passband.warnings(), order.warnings(), later)
        .flatMap(List::stream)
        .toList();
  }

  private static boolean fits(Runnable memory) {
    try {
      memory.run();
      return true;
    } catch (InvalidInputException tooLarge) {
      return false;
    }
  }
}
