package org.diffgranger.io.internal.select;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.diffgranger.InvalidInputException;
import org.diffgranger.io.internal.table.Column;
import org.diffgranger.io.internal.table.Names;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.table.Remarks;
import org.diffgranger.io.internal.table.Table;

/** Chooses the channels, and finds each in every recording: by name, or else by position. */
final class Channels {
  private Channels() {}

  /**
   * One channel.
   *
   * @param columns its column in each recording
   */
  record Channel(String name, List<Column> columns) {}

  /** A recording's possible channels, under the names by which they are matched. */
  private record Offer(Table table, List<String> names, List<Column> columns, Names index) {}

  static List<Channel> match(List<Recording> recordings, Choice choice, Remarks remarks) {
    List<Offer> offers =
        recordings.stream().map(recording -> offer(recording, recordings, remarks)).toList();
    requireKnown(choice.excluded(), offers);
    List<List<Integer>> chosen = offers.stream().map(offer -> choose(offer, choice)).toList();
    Offer first = offers.get(0);
    List<Channel> channels = new ArrayList<>();
    for (int position : chosen.get(0)) {
      channels.add(
          new Channel(
              first.names.get(position), new ArrayList<>(List.of(first.columns.get(position)))));
    }
    for (int r = 1; r < offers.size(); r++) {
      Offer other = offers.get(r);
      Set<Integer> unmatched = new LinkedHashSet<>(chosen.get(r));
      List<String> lacking = new ArrayList<>();
      for (Channel channel : channels) {
        int position = other.index.indexOf(channel.name);
        if (unmatched.remove(position)) {
          channel.columns.add(other.columns.get(position));
        } else {
          lacking.add(channel.name);
        }
      }
      if (!lacking.isEmpty() || !unmatched.isEmpty()) {
        throw mismatch(
            first.table,
            lacking,
            other.table,
            unmatched.stream().map(other.names::get).toList(),
            lacking.size() < channels.size());
      }
    }
    return channels;
  }

  private static Offer offer(Recording recording, List<Recording> all, Remarks remarks) {
    Table table = recording.table();
    List<Column> columns = recording.channels().stream().map(table.columns()::get).toList();
    if (columns.isEmpty()) {
      throw Phrases.invalid(table.file(), "no column of numbers is left to be a channel.");
    }
    Recording namer =
        table.named()
            ? recording
            : all.stream().filter(r -> r.table().named()).findFirst().orElse(all.get(0));
    if (namer.channels().size() != columns.size()) {
      boolean sameRows = namer.table().rows() == table.rows();
      throw Phrases.invalid(
          table.file(),
          "it has %s, but %s has %d. Without names, channels are matched by position, so the counts"
              + " must agree.%s",
          Phrases.count(columns.size(), "channel"),
          namer.table().file(),
          namer.channels().size(),
          sameRows || columns.size() > table.rows()
              ? " If the channels are in rows, give --transpose."
              : "");
    }
    if (!table.named() && namer.table().named()) {
      remarks.note(
          table.file(),
          "its columns have no names, and were matched by position to those of %s.",
          namer.table().file());
    }
    List<String> names = new ArrayList<>();
    boolean named = namer.table().named();
    for (int c : namer.channels()) {
      String name = namer.table().columns().get(c).name();
      names.add(!named ? "x" + (names.size() + 1) : name.isEmpty() ? "column " + (c + 1) : name);
    }
    return new Offer(table, names, columns, new Names(names));
  }

  /** The positions in an offer of the channels that are wanted. */
  private static List<Integer> choose(Offer offer, Choice choice) {
    String file = offer.table.file();
    List<Integer> chosen = new ArrayList<>();
    for (String name : choice.channels()) {
      if (offer.index.indexOf(name) < 0) {
        throw Phrases.invalid(
            file,
            "there is no channel %s. The channels are %s.",
            Phrases.quote(name),
            Phrases.list(offer.names, 30));
      }
      chosen.add(offer.index.indexOf(name));
    }
    if (chosen.isEmpty()) {
      IntStream.range(0, offer.names.size()).forEach(chosen::add);
    }
    Set<String> excluded = new HashSet<>();
    choice.excluded().stream()
        .mapToInt(offer.index::indexOf)
        .filter(p -> p >= 0)
        .forEach(p -> excluded.add(offer.names.get(p)));
    chosen.removeIf(position -> excluded.contains(offer.names.get(position)));
    if (chosen.isEmpty()) {
      throw Phrases.invalid(file, "no channel is left after --exclude.");
    }
    if (new HashSet<>(chosen).size() < chosen.size()) {
      throw new InvalidInputException(
          "--channels names a channel twice: " + Phrases.list(choice.channels(), 30) + ".");
    }
    requireUsable(offer, chosen);
    return chosen;
  }

  private static void requireUsable(Offer offer, List<Integer> chosen) {
    String file = offer.table.file();
    Set<String> seen = new HashSet<>();
    Set<String> repeated = new HashSet<>();
    offer.names.stream().filter(name -> !seen.add(name)).forEach(repeated::add);
    for (int position : chosen) {
      String name = offer.names.get(position);
      Column column = offer.columns.get(position);
      if (column.fault() != null) {
        throw Phrases.invalid(
            file,
            "%s; or leave the channel out with --exclude %s.",
            column.fault(),
            Phrases.argument(name));
      }
      if (column.kind() != Column.Kind.NUMBER) {
        throw Phrases.invalid(
            file, "column %s holds text, so it cannot be a channel.", Phrases.quote(name));
      }
      if (repeated.contains(name)) {
        throw Phrases.invalid(
            file,
            "two columns are named %s. Rename one, leave both out with --exclude, or pass over the"
                + " names with --header no.",
            Phrases.quote(name));
      }
    }
  }

  /** A misspelt exclusion would leave its channel in the fit. */
  private static void requireKnown(List<String> excluded, List<Offer> offers) {
    List<Names> columns = offers.stream().map(offer -> new Names(offer.table.names())).toList();
    for (String name : excluded) {
      if (offers.stream().allMatch(offer -> offer.index.indexOf(name) < 0)
          && columns.stream().allMatch(names -> names.indexOf(name) < 0)) {
        throw Phrases.invalid(
            offers.get(0).table.file(),
            "there is no channel %s to exclude. The channels are %s.",
            Phrases.quote(name),
            Phrases.list(offers.get(0).names, 30));
      }
    }
  }

  private static InvalidInputException mismatch(
      Table first,
      List<String> onlyFirst,
      Table second,
      List<String> onlySecond,
      boolean anyShared) {
    StringBuilder message = new StringBuilder("The channels do not match.");
    if (!onlyFirst.isEmpty()) {
      message.append(Phrases.format(" Only %s has %s.", first.file(), Phrases.list(onlyFirst, 12)));
    }
    if (!onlySecond.isEmpty()) {
      message.append(
          Phrases.format(" Only %s has %s.", second.file(), Phrases.list(onlySecond, 12)));
    }
    message.append(
        anyShared
            ? " Leave those out with --exclude, or name the shared ones with --channels."
            : " Give them the same names, or match the columns of text files by position with"
                + " --header no.");
    return new InvalidInputException(message.toString());
  }
}
