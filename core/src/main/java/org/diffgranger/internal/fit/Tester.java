package org.diffgranger.internal.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.diffgranger.LeadLag;
import org.diffgranger.PairChange;
import org.diffgranger.Settings;
import org.diffgranger.TestResult;
import org.diffgranger.Warning;
import org.diffgranger.internal.contrast.Contrast;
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

/** Takes the tests through their steps: {@link Sample}, {@link EdgeTests}, {@link Changes}. */
public final class Tester {
  private Tester() {}

  public static TestResult test(SeriesPair series, Settings settings, Workers workers) {
    try (Sample sample = new Sample(series, settings, PassbandChoice.Use.ROWS_IN_BAND, workers)) {
      BandGain.requireSpectrum(settings.bands(), sample.lags());
      try (PairMoments moments = sample.moments();
          Contrast contrast = Contrast.of(moments, workers)) {
        return result(
            sample,
            new EdgeTests(sample.pair(), moments, contrast, settings, workers),
            settings,
            workers);
      }
    }
  }

  private static TestResult result(
      Sample sample, EdgeTests tests, Settings settings, Workers workers) {
    EdgeStatistics statistics = tests.statistics();
    Changes changes = new Changes(sample.edges(), statistics);
    List<Location.Pair> pairs = changes.strongestFirst(tests.location().pairs());
    List<Coupling> couplings =
        settings.bands().isEmpty() ? List.of() : tests.couplings(pairs, workers);
    double hertz = sample.samplingRate().orElse(1);
    List<PairChange> found = pairs.stream().map(changes::pair).toList();
    List<String> channels = sample.edges().channels();
    Optional<LeadLag> leadLag =
        new LeadLagTest(channels, settings.fdr().orElseThrow(), workers)
            .ofSeries(sample.standardised(), sample.lags(), sample.kept().share());
    Optional<SpectraComparison> spectra = sample.spectra();
    List<Warning> warnings = new ArrayList<>(tests.warnings());
    spectra.ifPresent(
        each ->
            warnings.addAll(
                new Explanations(each, channels, sample.samplingRate(), found).warnings(leadLag)));
    return new TestOutcome(
        sample.scope(),
        found,
        changes.edges(tests.location().edges()),
        changes.open(tests.location().open()),
        changes.bands(tests.bandChanges(couplings, sample.bands(), hertz)),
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
