package org.diffgranger.io.internal.summary;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.diffgranger.BandChange;
import org.diffgranger.CohortResult;
import org.diffgranger.CohortResult.FamilyWise;
import org.diffgranger.CohortResult.Person;
import org.diffgranger.Edge;
import org.diffgranger.OpenChange;
import org.diffgranger.PairChange;
import org.diffgranger.Procedure;
import org.diffgranger.Result;
import org.diffgranger.io.internal.display.Text;

/**
 * The columns of each table of a result. They follow what was asked for, so an empty table has them
 * too.
 */
public record Listings(Findings findings) {
  public static final String EDGES = "edges.csv";
  public static final String ALL_EDGES = "all_edges.csv";
  public static final String PAIRS = "pairs.csv";
  public static final String BANDS = "bands.csv";
  public static final String OPEN_CHANGES = "open_changes.csv";
  public static final String PEOPLE = "people.csv";

  private static final String STANDARDISED = "First minus second, standardised";

  /** A candidate of the open change that has this number, counted from 1. */
  public record Suspect(int number, OpenChange change, OpenChange.Candidate candidate) {}

  public Listing<Edge> edges() {
    List<Edge> edges = findings.result().edges();
    List<Field<Edge>> fields = edgeFields();
    addFamilyWise(fields, edges, FamilyWise::edges);
    return new Listing<>("edge", EDGES, fields, edges);
  }

  /** Every possible edge, found or not. */
  public Listing<Edge> allEdges() {
    return new Listing<>("edge", ALL_EDGES, edgeFields(), findings.allEdges());
  }

  /** The pairs that tests found. */
  public Listing<PairChange> pairs() {
    return new Listing<>("pair", PAIRS, testedPairFields(true), findings.result().pairs());
  }

  private List<Field<PairChange>> testedPairFields(boolean withVerdict) {
    Result result = findings.result();
    List<Field<PairChange>> fields = pairFields();
    fields.addAll(significance(PairChange::pValue, PairChange::qValue));
    addFamilyWise(fields, result.pairs(), FamilyWise::pairs);
    if (withVerdict) {
      fields.add(
          Field.optional(
              "lead_lag_q",
              "The q-value for no change of lead or lag between the two channels",
              findings::leadLagQ,
              Text::probability));
      fields.add(Field.flag("confirmed", "Whether the lead-lag test passes", findings::verdict));
    }
    if (!findings.directed()) {
      fields.add(Field.text(Listing.UNRESOLVED, "Narrow-band data hide it", pair -> "unresolved"));
    }
    return fields;
  }

  /** The {@link Findings#changedPairs()}, for people. */
  public Listing<PairChange> changedPairs() {
    return findings.result().pairs().isEmpty()
        ? new Listing<>("pair", EDGES, pairFields(), findings.changedPairs())
        : new Listing<>(
            "pair",
            PAIRS,
            testedPairFields(findings.result().leadLag().isPresent()),
            findings.changedPairs());
  }

  public Listing<BandChange> bands() {
    List<BandChange> changes = findings.result().bandChanges();
    List<Field<BandChange>> fields = ends(BandChange::from, BandChange::to);
    fields.add(Field.text("band", "The band of frequencies", change -> change.band().name()));
    fields.add(Field.stored("low", change -> change.band().low()));
    fields.add(Field.stored("high", change -> change.band().high()));
    fields.add(signed("change", "The first side's gain minus the second's", BandChange::change));
    fields.add(
        Field.number(
            "std_error", "Standard error of the change", BandChange::standardError, Text::number));
    fields.addAll(significance(BandChange::pValue, BandChange::qValue));
    fields.add(side("stronger in", "The side with the higher gain", BandChange::change));
    addFamilyWise(fields, changes, FamilyWise::bandChanges);
    return new Listing<>("change of gain", BANDS, fields, changes);
  }

  /** A row for each candidate of each change. */
  public Listing<Suspect> openChanges() {
    List<OpenChange> changes = findings.openChanges();
    List<Suspect> rows = new ArrayList<>();
    for (int i = 0; i < changes.size(); i++) {
      for (OpenChange.Candidate candidate : changes.get(i).candidates()) {
        rows.add(new Suspect(i + 1, changes.get(i), candidate));
      }
    }
    List<Field<Suspect>> fields = ends(row -> row.candidate.from(), row -> row.change.to());
    fields.add(Field.whole("lag", "The candidate's lag", row -> row.candidate.lag()));
    fields.add(
        Field.whole("change_id", "The same for the candidates of one change", Suspect::number));
    fields.add(
        Field.number(
            "weight",
            "The chance that this is the source",
            row -> row.candidate.weight(),
            Text::percent));
    fields.add(signed("delta_std", STANDARDISED, row -> row.candidate.deltaStd()));
    fields.addAll(significance(row -> row.change.pValue(), row -> row.change.qValue()));
    return new Listing<>("candidate", OPEN_CHANGES, fields, rows);
  }

  /** A row for each of these people, and a column for each of these findings. */
  public static Listing<Person> people(
      List<Person> people, Function<Person, String> side, List<Measure> measures) {
    List<Field<Person>> fields = new ArrayList<>();
    fields.add(Field.text("subject", "Who it is", Person::subject));
    fields.add(Field.text("label", "Their group or state", side));
    fields.add(Field.whole("recordings", "The recordings that were pooled", Person::recordings));
    fields.add(Field.whole("rows", "The rows predicted from their past", it -> (int) it.rows()));
    fields.add(Field.number("distance", "From the cohort", Person::distance, Text::number));
    fields.add(Field.flag("outlier", "Far beyond the others", it -> Optional.of(it.outlier())));
    measures.forEach(it -> fields.add(signed(it.column(), "Their own value", it.value())));
    return new Listing<>("person", PEOPLE, fields, people);
  }

  private List<Field<Edge>> edgeFields() {
    List<Field<Edge>> fields = ends(Edge::from, Edge::to);
    fields.add(Field.whole("lag", "How many steps later the effect arrives", Edge::lag));
    fields.add(signed("delta", "First minus second, in the data's units", Edge::delta));
    fields.add(signed("delta_std", STANDARDISED, Edge::deltaStd));
    if (findings.procedure() == Procedure.TESTS) {
      fields.add(
          Field.number(
              "std_error",
              "Standard error of delta",
              test(Edge.Test::standardError),
              Text::number));
      fields.add(signed("lower", "Lower end of the 95% interval", test(Edge.Test::lower)));
      fields.add(signed("upper", "Upper end of the 95% interval", test(Edge.Test::upper)));
      fields.addAll(significance(test(Edge.Test::pValue), test(Edge.Test::qValue)));
    }
    if (findings.procedure() == Procedure.STABILITY) {
      fields.add(votes("positive", Edge.Votes::positive));
      fields.add(votes("negative", Edge.Votes::negative));
    }
    fields.add(side("higher in", "The side with the higher coefficient", Edge::delta));
    return fields;
  }

  private static List<Field<PairChange>> pairFields() {
    List<Field<PairChange>> fields = ends(PairChange::from, PairChange::to);
    fields.add(Field.whole("lag", "The lag that shows the change best", PairChange::lag));
    fields.add(signed("delta_std", STANDARDISED + ", at that lag", PairChange::deltaStd));
    return fields;
  }

  /** A cohort's permutations give one more p-value for each of its findings, in their order. */
  private <T> void addFamilyWise(
      List<Field<T>> fields, List<T> rows, Function<FamilyWise, List<Double>> family) {
    if (findings.result() instanceof CohortResult cohort && cohort.familyWise().isPresent()) {
      Map<T, Double> pValues = new HashMap<>();
      Iterator<Double> values = family.apply(cohort.familyWise().get()).iterator();
      rows.forEach(row -> pValues.put(row, values.next()));
      fields.add(
          Field.number(
              "p_fwe",
              "Family-wise: how often relabelling the people gave so large a statistic anywhere",
              row -> pValues.getOrDefault(row, Double.NaN),
              Text::probability));
    }
  }

  private <T> Field<T> side(String name, String meaning, ToDoubleFunction<T> difference) {
    return Field.side(name, meaning, findings.shortLabels(), difference);
  }

  private static <T> List<Field<T>> ends(Function<T, String> from, Function<T, String> to) {
    List<Field<T>> fields = new ArrayList<>();
    fields.add(Field.text("from", "The channel whose past does the predicting", from));
    fields.add(Field.text("to", "The channel that is predicted", to));
    return fields;
  }

  private static <T> Field<T> signed(String name, String meaning, ToDoubleFunction<T> value) {
    return Field.number(name, meaning, value, Text::signed);
  }

  private static <T> List<Field<T>> significance(ToDoubleFunction<T> p, ToDoubleFunction<T> q) {
    return List.of(
        Field.number("p_value", "For no change", p, Text::probability),
        Field.number(
            "q_value", "The lowest false discovery rate that reports it", q, Text::probability));
  }

  private static ToDoubleFunction<Edge> test(ToDoubleFunction<Edge.Test> part) {
    return edge -> edge.test().isPresent() ? part.applyAsDouble(edge.test().get()) : Double.NaN;
  }

  private static Field<Edge> votes(String sign, ToDoubleFunction<Edge.Votes> part) {
    return Field.number(
        "votes_" + sign,
        "Share of subsamples with a " + sign + " estimate",
        edge -> edge.votes().map(part::applyAsDouble).orElse(Double.NaN),
        Text::percent);
  }
}
