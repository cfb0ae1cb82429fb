package org.diffgranger.io.internal.summary;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.diffgranger.Backend;
import org.diffgranger.ChangePoint;
import org.diffgranger.PairChange;
import org.diffgranger.ScanResult;
import org.diffgranger.io.internal.display.Text;

/**
 * The result of a scan as its tables and sentences.
 *
 * @param next the words of a command that compares the stretches around the largest change, or none
 */
public record ScanFindings(
    ScanResult result, Timeline timeline, List<String> next, Backend backend) {
  public static final String CHANGES = "changes.csv";

  public static final String ORDER =
      "Real recordings drift, so the changes come largest first. The size is about how far the"
          + " predictions before and after lie apart, as a share of their error. Each change"
          + " probably lies between its earliest and its latest time.";

  private static final List<String> SIDES = List.of("the stretch before", "the stretch after");

  /** A pair that changed at one of the times. */
  public record PairAt(ChangePoint change, Findings findings, int index) {}

  /** What differs between the stretch before a change and the one after it. */
  public Optional<Findings> whatChanged(ChangePoint change) {
    return result.whatChanged(change).map(tests -> new Findings(tests, SIDES));
  }

  public String headline() {
    int count = result.changes().size();
    return count == 0
        ? "No change in the network was found."
        : (count == 1 ? "The network changed at " : "The network changed most at ")
            + words(result.changes().get(0).row())
            + ".";
  }

  public String lead() {
    if (result.changes().isEmpty()) {
      return "That does not show that nothing changed: a change may be too small or too brief for"
          + " this much data.";
    }
    ChangePoint largest = result.changes().get(0);
    int others = result.changes().size() - 1;
    return "That change probably lies "
        + range(largest)
        + "."
        + (others == 0 ? "" : " The scan found " + Text.count(others, "smaller change") + " too.");
  }

  public String range(ChangePoint change) {
    return "between " + words(change.earliest()) + " and " + words(change.latest());
  }

  /** The two stretches that meet at a change. */
  public String stretches(ChangePoint change) {
    return "Together the two stretches run from %s to %s."
        .formatted(words(change.start()), words(change.end() - 1));
  }

  public String words(int row) {
    return timeline.at(row).words();
  }

  /** How far the findings can be trusted. */
  public String assurance() {
    return "A recording in which nothing changes has a "
        + Text.brief(100 * result.level())
        + "% chance of showing a change. Changes were sought at least "
        + span(result.shortest())
        + " apart, in steps of "
        + span(result.block())
        + "."
        + (result.fdr().isPresent() && !result.changes().isEmpty()
            ? " What changed was tested at a false discovery rate of "
                + Text.brief(result.fdr().getAsDouble())
                + ", or at half that for a weak change."
            : "");
  }

  public Listing<ChangePoint> changes() {
    List<Field<ChangePoint>> fields = new ArrayList<>();
    fields.add(row("row", "The file's first row after the change", ChangePoint::row));
    fields.add(time("time", "The time of that row", ChangePoint::row));
    fields.add(
        Field.number(
            "p_value", "For no change between its neighbours", ChangePoint::pValue, Text::brief));
    fields.add(
        Field.number(
            "size", "The shift in the predictions ÷ their error", ChangePoint::size, Text::number));
    fields.add(time("earliest", "The start of the probable range", ChangePoint::earliest));
    fields.add(time("latest", "The end of the probable range", ChangePoint::latest));
    fields.add(row("earliest_row", "The start of the probable range", ChangePoint::earliest));
    fields.add(row("latest_row", "The end of the probable range", ChangePoint::latest));
    fields.add(count("pairs", "The pairs that changed", it -> it.changedPairs().size()));
    fields.add(
        count(
            "confirmed",
            "Those that the lead-lag test confirms",
            it -> (int) it.changedPairs().stream().filter(it::isConfirmed).count()));
    return new Listing<>("change", CHANGES, fields, result.changes());
  }

  /** The same for people, with the range either in times or in rows. */
  public Listing<ChangePoint> shownChanges() {
    List<String> hidden =
        new ArrayList<>(
            timeline.at(0).hasTime()
                ? List.of("earliest_row", "latest_row")
                : List.of("time", "earliest", "latest"));
    hidden.addAll(result.fdr().isPresent() ? List.of() : List.of("pairs", "confirmed"));
    List<Field<ChangePoint>> fields = new ArrayList<>(changes().fields());
    fields.removeIf(field -> hidden.contains(field.name()));
    fields.add(0, Field.whole("#", "Its rank by size", it -> result.changes().indexOf(it) + 1));
    return new Listing<>("change", CHANGES, fields, result.changes());
  }

  /** The pairs of every change, after the row of their change. */
  public Listing<PairAt> pairs() {
    List<PairAt> rows = new ArrayList<>();
    List<Field<PairAt>> fields = new ArrayList<>();
    fields.add(
        Field.whole("row", "The row of the change", it -> timeline.at(it.change.row()).fileRow()));
    for (ChangePoint change : result.changes()) {
      Optional<Findings> found = whatChanged(change);
      if (found.isEmpty()) {
        continue;
      }
      List<Field<PairChange>> own = found.get().listings().pairs().fields();
      for (int k = fields.size() - 1; k < own.size(); k++) {
        fields.add(ofPair(own.get(k), k));
      }
      for (int index = 0; index < found.get().result().pairs().size(); index++) {
        rows.add(new PairAt(change, found.get(), index));
      }
    }
    return new Listing<>("pair", Listings.PAIRS, fields, rows);
  }

  /** A pair's verdict belongs to its own change, so each row asks that change's listing. */
  private static Field<PairAt> ofPair(Field<PairChange> like, int column) {
    Function<PairAt, Field<PairChange>> field =
        it -> it.findings.listings().pairs().fields().get(column);
    Function<PairAt, PairChange> pair = it -> it.findings.result().pairs().get(it.index);
    return new Field<>(
        like.name(),
        like.meaning(),
        like.kind(),
        it -> field.apply(it).value().apply(pair.apply(it)),
        it -> field.apply(it).shown().apply(pair.apply(it)));
  }

  private String span(int rows) {
    double hertz = result.samplingRate().orElse(0);
    return timeline.at(0).seconds().isPresent() && hertz > 0
        ? Text.brief(rows / hertz) + " s"
        : Text.count(rows, "row");
  }

  private Field<ChangePoint> row(String name, String meaning, ToIntFunction<ChangePoint> row) {
    return Field.whole(name, meaning, change -> timeline.at(row.applyAsInt(change)).fileRow());
  }

  private Field<ChangePoint> time(String name, String meaning, ToIntFunction<ChangePoint> row) {
    Function<ChangePoint, Timeline.Moment> moment = change -> timeline.at(row.applyAsInt(change));
    if (!timeline.at(0).date().isEmpty()) {
      return Field.text(name, meaning, moment.andThen(Timeline.Moment::date));
    }
    return new Field<>(
        name,
        meaning + ", in seconds",
        Field.Kind.NUMBER,
        change ->
            moment.apply(change).hasTime() ? Double.valueOf(moment.apply(change).value()) : null,
        moment.andThen(Timeline.Moment::value));
  }

  private Field<ChangePoint> count(String name, String meaning, Function<Findings, Integer> count) {
    return new Field<>(
        name,
        meaning,
        Field.Kind.WHOLE,
        change -> whatChanged(change).map(count).orElse(null),
        change -> whatChanged(change).map(count).map(String::valueOf).orElse("not tested"));
  }
}
