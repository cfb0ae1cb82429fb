package org.diffgranger.io.internal.summary;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.diffgranger.BandChange;
import org.diffgranger.Edge;
import org.diffgranger.OpenChange;
import org.diffgranger.PairChange;
import org.diffgranger.Procedure;
import org.diffgranger.io.internal.display.Text;

/** The columns of each table. They follow what was asked for, so an empty table has them too. */
public final class Listings {
  public static final String EDGES = "edges.csv";
  public static final String PAIRS = "pairs.csv";
  public static final String BANDS = "bands.csv";
  public static final String OPEN_CHANGES = "open_changes.csv";

  private static final String STANDARDISED = "First minus second, standardised";

  /** A candidate of the open change that has this number, counted from 1. */
  public record Suspect(int number, OpenChange change, OpenChange.Candidate candidate) {}

  private Listings() {}

  public static Listing<Edge> edges(List<Edge> edges, Procedure procedure) {
    List<Field<Edge>> fields = ends(Edge::from, Edge::to);
    fields.add(Field.whole("lag", "How many steps later the effect arrives", Edge::lag));
    fields.add(
        Field.number(
            "delta", "First minus second, in the data's units", Edge::delta, Text::signed));
    fields.add(Field.number("delta_std", STANDARDISED, Edge::deltaStd, Text::signed));
    if (procedure == Procedure.TESTS) {
      fields.add(
          test("std_error", "Standard error of delta", Edge.Test::standardError, Text::number));
      fields.add(test("lower", "Lower end of the 95% interval", Edge.Test::lower, Text::signed));
      fields.add(test("upper", "Upper end of the 95% interval", Edge.Test::upper, Text::signed));
      fields.addAll(significance(ofTest(Edge.Test::pValue), ofTest(Edge.Test::qValue)));
    }
    if (procedure == Procedure.STABILITY) {
      fields.add(votes("positive", Edge.Votes::positive));
      fields.add(votes("negative", Edge.Votes::negative));
    }
    fields.add(Field.series("higher in", "The side with the higher coefficient", Edge::delta));
    return new Listing<>("edge", EDGES, fields, edges);
  }

  /** The pairs that tests found. */
  public static Listing<PairChange> pairs(List<PairChange> pairs) {
    return pairs(pairs, true);
  }

  /** Pairs that edges join. The file to turn to is that of the edges. */
  static Listing<PairChange> untestedPairs(List<PairChange> pairs) {
    return pairs(pairs, false);
  }

  public static Listing<BandChange> bands(List<BandChange> changes) {
    List<Field<BandChange>> fields = ends(BandChange::from, BandChange::to);
    fields.add(Field.text("band", "The band of frequencies", change -> change.band().name()));
    fields.add(
        Field.number(
            "change",
            "The first side's gain minus the second's",
            BandChange::change,
            Text::signed));
    fields.add(
        Field.number(
            "std_error", "Standard error of the change", BandChange::standardError, Text::number));
    fields.addAll(significance(BandChange::pValue, BandChange::qValue));
    fields.add(Field.series("stronger in", "The side with the higher gain", BandChange::change));
    return new Listing<>("change of gain", BANDS, fields, changes);
  }

  /** A row for each candidate of each change. */
  public static Listing<Suspect> openChanges(List<OpenChange> changes) {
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
    fields.add(
        Field.number("delta_std", STANDARDISED, row -> row.candidate.deltaStd(), Text::signed));
    fields.addAll(significance(row -> row.change.pValue(), row -> row.change.qValue()));
    return new Listing<>("candidate", OPEN_CHANGES, fields, rows);
  }

  private static Listing<PairChange> pairs(List<PairChange> pairs, boolean tested) {
    List<Field<PairChange>> fields = ends(PairChange::from, PairChange::to);
    fields.add(Field.whole("lag", "The lag that shows the change best", PairChange::lag));
    fields.add(
        Field.number(
            "delta_std", STANDARDISED + ", at that lag", PairChange::deltaStd, Text::signed));
    if (tested) {
      fields.addAll(significance(PairChange::pValue, PairChange::qValue));
    }
    return new Listing<>("pair", tested ? PAIRS : EDGES, fields, pairs);
  }

  private static <T> List<Field<T>> ends(Function<T, String> from, Function<T, String> to) {
    List<Field<T>> fields = new ArrayList<>();
    fields.add(Field.text("from", "The channel whose past does the predicting", from));
    fields.add(Field.text("to", "The channel that is predicted", to));
    return fields;
  }

  private static <T> List<Field<T>> significance(ToDoubleFunction<T> p, ToDoubleFunction<T> q) {
    return List.of(
        Field.number("p_value", "For no change", p, Text::probability),
        Field.number(
            "q_value", "The lowest false discovery rate that reports it", q, Text::probability));
  }

  private static Field<Edge> test(
      String name, String meaning, ToDoubleFunction<Edge.Test> part, DoubleFunction<String> style) {
    return Field.number(name, meaning, ofTest(part), style);
  }

  private static ToDoubleFunction<Edge> ofTest(ToDoubleFunction<Edge.Test> part) {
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
