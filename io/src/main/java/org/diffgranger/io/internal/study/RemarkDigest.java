package org.diffgranger.io.internal.study;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.diffgranger.Advice;
import org.diffgranger.Warning;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.table.Remarks;

/**
 * The remarks about many files, each kind once: the first file's in full, and then which other
 * files have the like. The order in which the files are read makes no difference.
 */
final class RemarkDigest {
  private static final int MOST_FILES = 12;

  /** Numbers, and the paths of a file's companions. */
  private static final Pattern PARTICULARS = Pattern.compile("\\S*[/\\\\]\\S*|[\\d,.]+");

  private final Pattern folder;
  private final Set<Long> seen = new HashSet<>();
  private final Map<String, Kind<Note>> notes = new HashMap<>();
  private final Map<String, Kind<Warning>> warnings = new HashMap<>();

  private record Note(Remarks remarks, int position) {
    String text(Function<Advice, String> wording) {
      return remarks.notes(wording).get(position).stripTrailing();
    }
  }

  /** The files with one kind of remark, by their lines in the table, and the first one's remark. */
  private static final class Kind<T> {
    private final TreeMap<Long, String> files = new TreeMap<>();
    private T example;

    Kind(T example) {
      this.example = example;
    }

    void add(long line, String file, T remark) {
      if (files.putIfAbsent(line, file) == null && files.firstKey() == line) {
        example = remark;
      }
    }

    String others(int most) {
      List<String> others = new ArrayList<>(files.values()).subList(1, files.size());
      return others.isEmpty() ? "" : " Likewise " + Phrases.list(others, most) + ".";
    }
  }

  /** Paths are shown from this folder on, as the table has them. */
  RemarkDigest(Path folder) {
    this.folder =
        Pattern.compile(
            folder.toString().isEmpty() ? "" : "(?<!\\S)" + Pattern.quote(folder + File.separator));
  }

  /** A file is read several times, and counts once. */
  synchronized void add(long line, String file, Remarks remarks) {
    if (!seen.add(line)) {
      return;
    }
    List<String> texts = remarks.notes();
    for (int i = 0; i < texts.size(); i++) {
      Note note = new Note(remarks, i);
      String kind = kind(texts.get(i).replace(file, ""));
      notes.computeIfAbsent(kind, absent -> new Kind<>(note)).add(line, file, note);
    }
    for (Warning warning : remarks.warnings()) {
      warnings
          .computeIfAbsent(warning.code(), code -> new Kind<>(warning))
          .add(line, file, warning);
    }
  }

  synchronized List<String> notes(Function<Advice, String> wording) {
    return inOrder(notes).stream()
        .map(kind -> shortened(kind.example.text(wording) + kind.others(1)))
        .toList();
  }

  synchronized List<Warning> warnings() {
    return inOrder(warnings).stream()
        .map(kind -> extended(kind.example, shortened(kind.others(MOST_FILES))))
        .toList();
  }

  /** A note up to its second colon, after which it lists what is special to its file. */
  private static String kind(String note) {
    String[] parts = PARTICULARS.matcher(note).replaceAll("").split(": ", 3);
    return parts.length == 1 ? parts[0] : parts[0] + parts[1];
  }

  private String shortened(String text) {
    return folder.matcher(text).replaceAll("");
  }

  /** The warning with a sentence more before its advice. */
  private static Warning extended(Warning first, String sentence) {
    return Warning.of(
        first.code(),
        first.reworded(advice -> "").message().stripTrailing() + sentence,
        first.figures(),
        first.advice().toArray(new Advice[0]));
  }

  private static <T> List<Kind<T>> inOrder(Map<String, Kind<T>> kinds) {
    return new TreeMap<>(kinds)
        .values().stream().sorted(Comparator.comparing(kind -> kind.files.firstKey())).toList();
  }
}
