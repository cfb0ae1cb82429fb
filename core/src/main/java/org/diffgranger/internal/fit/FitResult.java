package org.diffgranger.internal.fit;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.diffgranger.Backend;
import org.diffgranger.BandChange;
import org.diffgranger.ChannelSpectra;
import org.diffgranger.Convergence;
import org.diffgranger.Edge;
import org.diffgranger.Fit;
import org.diffgranger.GainSpectrum;
import org.diffgranger.InvalidInputException;
import org.diffgranger.LeadLag;
import org.diffgranger.Matrix;
import org.diffgranger.PairChange;
import org.diffgranger.Passband;
import org.diffgranger.Result;
import org.diffgranger.Settings;
import org.diffgranger.TestResult;
import org.diffgranger.TuningCurve;
import org.diffgranger.Warning;

/**
 * The one implementation of {@link Fit}. The edges are the estimate; matrices are built on demand.
 */
public record FitResult(
    Scope scope,
    List<Edge> edges,
    Optional<Matrix> deltaOmega,
    OptionalDouble nu,
    List<Double> lambda,
    List<Double> eta,
    OptionalDouble globalPValue,
    Convergence convergence,
    List<TuningCurve> tuningCurves,
    List<Warning> warnings,
    Optional<TestResult> tests)
    implements Fit {

  public FitResult {
    edges = List.copyOf(edges);
    lambda = List.copyOf(lambda);
    eta = List.copyOf(eta);
    tuningCurves = List.copyOf(tuningCurves);
    warnings = List.copyOf(warnings);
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
  public int firstRows() {
    return scope.firstRows();
  }

  @Override
  public int secondRows() {
    return scope.secondRows();
  }

  @Override
  public OptionalDouble samplingRate() {
    return scope.samplingRate();
  }

  @Override
  public Optional<Passband> passband() {
    return scope.passband();
  }

  @Override
  public Settings settings() {
    return scope.settings();
  }

  @Override
  public Backend backend() {
    return scope.backend();
  }

  @Override
  public List<PairChange> pairs() {
    return tests.map(Result::pairs).orElse(List.of());
  }

  @Override
  public List<BandChange> bandChanges() {
    return tests.map(Result::bandChanges).orElse(List.of());
  }

  @Override
  public List<GainSpectrum> spectra() {
    return tests.map(Result::spectra).orElse(List.of());
  }

  @Override
  public Optional<LeadLag> leadLag() {
    return tests.flatMap(Result::leadLag);
  }

  @Override
  public Optional<ChannelSpectra> channelSpectra() {
    return tests.flatMap(Result::channelSpectra);
  }

  @Override
  public Matrix delta(int lag) {
    return matrix(lag, Edge::delta);
  }

  @Override
  public Matrix deltaStd(int lag) {
    return matrix(lag, Edge::deltaStd);
  }

  @Override
  public String toString() {
    return "Fit["
        + edges.size()
        + " edges, "
        + channels().size()
        + " channels, lags "
        + lags()
        + "]";
  }

  private Matrix matrix(int lag, ToDoubleFunction<Edge> value) {
    if (lag < 1 || lag > lags()) {
      throw new InvalidInputException(
          "The lag must be from 1 to " + lags() + ", but is " + lag + ".");
    }
    Map<String, Integer> index = new HashMap<>();
    channels().forEach(name -> index.put(name, index.size()));
    double[][] entries = new double[channels().size()][channels().size()];
    for (Edge edge : edges) {
      if (edge.lag() == lag) {
        int from = Objects.requireNonNull(index.get(edge.from()));
        int to = Objects.requireNonNull(index.get(edge.to()));
        entries[from][to] = value.applyAsDouble(edge);
      }
    }
    return Matrix.of(entries);
  }
}
