package org.diffgranger.internal.cohort;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoublePredicate;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.diffgranger.Band;
import org.diffgranger.CohortResult.Person;
import org.diffgranger.Warning;
import org.diffgranger.internal.spectrum.FrequencySet;

/** What can make a cohort's result mislead, short of being an error. */
final class Cautions {
  /** Iglewicz and Hoaglin's bound for an outlier, in robust standard deviations. */
  private static final double FAR = 3.5;

  /** Turns the median absolute deviation of normal values into their standard deviation. */
  private static final double MAD_TO_DEVIATION = 1.4826;

  /** Among very similar people, a few deviations are still no distance. */
  private static final double LEAST_RATIO = 1.5;

  /** The error rates were measured down to this many people a side. */
  static final int FEW = 6;

  /** A coefficient's small-sample bias is about this many times one over the rows. */
  private static final double BIAS = 2;

  /** A series that fills no more of the spectrum than this hardly shows a direction. */
  private static final double NARROW = 0.6;

  private Cautions() {}

  static boolean showsDirection(FrequencySet kept) {
    return kept.share() > NARROW;
  }

  /** The tests stay valid on filtered series, but what they find is harder to read. */
  static List<Warning> aboutFilter(FrequencySet kept, OptionalDouble rate, List<Band> bands) {
    List<Warning> warnings = new ArrayList<>();
    if (!showsDirection(kept)) {
      warnings.add(
          warning(
              "narrow-band",
              Map.of("share", kept.share()),
              "A filter has left about %.0f%% of the spectrum, which hides the direction of an"
                  + " influence. So the findings are pairs of channels without one. A real change"
                  + " also echoes in the pairs of correlated channels, and the false discovery rate"
                  + " does not allow for that.",
              100 * kept.share()));
    }
    List<String> removed =
        bands.stream()
            .filter(band -> !kept.isAll() && !kept.covers(band, rate.orElseThrow()))
            .map(Band::name)
            .toList();
    if (!removed.isEmpty()) {
      warnings.add(
          warning(
              "band-filtered-out",
              Map.of(),
              "A filter has removed most of %s, so a change of gain there is an extrapolation.",
              Problems.list(removed)));
    }
    return warnings;
  }

  /** Tells which distances lie far above the median of these, on a logarithmic scale. */
  static DoublePredicate outlying(double[] distances) {
    double[] logs = Arrays.stream(distances).map(Math::log).toArray();
    double median = new Median().evaluate(logs);
    double spread =
        new Median().evaluate(Arrays.stream(logs).map(x -> Math.abs(x - median)).toArray());
    double bound =
        Math.exp(median) * Math.max(LEAST_RATIO, Math.exp(FAR * MAD_TO_DEVIATION * spread));
    return distance -> distance > bound;
  }

  static List<Warning> about(
      Roster roster, Survey survey, List<Person> people, Hypotheses hypotheses, int lostRank) {
    List<Warning> warnings = new ArrayList<>();
    int fewest = Math.min(roster.count(0), roster.count(1));
    if (fewest < FEW) {
      warnings.add(
          warning(
              "few-people",
              Map.of("people", (double) fewest),
              "With only %d people on a side, the tests have little power, and lean on the"
                  + " coefficients being normally distributed.",
              fewest));
    }
    if (lostRank > 0) {
      warnings.add(
          warning(
              "rank-deficient",
              Map.of("lost", (double) lostRank),
              "The channels or their lags depend on each other in everyone's recordings, as under"
                  + " an average reference: the data lack %d of %d directions. The networks are"
                  + " estimated in the others, which spreads a change thinly over further sources.",
              lostRank,
              Math.round(Math.sqrt(hypotheses.pairs())) * hypotheses.lags()));
    }
    if (!hypotheses.jointly() && hypotheses.lags() > 1) {
      warnings.add(
          warning(
              "pairs-by-lag",
              Map.of(),
              "There are too few people to test %d lags together. Each pair is tested by its"
                  + " strongest lag instead, with Bonferroni's correction.",
              hypotheses.lags()));
    }
    unequalLengths(roster, survey).ifPresent(warnings::add);
    List<String> outliers =
        people.stream()
            .filter(Person::outlier)
            .map(person -> person.subject() + (roster.paired() ? " (" + person.label() + ")" : ""))
            .toList();
    if (!outliers.isEmpty()) {
      warnings.add(
          warning(
              "outliers",
              Map.of("count", (double) outliers.size()),
              "The network of %s lies far from the others'. No one was left out: look at those"
                  + " recordings for artefacts.",
              Problems.list(outliers)));
    }
    return warnings;
  }

  /**
   * Warns if the sides' biases differ by over half the standard error that sampling alone gives.
   */
  private static Optional<Warning> unequalLengths(Roster roster, Survey survey) {
    // The mean of one over the rows, for each side in each of its states.
    int states = Math.max(1, roster.within().size());
    double[][] inverse = new double[2][states];
    int[] counts = {roster.count(0), roster.count(1)};
    double variance = 0;
    for (int person = 0; person < roster.people().size(); person++) {
      for (int s = 0; s < roster.statesEach(); s++) {
        int side = roster.people().get(person).states().get(s).side();
        double share = 1.0 / survey.rows(person, s, 0) / counts[side];
        inverse[side][s % states] += share;
        variance += share / counts[side];
      }
    }
    double gap = inverse[0][0] - inverse[1][0] - (states > 1 ? inverse[0][1] - inverse[1][1] : 0);
    if (BIAS * Math.abs(gap) < Math.sqrt(variance) / 2) {
      return Optional.empty();
    }
    return Optional.of(
        warning(
            "unequal-lengths",
            Map.of("firstRows", 1 / inverse[0][0], "secondRows", 1 / inverse[1][0]),
            "The recordings have about %s rows for \"%s\" and %s for \"%s\". A short recording"
                + " understates how a channel follows its own past, which can pass for a difference"
                + " between the sides. Cut the longer ones to the length of the shorter.",
            rows(inverse[0]),
            roster.labels().get(0),
            rows(inverse[1]),
            roster.labels().get(1)));
  }

  private static String rows(double[] inverses) {
    return Arrays.stream(inverses)
        .mapToObj(inverse -> String.valueOf(Math.round(1 / inverse)))
        .collect(Collectors.joining(" and "));
  }

  private static Warning warning(
      String code, Map<String, Double> figures, String pattern, Object... arguments) {
    return Warning.of(code, Problems.format(pattern, arguments), figures);
  }
}
