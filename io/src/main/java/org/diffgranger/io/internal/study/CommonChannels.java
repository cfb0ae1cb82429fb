package org.diffgranger.io.internal.study;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.table.Remarks;

/** Finds the channels that are in every file of a cohort. */
final class CommonChannels {
  private CommonChannels() {}

  /**
   * The usable channels of one file.
   *
   * @param own as the file spells them
   * @param spelt the same, as the cohort spells them
   */
  record Held(String subject, List<String> own, List<String> spelt) {
    List<String> beyond(List<String> common) {
      Set<String> kept = Set.copyOf(common);
      return IntStream.range(0, own.size())
          .filter(c -> !kept.contains(spelt.get(c)))
          .mapToObj(own::get)
          .toList();
    }
  }

  /** Says what is lost, and warns if that is most of what the median file has. */
  static List<String> of(List<Held> files, String table, Remarks remarks) {
    List<String> all = files.stream().flatMap(it -> it.spelt.stream()).distinct().toList();
    Set<String> shared = new HashSet<>(all);
    files.forEach(file -> shared.retainAll(new HashSet<>(file.spelt)));
    List<Held> bySize = files.stream().sorted(Comparator.comparing(it -> it.own.size())).toList();
    Held poorest = bySize.get(0);
    if (shared.isEmpty()) {
      throw Phrases.invalid(
          table,
          "no channel is in every recording. The channels are %s.",
          Phrases.list(all.stream().map(name -> lacking(name, files)).toList(), 6));
    }
    List<String> lost =
        all.stream().filter(it -> !shared.contains(it)).map(it -> lacking(it, files)).toList();
    if (!lost.isEmpty()) {
      remarks.note(
          table,
          "kept the %s that everyone has, and left out %s.",
          Phrases.count(shared.size(), "channel"),
          Phrases.list(lost, 30));
    }
    int usual = bySize.get(files.size() / 2).own.size();
    if (2 * shared.size() < usual) {
      remarks.warn(
          "few-common-channels",
          table,
          poorest.own.size() < usual
              ? List.of(StudyTable.without(List.of(poorest.subject)))
              : List.of(),
          "only %d of about %d channels are in every recording. The fewest, %d, are in one of %s.",
          shared.size(),
          usual,
          poorest.own.size(),
          poorest.subject);
    }
    return all.stream().filter(shared::contains).toList();
  }

  private static String lacking(String channel, List<Held> files) {
    List<String> people =
        files.stream()
            .filter(it -> !it.spelt.contains(channel))
            .map(Held::subject)
            .distinct()
            .toList();
    return channel + " (lacking for " + Phrases.list(people, 3) + ")";
  }
}
