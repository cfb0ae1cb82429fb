package org.diffgranger.internal.cohort;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.diffgranger.Advice;
import org.diffgranger.Warning;
import org.diffgranger.internal.check.Screening;
import org.diffgranger.internal.check.Subject;
import org.diffgranger.internal.cohort.Entry.Signal;
import org.diffgranger.internal.run.Lazy;

/** What the data checks find in anyone: each kind once in full, and then whom else it concerns. */
final class Faults {
  /** A longer list of people to leave out would be no advice. */
  private static final int MOST_LEFT_OUT = 10;

  private record Kind(Warning first, List<Entry> recordings) {}

  private final Map<String, Kind> kinds = new LinkedHashMap<>();
  private int recordings;

  static List<Warning> of(Entry entry, Signal signal, List<Warning> notes) {
    Lazy<IntUnaryOperator> rows = new Lazy<>(entry.sourceRows());
    List<Warning> found =
        Screening.of(
            new Subject(
                signal.data(),
                signal.channels(),
                signal.rate(),
                entry.name(),
                entry.name(),
                row -> rows.get().applyAsInt(row)));
    return Stream.concat(notes.stream(), found.stream()).toList();
  }

  void add(Entry recording, List<Warning> found) {
    recordings++;
    for (Warning warning : found) {
      kinds
          .computeIfAbsent(warning.code(), code -> new Kind(warning, new ArrayList<>()))
          .recordings()
          .add(recording);
    }
  }

  /** Whether some recordings have this warning, but not all. */
  boolean concernsSomeOnly(String code) {
    Kind kind = kinds.get(code);
    return kind != null && kind.recordings().size() < recordings;
  }

  List<Warning> warnings() {
    return kinds.values().stream().map(this::digest).toList();
  }

  private Warning digest(Kind kind) {
    List<String> others = kind.recordings().stream().skip(1).map(Entry::name).toList();
    Map<String, Double> figures = new HashMap<>(kind.first().figures());
    figures.put("recordings", 1.0 + others.size());
    figures.put("shareOfRecordings", (1.0 + others.size()) / recordings);
    // Rows can be skipped only in everyone at once, so the people are left out instead.
    List<Advice> advice = new ArrayList<>(kind.first().advice());
    List<String> subjects = kind.recordings().stream().map(Entry::subject).distinct().toList();
    if (advice.removeIf(one -> one.setting().equals("skip")) && subjects.size() <= MOST_LEFT_OUT) {
      advice.add(Problems.without(subjects));
    }
    return Warning.of(
        kind.first().code(),
        kind.first().reworded(any -> "").message().stripTrailing()
            + (others.isEmpty() ? "" : " Likewise " + Problems.list(others) + "."),
        figures,
        advice.toArray(new Advice[0]));
  }
}
