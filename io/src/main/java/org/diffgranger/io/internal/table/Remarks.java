package org.diffgranger.io.internal.table;

import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.diffgranger.Advice;
import org.diffgranger.Warning;

/** Collects what the user should be told, each thing once. */
public final class Remarks {
  private final Set<Warning> notes = new LinkedHashSet<>();
  private final Set<Warning> warnings = new LinkedHashSet<>();
  private final Map<Warning, FileRows> aboutRows = new HashMap<>();

  private record FileRows(String file, BitSet rows) {}

  /** Records a neutral fact about {@code where}: a file or a side of the comparison. */
  public void note(String where, String pattern, Object... arguments) {
    note(where, List.of(), pattern, arguments);
  }

  /** Records a guess, with the setting that overrules it. */
  public void note(String where, List<Advice> advice, String pattern, Object... arguments) {
    notes.add(remark("note", where, advice, pattern, arguments));
  }

  /** Records a fault in {@code where}. */
  public void warn(String code, String where, String pattern, Object... arguments) {
    warn(code, where, List.of(), pattern, arguments);
  }

  /** Records a fault in {@code where}, with the settings that mend it. */
  public void warn(
      String code, String where, List<Advice> advice, String pattern, Object... arguments) {
    warnings.add(remark(code, where, advice, pattern, arguments));
  }

  /** Records a fault that goes away when these rows of the file are {@linkplain #skip skipped}. */
  public void warnOfRows(String code, String file, BitSet rows, Advice advice, String finding) {
    Warning warning = remark(code, file, List.of(advice), "%s", finding);
    warnings.add(warning);
    aboutRows.put(warning, new FileRows(file, (BitSet) rows.clone()));
  }

  /** Takes back the warnings about rows that the user has left out. */
  public void skip(String file, BitSet rows) {
    aboutRows.forEach(
        (warning, about) -> {
          if (about.file.equals(file) && about.rows.stream().allMatch(rows::get)) {
            warnings.remove(warning);
          }
        });
  }

  public List<String> notes() {
    return notes(Advice::sentence);
  }

  /** The notes, with their advice in the caller's words. */
  public List<String> notes(Function<Advice, String> wording) {
    return notes.stream().map(note -> note.reworded(wording).message()).toList();
  }

  public List<Warning> warnings() {
    return List.copyOf(warnings);
  }

  private static Warning remark(
      String code, String where, List<Advice> advice, String pattern, Object... arguments) {
    return Warning.of(
        code,
        where + ": " + Phrases.format(pattern, arguments),
        Map.of(),
        advice.toArray(new Advice[0]));
  }
}
