package org.diffgranger.internal.cohort;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.diffgranger.Advice;
import org.diffgranger.Warning;
import org.diffgranger.internal.check.Screening;
import org.diffgranger.internal.check.Subject;
import org.diffgranger.internal.cohort.Entry.Signal;
import org.diffgranger.internal.run.Lazy;

/** What the data checks find in anyone: each kind once in full, and then whom else it concerns. */
final class Faults {
  private record Kind(Warning first, List<String> recordings) {}

  private final Map<String, Kind> kinds = new LinkedHashMap<>();

  static List<Warning> of(Entry entry, Signal signal) {
    Lazy<IntUnaryOperator> rows = new Lazy<>(entry.sourceRows());
    return Screening.of(
        new Subject(
            signal.data(),
            signal.channels(),
            signal.rate(),
            entry.name(),
            entry.name(),
            row -> rows.get().applyAsInt(row)));
  }

  void add(String recording, List<Warning> found) {
    for (Warning warning : found) {
      kinds
          .computeIfAbsent(warning.code(), code -> new Kind(warning, new ArrayList<>()))
          .recordings()
          .add(recording);
    }
  }

  List<Warning> warnings() {
    return kinds.values().stream().map(Faults::digest).toList();
  }

  private static Warning digest(Kind kind) {
    List<String> others = kind.recordings().subList(1, kind.recordings().size());
    Map<String, Double> figures = new HashMap<>(kind.first().figures());
    figures.put("recordings", 1.0 + others.size());
    return Warning.of(
        kind.first().code(),
        kind.first().reworded(advice -> "").message().stripTrailing()
            + (others.isEmpty() ? "" : " Likewise " + Problems.list(others) + "."),
        figures,
        kind.first().advice().toArray(new Advice[0]));
  }
}
