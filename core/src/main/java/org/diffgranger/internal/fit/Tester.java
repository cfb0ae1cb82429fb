package org.diffgranger.internal.fit;

import java.util.List;
import java.util.Optional;
import org.diffgranger.Settings;
import org.diffgranger.TestResult;
import org.diffgranger.internal.inference.BandGain;
import org.diffgranger.internal.inference.EdgeTests;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.series.SeriesPair;

/** Takes the tests through their steps: {@link Sample}, {@link EdgeTests}, {@link Edges}. */
public final class Tester {
  private Tester() {}

  public static TestResult test(SeriesPair series, Settings settings, Workers workers) {
    Sample sample = new Sample(series, settings, workers);
    BandGain.requireSpectrum(settings.bands(), sample.lags());
    EdgeTests tests =
        new EdgeTests(
            sample.pair(),
            sample.moments(),
            settings.fdr().orElseThrow(),
            settings.block(),
            workers);
    Edges edges = sample.edges();
    return new TestOutcome(
        sample.scope(),
        List.of(),
        edges.of(
            tests.discoveries(),
            (source, target) -> Optional.of(tests.statistics().test(source, target))),
        List.of(),
        List.of(),
        List.of(),
        new AllEdges(tests.statistics(), edges),
        tests.globalPValue(),
        settings.block(),
        sample.curves(List.of()),
        sample.warnings(tests.warnings()));
  }
}
