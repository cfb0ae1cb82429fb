package org.diffgranger.internal.scan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.diffgranger.Advice;
import org.diffgranger.ChangePoint;
import org.diffgranger.InvalidInputException;
import org.diffgranger.Method;
import org.diffgranger.ScanResult;
import org.diffgranger.Settings;
import org.diffgranger.TestResult;
import org.diffgranger.Warning;
import org.diffgranger.internal.estimator.Estimation;
import org.diffgranger.internal.fit.FitSettings;
import org.diffgranger.internal.fit.Sampling;
import org.diffgranger.internal.fit.Tester;
import org.diffgranger.internal.order.LagOrder;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.series.ScaledPair;
import org.diffgranger.internal.series.Scaling;
import org.diffgranger.internal.series.SeriesData;
import org.diffgranger.internal.series.SeriesPair;
import org.diffgranger.internal.spectrum.FrequencySet;
import org.diffgranger.internal.spectrum.InBand;
import org.diffgranger.internal.spectrum.StopBands;

/** Takes a scan through its steps: the order, the {@link Layout}, the {@link Search}, the tests. */
public final class Scanner {
  /** A window's moments take 2 KiB for each squared source, so this many take 130 MiB. */
  private static final int MOST_SOURCES = 256;

  /** The filter and the order are judged on this many rows in the middle: five minutes of EEG. */
  private static final int SAMPLE_ROWS = 1 << 15;

  /**
   * A change with less evidence than this was found partly by luck, and the same luck makes false
   * pairs: about 0.2 of them at a rate of 0.1 in dense series, up to an evidence of 3. So its rate
   * is halved.
   */
  private static final double CLEAR = 4;

  private final SeriesData series;
  private final List<String> channels;
  private final OptionalDouble rate;
  private final ScanSettings settings;
  private final Workers workers;
  private final List<Warning> warnings = new ArrayList<>();

  private Scanner(
      SeriesData series,
      List<String> channels,
      OptionalDouble rate,
      ScanSettings settings,
      Workers workers) {
    this.series = series;
    this.channels = channels;
    this.rate = rate;
    this.settings = settings;
    this.workers = workers;
  }

  public static ScanResult scan(
      SeriesData series,
      List<String> channels,
      OptionalDouble rate,
      ScanSettings settings,
      Workers workers) {
    return new Scanner(series, channels, rate, settings, workers).scan();
  }

  private ScanResult scan() {
    OptionalInt shortest = shortest();
    Layout unfiltered = new Layout(series, rate, 1, settings.lags().orElse(1), shortest);
    Scaling scaling = scaling();
    int margin = Math.max(0, series.rows() - SAMPLE_ROWS) / 2;
    SeriesData sample = series.between(margin, series.rows() - margin);
    FrequencySet kept = StopBands.find(sample);
    if (!kept.isAll()) {
      warnings.add(
          Warning.of(
              "scan-filtered",
              "The series looks filtered. Behind a filter, the scan can also report a time at which"
                  + " some channels only grew louder than others. Scan the recording as it was"
                  + " before the filter, if you have it.",
              Map.of("share", kept.share())));
    }
    int lags =
        settings
            .lags()
            .orElseGet(() -> chooseLags(sample, scaling, unfiltered.highestOrder(kept.share())));
    Layout layout = new Layout(series, rate, kept.share(), lags, shortest);
    Search.Found found;
    try (Stretches stretches = new Stretches(series, scaling, lags, layout, workers)) {
      found = new Search(stretches, layout, settings, workers).run();
    }
    Map<Integer, TestResult> tests = whatChanged(found);
    return new ScanOutcome(
        found.changes().stream()
            .sorted(Comparator.comparingDouble(ChangePoint::size).reversed())
            .toList(),
        tests,
        found.evidence(),
        channels,
        series.rows(),
        rate,
        lags,
        layout.blockRows(),
        layout.shortest(),
        settings.level(),
        settings.fdr(),
        settings.seed(),
        warnings);
  }

  private OptionalInt shortest() {
    if (settings.shortestSeconds().isEmpty()) {
      return settings.shortestRows();
    }
    if (rate.isEmpty()) {
      throw InvalidInputException.of(
          "The shortest stretch is given in seconds, but the series has no sampling rate.",
          new Advice("To give it as a number of rows", "shortest", ""));
    }
    double rows = settings.shortestSeconds().getAsDouble() * rate.getAsDouble();
    return OptionalInt.of((int) Math.rint(rows));
  }

  private Scaling scaling() {
    Scaling.Spread spread = Scaling.Spread.of(series, workers);
    double[] deviation = new double[channels.size()];
    for (int i = 0; i < deviation.length; i++) {
      ScaledPair.requireUsable(spread, i, series.rows(), false, "Channel " + channels.get(i));
      deviation[i] = Math.sqrt(spread.squares()[i] / series.rows());
    }
    return new Scaling(spread.mean(), deviation);
  }

  /** The order that suits the sample's two halves, as far as the blocks are long enough for it. */
  private int chooseLags(SeriesData sample, Scaling scaling, int allowed) {
    int highest = Math.min(allowed, MOST_SOURCES / channels.size());
    if (highest <= 1) {
      return 1;
    }
    int middle = sample.rows() / 2;
    ScaledPair halves =
        new ScaledPair(
            sample.between(0, middle),
            scaling,
            sample.between(middle, sample.rows()),
            scaling,
            scaling.scale());
    return LagOrder.choose(InBand.whole(halves), lags -> lags <= highest, workers).lags();
  }

  private Map<Integer, TestResult> whatChanged(Search.Found found) {
    List<ChangePoint> changes = found.changes();
    Map<Integer, TestResult> tests = new HashMap<>();
    if (settings.fdr().isEmpty()) {
      return tests;
    }
    Sampling sampling = Sampling.DEFAULTS.withLags(settings.lags());
    for (int c = 0; c < changes.size(); c++) {
      workers.progress("Testing what changed", c, changes.size());
      ChangePoint change = changes.get(c);
      double fdr = settings.fdr().getAsDouble() / (found.evidenceFor(change) < CLEAR ? 2 : 1);
      Tester tester = new Tester(fdr, OptionalInt.empty(), true, List.of());
      Settings asked =
          FitSettings.of(
              sampling, Estimation.of(Method.DIRECT), OptionalInt.empty(), Optional.of(tester));
      SeriesPair sides =
          new SeriesPair(
              series.between(change.start(), change.row()),
              series.between(change.row(), change.end()),
              channels,
              rate);
      try {
        tests.put(change.row(), tester.test(sides, sampling, asked, workers.silent()));
      } catch (InvalidInputException refused) {
        warnings.add(
            Warning.of(
                "change-not-tested",
                "The stretches around one change could not be compared. " + refused.problem(),
                Map.of("row", (double) change.row())));
      }
    }
    return tests;
  }
}
