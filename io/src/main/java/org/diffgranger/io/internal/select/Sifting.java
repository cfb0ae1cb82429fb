package org.diffgranger.io.internal.select;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.diffgranger.Advice;
import org.diffgranger.io.internal.select.Channels.Channel;
import org.diffgranger.io.internal.table.Column;
import org.diffgranger.io.internal.table.Description.Trial;
import org.diffgranger.io.internal.table.Names;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.table.Remarks;
import org.diffgranger.io.internal.table.Remedy;

/** Takes out of each side the rows that are skipped, marked as bad, or held by two trials. */
final class Sifting {
  private Sifting() {}

  static List<Rows> rows(
      List<Selection> selections, List<Channel> channels, Choice choice, Remarks remarks) {
    List<Rows> sides = new ArrayList<>();
    for (int s = 0; s < selections.size(); s++) {
      Selection selection = selections.get(s);
      String skipped = choice.skippedRows();
      BitSet unwanted =
          skipped == null ? new BitSet() : Ranges.skipped(selection.recording(), skipped);
      remarks.skip(selection.recording().table().file(), unwanted);
      unwanted.and(selection.rows());
      if (!unwanted.isEmpty()) {
        remarks.note(selection.where(), "left out %s, as asked.", Phrases.rows(unwanted));
      }
      if (!choice.filter().keepsBad()) {
        unwanted.or(
            bad(
                selection,
                new Names(columns(channels, s).stream().map(Column::name).toList()),
                remarks));
      }
      sides.add(Rows.of(selection).without(unwanted));
    }
    joinTrials(selections, channels, sides, remarks);
    return sides;
  }

  private static List<Column> columns(List<Channel> channels, int side) {
    return channels.stream().map(channel -> channel.columns().get(side)).toList();
  }

  private static BitSet bad(Selection selection, Names fitted, Remarks remarks) {
    Recording recording = selection.recording();
    BitSet bad = new BitSet();
    List<String> causes = new ArrayList<>();
    recording
        .markers()
        .badRows(channel -> fitted.indexOf(channel) >= 0)
        .forEach(
            (text, rows) -> {
              if (rows.intersects(selection.rows())) {
                causes.add(Phrases.quote(text));
                bad.or(rows);
              }
            });
    List<Trial> rejected =
        recording.trials().all().stream()
            .filter(
                trial -> trial.bad() && !selection.rows().get(trial.start(), trial.end()).isEmpty())
            .toList();
    rejected.forEach(trial -> bad.set(trial.start(), trial.end()));
    if (!rejected.isEmpty()) {
      causes.add(Phrases.count(rejected.size(), "rejected trial"));
    }
    bad.and(selection.rows());
    int lost = bad.cardinality();
    int all = selection.rows().cardinality();
    if (lost == 0) {
      return bad;
    }
    List<Advice> advice = List.of(Remedy.KEEP_BAD.advice());
    String marked =
        Phrases.format(
            "%s of %s, marked as bad by %s",
            recording.rate().span(lost), recording.rate().span(all), Phrases.list(causes, 4));
    if (lost == all) {
      throw Phrases.invalid(selection.where(), advice, "nothing is left without the %s.", marked);
    }
    if (2L * lost > all) {
      remarks.warn("mostly-bad", selection.where(), advice, "most of it was left out: %s.", marked);
    } else {
      remarks.note(selection.where(), advice, "left out %s.", marked);
    }
    return bad;
  }

  private static void joinTrials(
      List<Selection> selections, List<Channel> channels, List<Rows> sides, Remarks remarks) {
    Recording first = selections.get(0).recording();
    Overlap overlap = new Overlap(first, columns(channels, 0));
    BitSet both = new BitSet();
    boolean oneFile = sides.size() == 2 && selections.get(1).recording().equals(first);
    if (oneFile) {
      both = overlap.places(sides.get(0));
      both.and(overlap.places(sides.get(1)));
    }
    if (!both.isEmpty()) {
      remarks.warn(
          "overlap",
          first.table().file(),
          "trials of the two sides overlap in %s, which neither side uses. A shorter window avoids"
              + " that.",
          first.rate().span(both.cardinality()));
    }
    for (int s = 0; s < sides.size(); s++) {
      overlap =
          s == 0 || oneFile
              ? overlap
              : new Overlap(selections.get(s).recording(), columns(channels, s));
      int distinct = overlap.places(sides.get(s)).cardinality();
      if (distinct > 0 && distinct < sides.get(s).size()) {
        remarks.warn(
            "overlap",
            selections.get(s).where(),
            "its trials overlap, so that their %d rows hold only %d different ones. Each counts"
                + " once.",
            sides.get(s).size(),
            distinct);
      }
      sides.set(s, overlap.joined(sides.get(s), both));
    }
  }
}
