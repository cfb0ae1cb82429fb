package org.diffgranger.io.internal.summary;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.diffgranger.Band;
import org.diffgranger.BandChange;
import org.diffgranger.Edge;
import org.diffgranger.Fit;
import org.diffgranger.GainSpectrum;
import org.diffgranger.OpenChange;
import org.diffgranger.PairChange;
import org.diffgranger.Procedure;
import org.diffgranger.TestResult;

/**
 * What differs between two sides, however it was found: all that the tables, the sentences and the
 * figures need. Each list has its strongest entry first.
 *
 * @param labels the names of the first side and the second
 * @param pairs those that tests found; empty if there were no tests of pairs
 * @param bands the bands that were tested
 * @param extraFields further columns, for edges, pairs and band changes alike
 */
public record Findings(
    List<String> labels,
    List<String> channels,
    int lags,
    Procedure procedure,
    List<Edge> edges,
    List<PairChange> pairs,
    List<OpenChange> openChanges,
    List<Band> bands,
    List<BandChange> bandChanges,
    List<GainSpectrum> spectra,
    List<Field<Object>> extraFields) {

  public Findings(
      List<String> labels,
      List<String> channels,
      int lags,
      Procedure procedure,
      List<Edge> edges,
      List<PairChange> pairs,
      List<OpenChange> openChanges,
      List<Band> bands,
      List<BandChange> bandChanges,
      List<GainSpectrum> spectra) {
    this(
        labels,
        channels,
        lags,
        procedure,
        edges,
        pairs,
        openChanges,
        bands,
        bandChanges,
        spectra,
        List.of());
  }

  public static Findings of(Fit fit, List<String> labels) {
    Optional<TestResult> tests = fit.tests();
    return new Findings(
        labels,
        fit.channels(),
        fit.lags(),
        fit.procedure(),
        fit.edges(),
        tests.map(TestResult::pairs).orElse(List.of()),
        tests.map(TestResult::openChanges).orElse(List.of()),
        fit.settings().bands().stream().filter(band -> wasTested(band, fit)).toList(),
        tests.map(TestResult::bandChanges).orElse(List.of()),
        tests.map(TestResult::spectra).orElse(List.of()));
  }

  /** A band that a filter removed gets no network, which would read as "no change". */
  private static boolean wasTested(Band band, Fit fit) {
    Map<String, Double> range = Map.of("low", band.low(), "high", band.high());
    return fit.warnings().stream()
        .noneMatch(
            warning ->
                warning.code().equals("band-filtered-out") && warning.figures().equals(range));
  }

  public Findings withExtra(Field<Object> field) {
    List<Field<Object>> more = Stream.concat(extraFields.stream(), Stream.of(field)).toList();
    return new Findings(
        labels,
        channels,
        lags,
        procedure,
        edges,
        pairs,
        openChanges,
        bands,
        bandChanges,
        spectra,
        more);
  }

  public Listing<Edge> edgeListing() {
    return Listings.edges(edges, procedure).with(extraFields);
  }

  /** The pairs that tests found, as their file has them. */
  public Listing<PairChange> pairListing() {
    return Listings.pairs(pairs).with(extraFields);
  }

  /** The {@link #changedPairs()}, for people. */
  public Listing<PairChange> changedPairListing() {
    return pairs.isEmpty() ? Listings.untestedPairs(changedPairs()) : pairListing();
  }

  public Listing<BandChange> bandListing() {
    return Listings.bands(bandChanges).with(extraFields);
  }

  public boolean isEmpty() {
    return edges.isEmpty() && pairs.isEmpty() && openChanges.isEmpty() && bandChanges.isEmpty();
  }

  /**
   * The pairs to show: those that tests found, or else those that the edges join, each with its
   * strongest edge and with NaN for its p-value and q-value.
   */
  public List<PairChange> changedPairs() {
    if (!pairs.isEmpty()) {
      return pairs;
    }
    Map<List<String>, PairChange> joined = new LinkedHashMap<>();
    for (Edge edge : edges) {
      joined.putIfAbsent(
          List.of(edge.from(), edge.to()),
          new PairChange(
              edge.from(), edge.to(), edge.lag(), edge.deltaStd(), Double.NaN, Double.NaN));
    }
    return List.copyOf(joined.values());
  }

  /** Whether a table of pairs would say anything that the table of edges does not. */
  public boolean pairsAddToEdges() {
    return !changedPairs().isEmpty() && (lags > 1 || changedPairs().size() != edges.size());
  }

  /** The side that a difference, first minus second, favours. */
  String favouredBy(double change) {
    return labels.get(change > 0 ? 0 : 1);
  }
}
