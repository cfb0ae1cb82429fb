package org.diffgranger.io.internal.summary;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.diffgranger.Band;
import org.diffgranger.BandChange;
import org.diffgranger.CohortResult;
import org.diffgranger.Edge;
import org.diffgranger.Fit;
import org.diffgranger.OpenChange;
import org.diffgranger.PairChange;
import org.diffgranger.Procedure;
import org.diffgranger.Result;
import org.diffgranger.TestResult;
import org.diffgranger.io.internal.display.Text;

/**
 * A result of any kind, as the tables, the sentences and the figures see it.
 *
 * @param labels the names of the first side and the second
 */
public record Findings(Result result, List<String> labels) {
  /** What fits in a legend or a cell. */
  private static final int LONGEST_LABEL = 18;

  /** For tables and figures whose sides need no names. */
  public static Findings of(Result result) {
    return new Findings(result, List.of("first", "second"));
  }

  public Listings listings() {
    return new Listings(this);
  }

  public Procedure procedure() {
    return result instanceof Fit fit ? fit.procedure() : Procedure.TESTS;
  }

  public List<OpenChange> openChanges() {
    return tests().map(TestResult::openChanges).orElse(List.of());
  }

  /** Every possible edge; none without tests, and none in a result that was read from a file. */
  public List<Edge> allEdges() {
    return result instanceof CohortResult cohort
        ? cohort.allEdges()
        : tests().map(TestResult::allEdges).orElse(List.of());
  }

  /** False if the pairs claim only that something changed between their two channels. */
  public boolean directed() {
    return !(result instanceof CohortResult cohort) || cohort.directed();
  }

  /** The edges to show: none if their direction cannot be trusted. */
  public List<Edge> edges() {
    return directed() ? result.edges() : List.of();
  }

  /** The band changes to show: none if their direction cannot be trusted. */
  public List<BandChange> bandChanges() {
    return directed() ? result.bandChanges() : List.of();
  }

  /** The two states whose difference the sides are compared in, or none. */
  public List<String> states() {
    return result instanceof CohortResult cohort ? cohort.states() : List.of();
  }

  /** The bands to show, which are those that were tested. */
  public List<Band> bands() {
    if (result instanceof Fit fit) {
      return fit.settings().bands().stream().filter(this::wasTested).toList();
    }
    return result instanceof CohortResult cohort && directed() ? cohort.bands() : List.of();
  }

  /** The labels, shortened if they stay apart then. */
  public List<String> shortLabels() {
    List<String> cut = labels.stream().map(it -> Text.shortened(it, LONGEST_LABEL)).toList();
    return cut.get(0).equals(cut.get(1)) ? List.of("first", "second") : cut;
  }

  public boolean isEmpty() {
    return edges().isEmpty()
        && result.pairs().isEmpty()
        && openChanges().isEmpty()
        && bandChanges().isEmpty();
  }

  /**
   * The pairs to show: those that tests found, or else those that the edges join, each with its
   * strongest edge and with NaN for its p-value and q-value. The confirmed ones come first, and a
   * channel's own past comes last.
   */
  public List<PairChange> changedPairs() {
    Map<List<String>, PairChange> joined = new LinkedHashMap<>();
    for (Edge edge : result.pairs().isEmpty() ? edges() : List.<Edge>of()) {
      joined.putIfAbsent(
          List.of(edge.from(), edge.to()),
          new PairChange(
              edge.from(), edge.to(), edge.lag(), edge.deltaStd(), Double.NaN, Double.NaN));
    }
    Map<Integer, List<PairChange>> ranks = new TreeMap<>();
    for (PairChange pair : joined.isEmpty() ? result.pairs() : joined.values()) {
      int rank = isOwnPast(pair) ? 2 : isConfirmed(pair) ? 0 : 1;
      ranks.computeIfAbsent(rank, absent -> new ArrayList<>()).add(pair);
    }
    return ranks.values().stream().flatMap(List::stream).toList();
  }

  /** Whether a table of pairs would say anything that the table of edges does not. */
  public boolean pairsAddToEdges() {
    int pairs = changedPairs().size();
    return pairs > 0
        && (result.lags() > 1 || result.leadLag().isPresent() || pairs != edges().size());
  }

  /** Looks a band up by its name, since a record's first comparison is slow in a new JVM. */
  public int placeOf(Band band) {
    return bands().stream().map(Band::name).toList().indexOf(band.name());
  }

  public static boolean isOwnPast(PairChange pair) {
    return pair.from().equals(pair.to());
  }

  public boolean isConfirmed(PairChange pair) {
    return isConfirmed(pair.from(), pair.to());
  }

  boolean isConfirmed(String from, String to) {
    return result.leadLag().filter(test -> test.confirms(from, to)).isPresent();
  }

  /** Whether the lead-lag test confirms a pair; empty if it could not test it. */
  Optional<Boolean> verdict(PairChange pair) {
    return leadLagQ(pair).isPresent() ? Optional.of(isConfirmed(pair)) : Optional.empty();
  }

  OptionalDouble leadLagQ(PairChange pair) {
    return result
        .leadLag()
        .map(it -> it.qValue(pair.from(), pair.to()))
        .orElse(OptionalDouble.empty());
  }

  /** The side that a difference, first minus second, favours. */
  String favouredBy(double change) {
    return labels.get(change > 0 ? 0 : 1);
  }

  private Optional<TestResult> tests() {
    if (result instanceof Fit fit) {
      return fit.tests();
    }
    return result instanceof TestResult tests ? Optional.of(tests) : Optional.empty();
  }

  /** A band that a filter removed gets no network, which would read as "no change". */
  private boolean wasTested(Band band) {
    Map<String, Double> range = Map.of("low", band.low(), "high", band.high());
    return result.warnings().stream()
        .noneMatch(
            warning ->
                warning.code().equals("band-filtered-out") && warning.figures().equals(range));
  }
}
