package org.diffgranger.io.internal.summary;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.diffgranger.Band;
import org.diffgranger.BandChange;
import org.diffgranger.OpenChange;
import org.diffgranger.PairChange;
import org.diffgranger.Procedure;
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

  public static final String P_AND_Q =
      "A p-value is the chance of so large a difference if nothing had changed, and a q-value is"
          + " the share of false findings to expect among those that are at least as clear.";

  public static final String CONFIRMED =
      "\"Confirmed\" means that the lead or lag between the two channels changed too, which"
          + " instantaneous mixing and independent noise cannot explain. It does not show a cause,"
          + " and a pair that is not confirmed may still be real.";

  private static final String UNDIRECTED =
      "These recordings are narrow-band, which hides the direction of a change. A pair says only"
          + " that something changed between its two channels.";

  private static final int MOST_CANDIDATES = 4;

  /** A count of the influences between channels, unless one of the warnings undermines it. */
  public String headline(List<Warning> warnings) {
    String sides =
        String.join(" and ", findings.labels())
            + (findings.states().isEmpty()
                ? ""
                : " in the change between " + String.join(" and ", findings.states()));
    return Caveat.gravest(warnings).map(it -> it.headline(sides)).orElseGet(() -> count(sides));
  }

  /**
   * What follows the headline: how to take an undermined result, or else the leading finding; and
   * then what the headline does not count.
   */
  public String lead(List<Warning> warnings) {
    Optional<Caveat> caveat = Caveat.gravest(warnings);
    long own = findings.changedPairs().stream().filter(Findings::isOwnPast).count();
    return caveat.map(Caveat::consequence).orElseGet(this::strongest)
        + (own == 0
            ? ""
            : (influences() > 0 && caveat.isEmpty() ? " Besides, " : " ")
                + Text.count(own, "channel")
                + (own == 1 ? " follows its" : " follow their")
                + " own past differently.");
  }

  /** The warnings, with the one that took the headline first. */
  public static List<Warning> gravestFirst(List<Warning> warnings) {
    Optional<Caveat> gravest = Caveat.gravest(warnings);
    return warnings.stream()
        .sorted(Comparator.comparing(it -> gravest.filter(one -> one.isRaisedBy(it)).isEmpty()))
        .toList();
  }

  /** What the lead-lag test said overall, after a space; nothing if there were no tests. */
  public String leadLag() {
    if (findings.procedure() != Procedure.TESTS) {
      return "";
    }
    String confirmed =
        influences() == 0
            ? ""
            : " That test confirms " + Text.count(confirmed()) + " of the pairs.";
    return findings
        .result()
        .leadLag()
        .map(
            it ->
                " Did any lead or lag change? " + Text.pValue(it.globalPValue()) + "." + confirmed)
        .orElse(" Leads and lags were not tested.");
  }

  private long confirmed() {
    return findings.changedPairs().stream().filter(findings::isConfirmed).count();
  }

  private long influences() {
    return findings.changedPairs().stream().filter(pair -> !Findings.isOwnPast(pair)).count();
  }

  private String count(String sides) {
    String noun = findings.directed() ? "directed influence" : "link";
    long influences = influences();
    if (influences == 0) {
      return findings.isEmpty() || !findings.changedPairs().isEmpty()
          ? "No " + noun + " was found to differ between " + sides + "."
          : "Something differs between " + sides + ", but no pair of channels could be named.";
    }
    long confirmed = confirmed();
    String verdict =
        influences == 1
            ? (confirmed == 1 ? ", and it is" : ", but it is not")
            : confirmed == 0
                ? ", but none is"
                : ", and " + Text.count(confirmed) + (confirmed == 1 ? " is" : " are");
    return Text.count(influences, noun)
        + (influences == 1 ? " differs" : " differ")
        + " between "
        + sides
        + (findings.result().leadLag().isPresent() ? verdict + " confirmed." : ".")
        + (findings.directed() ? "" : " The direction is unresolved.");
  }

  /** How to read the two ends of a finding. */
  public String direction() {
    return findings.directed() ? DIRECTION : UNDIRECTED;
  }

  public String sign() {
    return "delta is the coefficient"
        + within()
        + " on the first side minus that on the second: positive means higher in "
        + findings.labels().get(0)
        + ", negative higher in "
        + findings.labels().get(1)
        + ". It is in the data's units; delta_std is the same with every channel at unit variance.";
  }

  /**
   * The largest change of each band, then the second largest of each, and so on: gains often rise
   * with frequency, so one band would otherwise fill the list. Confirmed pairs come first, and a
   * channel's changes on itself last.
   */
  public List<BandChange> leadingBandChanges() {
    Map<List<Object>, Integer> counts = new HashMap<>();
    Map<BandChange, Integer> places = new IdentityHashMap<>();
    for (BandChange change : findings.bandChanges()) {
      places.put(
          change,
          counts.merge(
              List.of(
                  change.band().name(),
                  isLoop(change),
                  findings.isConfirmed(change.from(), change.to())),
              1,
              Integer::sum));
    }
    return findings.bandChanges().stream()
        .sorted(
            Comparator.comparing(Sentences::isLoop)
                .thenComparing(change -> !findings.isConfirmed(change.from(), change.to()))
                .thenComparing(change -> places.getOrDefault(change, 0)))
        .toList();
  }

  /**
   * Such as "In closed.edf, O2 predicts Oz more strongly in the alpha band.", for this many of the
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
    return "The largest "
        + (findings.isConfirmed(pair) ? "confirmed " : "")
        + "change is in how "
        + (Findings.isOwnPast(pair)
            ? pair.from() + " predicts itself"
            : findings.directed()
                ? pair.from() + " predicts " + pair.to()
                : pair.from() + " and " + pair.to() + " predict each other")
        + ": the coefficient at lag "
        + pair.lag()
        + within()
        + " is higher in "
        + findings.favouredBy(pair.deltaStd())
        + ".";
  }

  /** Such as " (before minus after)", if the sides are compared in a difference of two states. */
  private String within() {
    return findings.states().isEmpty()
        ? ""
        : " (" + String.join(" minus ", findings.states()) + ")";
  }

  private static boolean isLoop(BandChange change) {
    return change.from().equals(change.to());
  }

  private String gain(List<BandChange> changes) {
    BandChange change = changes.get(0);
    List<String> names =
        changes.stream()
            .map(BandChange::band)
            .sorted(Comparator.comparingInt(findings::placeOf))
            .map(Band::name)
            .toList();
    String bands = "in the " + Text.series(names, "and") + (names.size() == 1 ? " band" : " bands");
    String side = findings.favouredBy(change.change());
    if (!findings.states().isEmpty()) {
      return "The gain from %s to %s %s%s is higher in %s."
          .formatted(change.from(), change.to(), bands, within(), side);
    }
    String verb = isLoop(change) ? "follows its own past" : "predicts " + change.to();
    return "In " + side + ", " + change.from() + " " + verb + " more strongly " + bands + ".";
  }
}
