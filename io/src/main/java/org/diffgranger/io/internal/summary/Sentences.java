package org.diffgranger.io.internal.summary;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.diffgranger.Band;
import org.diffgranger.BandChange;
import org.diffgranger.OpenChange;
import org.diffgranger.PairChange;
import org.diffgranger.Warning;
import org.diffgranger.io.internal.display.Text;

/** The findings in words, for the terminal and the report alike. */
public record Sentences(Findings findings) {
  public static final String DIRECTION =
      "An edge points from the channel whose past does the predicting to the channel that is"
          + " predicted, lag steps later.";

  public static final String PAIRS =
      "The past of the first channel predicts the second differently on the two sides, at one lag"
          + " or more. The lag that shows it best is given.";

  public static final String OPEN_CHANGES =
      "What predicts these channels changed, but several sources or lags explain each change about"
          + " as well. The percentages say how likely each candidate is.";

  private static final int MOST_CANDIDATES = 4;

  /** A count of what differs, unless one of the warnings undermines it. */
  public String headline(List<Warning> warnings) {
    String sides = findings.labels().get(0) + " and " + findings.labels().get(1);
    int pairs = findings.changedPairs().size();
    return Caveat.gravest(warnings)
        .map(caveat -> caveat.headline(sides))
        .orElseGet(
            () -> {
              if (findings.isEmpty()) {
                return "No directed influence was found to differ between " + sides + ".";
              }
              return pairs == 0
                  ? "Something differs between "
                      + sides
                      + ", but no pair of channels could be named."
                  : Text.count(pairs, "directed influence")
                      + (pairs == 1 ? " differs" : " differ")
                      + " between "
                      + sides
                      + ".";
            });
  }

  /** What follows the headline: how to take an undermined result, or else the leading finding. */
  public String lead(List<Warning> warnings) {
    return Caveat.gravest(warnings).map(Caveat::consequence).orElseGet(this::strongest);
  }

  /** The {@link #lead}, and then the warning that took the headline, with its remedy. */
  public List<String> opening(List<Warning> warnings) {
    Stream<String> gravest =
        Caveat.gravest(warnings).stream()
            .flatMap(caveat -> warnings.stream().filter(caveat::isRaisedBy).limit(1))
            .map(Warning::message);
    return Stream.concat(Stream.of(lead(warnings)), gravest).toList();
  }

  public String sign() {
    return "delta is the coefficient in the first series minus that in the second: positive means"
        + " higher in "
        + findings.labels().get(0)
        + ", negative higher in "
        + findings.labels().get(1)
        + ". It is in the data's units; delta_std is the same with every channel at unit variance.";
  }

  /**
   * The largest change of each band, then the second largest of each, and so on: gains often rise
   * with frequency, so one band would otherwise fill the list. A channel's changes on itself come
   * last.
   */
  public List<BandChange> leadingBandChanges() {
    Map<List<Object>, Integer> counts = new HashMap<>();
    Map<BandChange, Integer> places = new IdentityHashMap<>();
    for (BandChange change : findings.bandChanges()) {
      places.put(
          change, counts.merge(List.of(change.band().name(), isLoop(change)), 1, Integer::sum));
    }
    return findings.bandChanges().stream()
        .sorted(
            Comparator.comparing(Sentences::isLoop)
                .thenComparing(change -> places.getOrDefault(change, 0)))
        .toList();
  }

  /**
   * Such as "In closed.edf, O2 drives Oz more strongly in the alpha band.", for this many of the
   * {@link #leadingBandChanges()}. Those of one pair and side share a sentence.
   */
  public List<String> bands(int most) {
    Map<List<Object>, List<BandChange>> byPairAndSide = new LinkedHashMap<>();
    for (BandChange change : leadingBandChanges().stream().limit(most).toList()) {
      List<Object> key = List.of(change.from(), change.to(), change.change() > 0);
      byPairAndSide.computeIfAbsent(key, absent -> new ArrayList<>()).add(change);
    }
    return byPairAndSide.values().stream().map(this::gain).toList();
  }

  /** Such as "O2 at lag 2 (55%), Oz at lag 2 (30%) or O2 at lag 3 (11%)". */
  public static String candidates(OpenChange change) {
    List<String> named =
        change.candidates().stream()
            .limit(MOST_CANDIDATES)
            .map(it -> it.from() + " at lag " + it.lag() + " (" + Text.percent(it.weight()) + ")")
            .collect(Collectors.toCollection(ArrayList::new));
    if (named.size() < change.candidates().size()) {
      named.add(Text.count(change.candidates().size() - named.size(), "other"));
    }
    return Text.series(named, "or");
  }

  private String strongest() {
    if (!findings.bandChanges().isEmpty()) {
      return bands(1).get(0);
    }
    List<PairChange> pairs = findings.changedPairs();
    if (pairs.isEmpty()) {
      return findings.isEmpty()
          ? "That does not show that nothing changed: a change may be too small for this much data."
          : "The candidates for each change are listed below.";
    }
    PairChange pair = pairs.get(0);
    String effect = pair.from() + " on " + (pair.from().equals(pair.to()) ? "itself" : pair.to());
    return "The largest change is in the effect of "
        + effect
        + ", whose coefficient at lag "
        + pair.lag()
        + " is higher in "
        + findings.favouredBy(pair.deltaStd())
        + ".";
  }

  private static boolean isLoop(BandChange change) {
    return change.from().equals(change.to());
  }

  private String gain(List<BandChange> changes) {
    BandChange change = changes.get(0);
    List<String> names =
        changes.stream()
            .map(BandChange::band)
            .sorted(Comparator.comparingInt(findings.bands()::indexOf))
            .map(Band::name)
            .toList();
    return "In "
        + findings.favouredBy(change.change())
        + ", "
        + change.from()
        + (isLoop(change) ? " follows its own past" : " drives " + change.to())
        + " more strongly in the "
        + Text.series(names, "and")
        + (names.size() == 1 ? " band." : " bands.");
  }
}
