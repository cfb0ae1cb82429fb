package org.diffgranger.internal.fit;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.diffgranger.BandChange;
import org.diffgranger.ChannelSpectra;
import org.diffgranger.Convergence;
import org.diffgranger.Edge;
import org.diffgranger.Fit;
import org.diffgranger.GainSpectrum;
import org.diffgranger.LeadLag;
import org.diffgranger.OpenChange;
import org.diffgranger.PairChange;
import org.diffgranger.Passband;
import org.diffgranger.TestResult;
import org.diffgranger.TuningCurve;
import org.diffgranger.Warning;

/**
 * The one implementation of {@link TestResult}.
 *
 * @param allEdges an unmodifiable view, which is not copied because it runs to millions
 */
public record TestOutcome(
    Scope scope,
    List<PairChange> pairs,
    List<Edge> edges,
    List<OpenChange> openChanges,
    List<BandChange> bandChanges,
    List<GainSpectrum> spectra,
    List<Edge> allEdges,
    double globalPValue,
    OptionalInt block,
    List<TuningCurve> tuningCurves,
    List<Warning> warnings,
    Optional<LeadLag> leadLag,
    Optional<ChannelSpectra> channelSpectra)
    implements TestResult {

  public TestOutcome {
    pairs = List.copyOf(pairs);
    edges = List.copyOf(edges);
    openChanges = List.copyOf(openChanges);
    bandChanges = List.copyOf(bandChanges);
    spectra = List.copyOf(spectra);
    tuningCurves = List.copyOf(tuningCurves);
    warnings = List.copyOf(warnings);
  }

  @Override
  public Optional<Passband> passband() {
    return scope.passband();
  }

  @Override
  public OptionalDouble samplingRate() {
    return scope.samplingRate();
  }

  @Override
  public List<String> channels() {
    return scope.channels();
  }

  @Override
  public int lags() {
    return scope.lags();
  }

  @Override
  public Fit toFit() {
    return new FitResult(
        scope,
        edges,
        Optional.empty(),
        OptionalDouble.empty(),
        List.of(),
        List.of(),
        OptionalDouble.of(globalPValue),
        new Convergence(Map.of()),
        tuningCurves,
        warnings,
        Optional.of(this));
  }

  @Override
  public String toString() {
    return "TestResult["
        + pairs.size()
        + " pairs, "
        + edges.size()
        + " edges, lags "
        + lags()
        + "]";
  }
}
