package org.diffgranger.internal.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.diffgranger.Band;
import org.diffgranger.LeadLag;
import org.diffgranger.PairChange;
import org.diffgranger.Settings;
import org.diffgranger.TestResult;
import org.diffgranger.Warning;
import org.diffgranger.internal.contrast.Contrast;
import org.diffgranger.internal.fit.PassbandChoice.Use;
import org.diffgranger.internal.inference.BandGain;
import org.diffgranger.internal.inference.Coupling;
import org.diffgranger.internal.inference.EdgeStatistics;
import org.diffgranger.internal.inference.EdgeTests;
import org.diffgranger.internal.inference.Location;
import org.diffgranger.internal.moments.PairMoments;
import org.diffgranger.internal.noise.Explanations;
import org.diffgranger.internal.noise.LeadLagTest;
import org.diffgranger.internal.noise.SpectraComparison;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.series.SeriesPair;

/**
 * The tests, with their own settings. The steps are {@link Sample}, {@link EdgeTests}, {@link
 * Changes}, and then the second verdict of {@link LeadLagTest} and {@link Explanations}.
 */
public record Tester(double rate, OptionalInt block, boolean autoBlock, List<Band> bands) {
  public Tester {
    SettingChecks.requireFdr(rate);
    block.ifPresent(rows -> SettingChecks.atLeast("block", 1, rows));
    bands = BandGain.requireDistinct(bands);
  }

  /** {@code asked} is only recorded with the result. */
  public TestResult test(SeriesPair series, Sampling sampling, Settings asked, Workers workers) {
    BandGain.requireSampled(bands, series.samplingRate());
    try (Sample sample =
        new Sample(series, sampling, Use.ROWS_IN_BAND, MemoryNeed::requireForTests, workers)) {
      BandGain.requireSpectrum(bands, sample.lags());
      try (PairMoments moments = sample.moments();
          Contrast contrast = Contrast.of(moments, workers)) {
        EdgeTests tests =
            new EdgeTests(sample.pair(), moments, contrast, rate, block, autoBlock, workers);
        return result(sample, tests, asked, workers);
      }
    }
  }

  private TestResult result(Sample sample, EdgeTests tests, Settings asked, Workers workers) {
    EdgeStatistics statistics = tests.statistics();
    Changes changes = new Changes(sample.edges(), statistics);
    List<Location.Pair> pairs = changes.strongestFirst(tests.location().pairs());
    List<Coupling> couplings = bands.isEmpty() ? List.of() : tests.couplings(pairs, workers);
    double hertz = sample.samplingRate().orElse(1);
    List<PairChange> found = pairs.stream().map(changes::pair).toList();
    List<String> channels = sample.edges().channels();
    Optional<LeadLag> leadLag =
        new LeadLagTest(channels, rate, workers)
            .ofSeries(sample.standardised(), sample.lags(), sample.kept().share());
    Optional<SpectraComparison> spectra = sample.spectra();
    List<Warning> warnings = new ArrayList<>(sample.passband().uncovered(bands));
    warnings.addAll(tests.warnings());
    spectra.ifPresent(
        each ->
            warnings.addAll(
                new Explanations(each, channels, sample.samplingRate(), found).warnings(leadLag)));
    return new TestOutcome(
        sample.scope(asked),
        found,
        changes.edges(tests.location().edges()),
        changes.open(tests.location().open()),
        changes.bands(
            tests.bandChanges(
                couplings, bands.stream().filter(sample.passband()::covers).toList(), hertz)),
        couplings.stream().map(coupling -> changes.spectrum(coupling, hertz)).toList(),
        new AllEdges(statistics, sample.edges()),
        tests.globalPValue(),
        tests.block(),
        sample.curves(List.of()),
        sample.warnings(warnings),
        leadLag,
        spectra.map(each -> each.toSpectra(channels)));
  }
}
