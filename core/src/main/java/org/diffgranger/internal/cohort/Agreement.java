package org.diffgranger.internal.cohort;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import org.diffgranger.Advice;
import org.diffgranger.Warning;
import org.diffgranger.internal.series.SamplingRates;

/**
 * What the recordings of a cohort must share: their channels and their rate. The majority is taken
 * to be right, so that one odd file makes one problem. No two may hold the same data.
 */
final class Agreement {

  /** About a line of names in a message. */
  private static final int MOST_CHANNELS = 12;

  /** What is kept of a recording. */
  record Sighting(
      Entry entry,
      List<String> channels,
      OptionalDouble rate,
      long fingerprint,
      List<Warning> faults) {
    String name() {
      return entry.name();
    }
  }

  private record Layout(List<String> channels, List<String> recordings) {}

  private final Map<Set<String>, Layout> layouts = new LinkedHashMap<>();
  private final Map<Double, List<String>> rates = new TreeMap<>();
  private final Map<Long, String> firstWithData = new HashMap<>();
  private final List<String> copies = new ArrayList<>();

  void add(Sighting sighting) {
    String name = sighting.name();
    layouts
        .computeIfAbsent(
            Set.copyOf(sighting.channels()),
            key -> new Layout(sighting.channels(), new ArrayList<>()))
        .recordings()
        .add(name);
    sighting
        .rate()
        .ifPresent(rate -> rates.computeIfAbsent(rate, r -> new ArrayList<>()).add(name));
    String original = firstWithData.putIfAbsent(sighting.fingerprint(), name);
    if (original != null) {
      copies.add(name + " holds the same data as " + original + ".");
    }
  }

  /** Adds the problems, and returns the cohort's rate. */
  OptionalDouble check(Problems problems) {
    copies.forEach(copy -> problems.add("%s", copy));
    layouts.values().stream()
        .max(Comparator.comparingInt(layout -> layout.recordings().size()))
        .ifPresent(usual -> layouts.values().forEach(layout -> compare(layout, usual, problems)));
    return checkRates(problems);
  }

  private static void compare(Layout layout, Layout usual, Problems problems) {
    List<String> lacking = without(usual.channels(), layout.channels());
    List<String> extra = without(layout.channels(), usual.channels());
    if (lacking.isEmpty() && extra.isEmpty()) {
      return;
    }
    boolean one = layout.recordings().size() == 1;
    List<String> differences = new ArrayList<>();
    if (!lacking.isEmpty()) {
      differences.add((one ? "lacks " : "lack ") + Problems.list(lacking, MOST_CHANNELS));
    }
    if (!extra.isEmpty()) {
      differences.add((one ? "also has " : "also have ") + Problems.list(extra, MOST_CHANNELS));
    }
    problems.add(
        "The channels differ: unlike %s, %s %s.",
        Problems.list(usual.recordings(), 1),
        Problems.list(layout.recordings()),
        String.join(" and ", differences));
    problems.advise(new Advice("To leave a channel out for everyone", "exclude", ""));
    problems.advise(new Advice("To fit the channels that everyone has", "common-channels", ""));
  }

  private OptionalDouble checkRates(Problems problems) {
    double[] all =
        rates.entrySet().stream()
            .flatMapToDouble(rate -> rate.getValue().stream().mapToDouble(name -> rate.getKey()))
            .toArray();
    if (all.length == 0) {
      return OptionalDouble.empty();
    }
    double median = all[all.length / 2];

    int before = problems.count();
    rates.forEach(
        (rate, names) -> {
          if (!SamplingRates.agree(rate, median)) {
            problems.add(
                "The sampling rates differ: %s Hz in %s, against %s Hz in %s.",
                rounded(rate),
                Problems.list(names),
                rounded(median),
                Problems.list(rates.getOrDefault(median, List.of()), 1));
          }
        });
    if (problems.count() > before) {
      problems.advise(new Advice("To bring all to one rate", "resample", rounded(all[0])));
    }
    return OptionalDouble.of(median);
  }

  private static List<String> without(List<String> names, List<String> others) {
    Set<String> known = Set.copyOf(others);
    return names.stream().filter(name -> !known.contains(name)).toList();
  }

  private static String rounded(double value) {
    return new BigDecimal(value, new MathContext(6)).stripTrailingZeros().toPlainString();
  }
}
