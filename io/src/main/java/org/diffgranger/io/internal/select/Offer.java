package org.diffgranger.io.internal.select;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.diffgranger.Advice;
import org.diffgranger.io.internal.table.ChannelFilter;
import org.diffgranger.io.internal.table.Column;
import org.diffgranger.io.internal.table.Description.Trait;
import org.diffgranger.io.internal.table.Names;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.table.Remarks;
import org.diffgranger.io.internal.table.Remedy;
import org.diffgranger.io.internal.table.Table;

/**
 * A recording's possible channels, under the names by which they are matched.
 *
 * @param names all different: a repeated one has its column's number after a {@code #}
 */
record Offer(
    Table table, List<String> names, List<Column> columns, List<Trait> traits, Names index) {
  /** A recording without names takes those of the first among {@code all} that has some. */
  static Offer of(Recording recording, List<Recording> all, Choice choice, Remarks remarks) {
    Table table = recording.table();
    List<Column> columns = recording.channels().stream().map(table.columns()::get).toList();
    if (columns.isEmpty()) {
      throw Phrases.invalid(table.file(), "no column of numbers is left to be a channel.");
    }
    Recording namer =
        table.named()
            ? recording
            : all.stream().filter(r -> r.table().named()).findFirst().orElse(all.get(0));
    boolean named = namer.table().named();
    if (namer.channels().size() != columns.size()) {
      boolean turned =
          table.rows() < columns.size()
              && !named
              && namer.table().rows() == table.rows()
              && choice.transposed() == null;
      throw Phrases.invalid(
          table.file(),
          turned ? List.of(Remedy.TRANSPOSE.advice()) : List.of(),
          "it has %s, but %s has %d. Without names, channels are matched by position, so the counts"
              + " must agree.",
          Phrases.count(columns.size(), "channel"),
          namer.table().file(),
          namer.channels().size());
    }
    if (!table.named() && named) {
      remarks.note(
          table.file(),
          "its columns have no names, and were matched by position to those of %s.",
          namer.table().file());
    }
    List<String> names =
        named
            ? distinctNames(namer, remarks)
            : IntStream.rangeClosed(1, columns.size()).mapToObj(c -> "x" + c).toList();
    List<Trait> traits = recording.channels().stream().map(table.description()::trait).toList();
    return new Offer(table, names, columns, traits, new Names(names));
  }

  private static List<String> distinctNames(Recording recording, Remarks remarks) {
    List<String> given = recording.table().names();
    Map<String, Integer> counts = new HashMap<>();
    recording.channels().forEach(c -> counts.merge(given.get(c), 1, Integer::sum));
    List<String> names = new ArrayList<>();
    List<String> numbered = new ArrayList<>();
    for (int c : recording.channels()) {
      String name = given.get(c);
      if (name.isEmpty()) {
        name = "column " + (c + 1);
      } else if (counts.getOrDefault(name, 1) > 1) {
        name += "#" + (c + 1);
        numbered.add(name);
      }
      names.add(name);
    }
    if (!numbered.isEmpty()) {
      remarks.note(
          recording.table().file(),
          "columns that share a name are told apart by their numbers: %s.",
          Phrases.list(numbered, 8));
    }
    return names;
  }

  /** The position of the channel with this name, or else those of all that repeat it. */
  List<Integer> find(String name) {
    int position = index.indexOf(name);
    return position >= 0 ? List.of(position) : repeatsOf(name);
  }

  /** The positions of the channels that have this name before any number that tells them apart. */
  List<Integer> repeatsOf(String name) {
    String key = Names.key(name);
    return IntStream.range(0, names.size())
        .filter(p -> names.get(p).indexOf('#') > 0 || names.get(p).equalsIgnoreCase(name))
        .filter(p -> Names.key(unnumbered(names.get(p))).equals(key))
        .boxed()
        .toList();
  }

  static String unnumbered(String name) {
    return name.replaceFirst("(?<=.)#\\d+$", "");
  }

  /** The names of the channels that are bad or of another kind, each with its reason. */
  Map<String, String> unfit(ChannelFilter filter, List<String> excluded, Remarks remarks) {
    BitSet others = filter.otherKinds(traits);
    BitSet bad = filter.bad(traits);
    bad.andNot(others);
    List<String> kinds = traits.stream().map(trait -> ChannelFilter.kind(trait.type())).toList();
    List<String> given = kinds.stream().filter(kind -> !kind.isEmpty()).distinct().toList();
    List<String> lacking =
        filter.types().stream()
            .filter(type -> kinds.stream().noneMatch(kind -> ChannelFilter.covers(type, kind)))
            .toList();
    if (others.cardinality() == names.size()) {
      throw Phrases.invalid(
          table.file(),
          "it has no channel of the kind %s. Its kinds are %s.",
          Phrases.list(lacking, 8),
          Phrases.list(given, 12));
    }
    if (!lacking.isEmpty()) {
      remarks.note(
          table.file(),
          "it gives no channel the kind %s.%s",
          Phrases.list(lacking, 8),
          given.isEmpty() ? " It gives no kinds at all, so none was left out." : "");
    }
    for (String name : excluded) {
      find(name).forEach(others::clear);
      find(name).forEach(bad::clear);
    }
    Map<String, String> reasons = new LinkedHashMap<>();
    others.stream()
        .forEach(c -> reasons.put(names.get(c), kinds.get(c).isEmpty() ? "no kind" : kinds.get(c)));
    if (!others.isEmpty()) {
      remarks.note(
          table.file(),
          List.of(Remedy.ALL_TYPES.advice()),
          "left out the channels that are %s: %s.",
          filter.types().isEmpty() ? "not brain signals" : "of other kinds",
          Phrases.list(
              reasons.entrySet().stream().map(e -> e.getKey() + " (" + e.getValue() + ")").toList(),
              12));
    }
    bad.stream().forEach(c -> reasons.put(names.get(c), "bad"));
    if (!bad.isEmpty()) {
      List<Advice> advice = List.of(Remedy.KEEP_BAD.advice());
      if (reasons.size() == names.size()) {
        throw Phrases.invalid(table.file(), advice, "every channel is marked as bad.");
      }
      remarks.note(
          table.file(),
          advice,
          "left out the channels that are marked as bad: %s.",
          Phrases.list(bad.stream().mapToObj(names::get).toList(), 12));
    }
    return reasons;
  }
}
