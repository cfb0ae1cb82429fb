package org.diffgranger.io.internal.select;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.diffgranger.io.internal.table.Names;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.table.Remarks;
import org.diffgranger.io.internal.table.Remedy;

/** The labels in a file, and those of each side. */
final class Labels {
  static final Pattern NUMBER = Pattern.compile("[+-]?\\d{1,30}(\\.\\d{1,30})?");

  private final String file;
  private final String source;
  private final boolean exact;
  private final boolean stated;
  private final List<List<String>> chosen;

  Labels(String file, String source, List<String> found, List<String> wanted) {
    this.file = file;
    this.source = source;
    this.stated = !wanted.isEmpty();
    List<String> spellings = found.stream().distinct().sorted(Conditions.ORDER).toList();
    // "Rest" and "rest" are one label, unless they are what is being compared.
    List<String> pair = stated ? wanted : spellings;
    exact = pair.size() == 2 && loose(pair.get(0)).equals(loose(pair.get(1)));
    Map<String, String> byKey = new HashMap<>();
    spellings.forEach(label -> byKey.putIfAbsent(key(label), label));
    List<String> labels = byKey.values().stream().sorted(Conditions.ORDER).toList();
    String listing =
        labels.isEmpty()
            ? "there are no labels in " + source
            : "the labels in " + source + " are " + Phrases.list(labels, 20);
    if (!stated && labels.size() != 2) {
      throw Phrases.invalid(
          file,
          labels.size() > 2
              ? List.of(
                  Remedy.CHOOSE_FIRST.with(labels.get(0)), Remedy.CHOOSE_SECOND.with(labels.get(1)))
              : List.of(),
          "%s, but two are needed.%s",
          listing,
          labels.size() > 2 ? "" : " Compare two files, or two ranges of this one.");
    }
    chosen = new ArrayList<>();
    for (String side : stated ? wanted : labels) {
      List<String> own = new ArrayList<>();
      for (String label :
          byKey.containsKey(key(side))
              ? List.of(side)
              : new Names(labels).rejoined(List.of(side.split(",", -1)))) {
        String known = byKey.get(key(exact ? label.strip() : label));
        if (known == null) {
          throw Phrases.invalid(
              file, "there is no condition %s: %s.", Phrases.quote(label), listing);
        }
        if (chosen.stream().anyMatch(other -> other.contains(known))) {
          throw Phrases.invalid(
              file,
              "both sides are the condition %s. Choose two different ones.",
              Phrases.quote(known));
        }
        own.add(known);
      }
      chosen.add(own);
    }
  }

  /** The labels of each side, as the file spells them. */
  List<List<String>> sides() {
    return chosen;
  }

  Predicate<String> matcher(List<String> labels) {
    Set<String> wanted = labels.stream().map(this::key).collect(Collectors.toSet());
    Map<String, Boolean> known = new HashMap<>();
    return text -> known.computeIfAbsent(text, t -> wanted.contains(key(t)));
  }

  /** Whether a label is among those that a user has typed, perhaps several to an entry. */
  static Predicate<String> among(List<String> entries) {
    Set<String> typed =
        entries.stream()
            .flatMap(entry -> Stream.concat(Stream.of(entry), Arrays.stream(entry.split(","))))
            .map(Labels::loose)
            .collect(Collectors.toSet());
    Map<String, Boolean> known = new HashMap<>();
    return text -> !typed.isEmpty() && known.computeIfAbsent(text, t -> typed.contains(loose(t)));
  }

  void note(Remarks remarks) {
    if (!stated) {
      remarks.note(
          file,
          "by the order of the labels in %s, %s is first and %s is second. Name both labels to"
              + " change that.",
          source,
          Phrases.quote(chosen.get(0).get(0)),
          Phrases.quote(chosen.get(1).get(0)));
    }
  }

  private String key(String label) {
    if (NUMBER.matcher(label.strip()).matches()) {
      return new BigDecimal(label.strip()).stripTrailingZeros().toPlainString();
    }
    return exact ? label : loose(label);
  }

  /** BrainVision writes the marker S1 as "S 1". */
  private static String loose(String label) {
    return Names.key(label).replaceAll("(?<=\\D) +| +(?=\\D)", "");
  }
}
