package org.diffgranger.io.internal.select;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.diffgranger.Advice;
import org.diffgranger.InvalidInputException;
import org.diffgranger.io.internal.table.Column;
import org.diffgranger.io.internal.table.Names;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.table.Remarks;
import org.diffgranger.io.internal.table.Remedy;
import org.jspecify.annotations.Nullable;

/** Chooses the channels, and finds each in every recording: by name, or else by position. */
final class Channels {
  private static final int MOST_FAULTS_SHOWN = 12;

  private Channels() {}

  /**
   * One channel.
   *
   * @param columns its column in each recording
   * @param strides the rows from one of its samples to the next, in each recording
   * @param change what is done to its values
   */
  record Channel(String name, List<Column> columns, List<Double> strides, Choice.Change change) {
    void add(Offer offer, int position) {
      columns.add(offer.columns().get(position));
      strides.add(offer.traits().get(position).stride());
    }
  }

  /**
   * {@code absent} takes the exclusions that name nothing; if it is null, they are an error. {@code
   * leftOut} takes the channels that are unfit in any recording, and so go from all.
   */
  static List<Channel> match(
      List<Recording> recordings,
      Choice choice,
      @Nullable Set<String> absent,
      Map<String, String> leftOut,
      Remarks remarks) {
    List<Offer> offers =
        recordings.stream().map(one -> Offer.of(one, recordings, choice, remarks)).toList();
    Names known = new Names(offers.stream().flatMap(o -> o.table().names().stream()).toList());
    List<String> excluded = known.rejoined(choice.excluded());
    List<String> unknown =
        excluded.stream()
            .filter(name -> known.indexOf(name) < 0)
            .filter(name -> offers.stream().allMatch(offer -> offer.find(name).isEmpty()))
            .toList();
    if (absent != null) {
      absent.addAll(unknown);
    } else if (!unknown.isEmpty()) {
      // A misspelt exclusion would leave its channel in the fit.
      throw noSuch(offers.get(0), unknown, " to exclude");
    }
    if (choice.channels().isEmpty()) {
      offers.forEach(offer -> leftOut.putAll(offer.unfit(choice.filter(), excluded, remarks)));
    }
    List<String> unwanted = Stream.concat(excluded.stream(), leftOut.keySet().stream()).toList();
    List<List<Integer>> chosen =
        offers.stream()
            .map(offer -> choose(offer, known.rejoined(choice.channels()), unwanted))
            .toList();
    requireUsable(offers, chosen);
    Offer first = offers.get(0);
    List<Channel> channels = new ArrayList<>();
    Map<Integer, Choice.Change> changes = changes(first, choice);
    for (int position : chosen.get(0)) {
      Choice.Change change = changes.getOrDefault(position, choice.usualChange());
      Channel channel =
          new Channel(first.names().get(position), new ArrayList<>(), new ArrayList<>(), change);
      channel.add(first, position);
      channels.add(channel);
    }
    for (int r = 1; r < offers.size(); r++) {
      pairUp(channels, first, offers.get(r), chosen.get(r), remarks);
    }
    return channels;
  }

  /** The changes that are asked for by name, under their channels' positions. */
  private static Map<Integer, Choice.Change> changes(Offer offer, Choice choice) {
    Map<Integer, Choice.Change> changes = new HashMap<>();
    choice
        .changes()
        .forEach(
            (name, change) -> {
              if (!name.isEmpty() && offer.find(name).isEmpty()) {
                throw noSuch(offer, List.of(name), " to transform");
              }
              offer.find(name).forEach(position -> changes.put(position, change));
            });
    return changes;
  }

  private static void pairUp(
      List<Channel> channels, Offer first, Offer other, List<Integer> chosen, Remarks remarks) {
    Set<Integer> unmatched = new LinkedHashSet<>(chosen);
    List<String> lacking = new ArrayList<>();
    List<String> renamed = new ArrayList<>();
    for (Channel channel : channels) {
      // Repeats of a name are paired in their order, since their numbers differ between files.
      String base = Offer.unnumbered(channel.name);
      int position = base.equals(channel.name) ? other.index().indexOf(base) : -1;
      if (position < 0 || !unmatched.contains(position)) {
        position =
            other.repeatsOf(base).stream().filter(unmatched::contains).findFirst().orElse(-1);
      }
      if (unmatched.remove(position)) {
        channel.add(other, position);
        if (!Names.key(other.names().get(position)).equals(Names.key(channel.name))) {
          renamed.add(other.names().get(position) + " to " + channel.name);
        }
      } else {
        lacking.add(channel.name);
      }
    }
    if (!lacking.isEmpty() || !unmatched.isEmpty()) {
      List<String> surplus = unmatched.stream().map(other.names()::get).toList();
      throw mismatch(first, lacking, other, surplus, lacking.size() < channels.size());
    }
    if (!renamed.isEmpty()) {
      remarks.note(other.table().file(), "matched %s.", Phrases.list(renamed, 4));
    }
  }

  /** The positions in an offer of the channels that are wanted. */
  private static List<Integer> choose(Offer offer, List<String> wanted, List<String> excluded) {
    List<String> unknown = wanted.stream().filter(name -> offer.find(name).isEmpty()).toList();
    if (!unknown.isEmpty()) {
      throw noSuch(offer, unknown, "");
    }
    List<Integer> chosen = new ArrayList<>();
    wanted.forEach(name -> chosen.addAll(offer.find(name)));
    if (chosen.isEmpty()) {
      IntStream.range(0, offer.names().size()).forEach(chosen::add);
    }
    Set<Integer> unwanted = new HashSet<>();
    excluded.forEach(name -> unwanted.addAll(offer.find(name)));
    chosen.removeIf(unwanted::contains);
    if (chosen.isEmpty()) {
      throw Phrases.invalid(offer.table().file(), "every channel is excluded.");
    }
    if (new HashSet<>(chosen).size() < chosen.size()) {
      throw new InvalidInputException(
          "A channel is asked for twice: " + Phrases.list(wanted, 30) + ".");
    }
    return chosen;
  }

  private static InvalidInputException noSuch(Offer offer, List<String> names, String purpose) {
    return Phrases.invalid(
        offer.table().file(),
        "there is no channel %s%s. The channels are %s.",
        Phrases.list(names.stream().map(Phrases::quote).toList(), 30),
        purpose,
        Phrases.list(offer.names(), 30));
  }

  /** Lists the faults of every chosen channel of every file at once. */
  private static void requireUsable(List<Offer> offers, List<List<Integer>> chosen) {
    Set<String> problems = new LinkedHashSet<>();
    Set<String> names = new LinkedHashSet<>();
    List<Column> faulty = new ArrayList<>();
    for (int r = 0; r < offers.size(); r++) {
      Offer offer = offers.get(r);
      for (int position : chosen.get(r)) {
        String name = offer.names().get(position);
        Column column = offer.columns().get(position);
        String fault = column.fault();
        if (fault == null && column.kind() != Column.Kind.NUMBER) {
          fault = "column " + Phrases.quote(name) + " holds text, so it cannot be a channel";
        }
        if (fault != null) {
          problems.add(offer.table().file() + ": " + fault + ".");
          names.add(name);
          faulty.add(column);
        }
      }
    }
    if (faulty.isEmpty()) {
      return;
    }
    List<Advice> advice = sharedRemedies(faulty);
    if (names.size() < chosen.get(0).size()) {
      advice.add(Remedy.EXCLUDE.with(List.copyOf(names)));
    }
    String listed = String.join("\n", problems.stream().limit(MOST_FAULTS_SHOWN).toList());
    if (problems.size() > MOST_FAULTS_SHOWN) {
      listed += "\nThe channels at fault are " + Phrases.list(List.copyOf(names), 200) + ".";
    }
    throw InvalidInputException.of(listed, advice.toArray(new Advice[0]));
  }

  /** The remedies that mend every one of these columns, each with all the values that they need. */
  private static List<Advice> sharedRemedies(List<Column> faulty) {
    List<Advice> shared = new ArrayList<>();
    for (Advice first : faulty.get(0).remedies()) {
      List<Advice> alike =
          faulty.stream()
              .flatMap(column -> column.remedies().stream())
              .filter(advice -> advice.purpose().equals(first.purpose()))
              .toList();
      if (alike.size() == faulty.size()) {
        List<String> values =
            alike.stream()
                .flatMap(one -> Arrays.stream(one.value().split(",", -1)))
                .distinct()
                .toList();
        shared.add(Remedy.withValues(first, values));
      }
    }
    return shared;
  }

  private static InvalidInputException mismatch(
      Offer first,
      List<String> onlyFirst,
      Offer second,
      List<String> onlySecond,
      boolean anyShared) {
    StringBuilder message = new StringBuilder("The channels do not match.");
    if (!onlyFirst.isEmpty()) {
      message.append(
          Phrases.format(" Only %s has %s.", first.table().file(), Phrases.list(onlyFirst, 200)));
    }
    if (!onlySecond.isEmpty()) {
      message.append(
          Phrases.format(" Only %s has %s.", second.table().file(), Phrases.list(onlySecond, 200)));
    }
    if (anyShared) {
      return InvalidInputException.of(
          message.toString(),
          Remedy.EXCLUDE.with(Stream.concat(onlyFirst.stream(), onlySecond.stream()).toList()));
    }
    boolean anyText = first.table().sampling() == null || second.table().sampling() == null;
    return anyText && first.names().size() == second.names().size()
        ? InvalidInputException.of(
            message + " Without names they would be matched by position.",
            Remedy.TAKE_NO_NAMES.advice())
        : InvalidInputException.of(message + " Give them the same names.");
  }
}
