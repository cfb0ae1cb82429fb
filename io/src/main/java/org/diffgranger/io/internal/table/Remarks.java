package org.diffgranger.io.internal.table;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.diffgranger.Warning;

/** Collects what the user should be told, each thing once. */
public final class Remarks {
  private final Set<String> notes = new LinkedHashSet<>();
  private final Set<Warning> warnings = new LinkedHashSet<>();

  /** Records a neutral fact about {@code where}: a file or a side of the comparison. */
  public void note(String where, String pattern, Object... arguments) {
    notes.add(where + ": " + Phrases.format(pattern, arguments));
  }

  /** Records a fault in {@code where}, with its remedy. */
  public void warn(String code, String where, String pattern, Object... arguments) {
    warnings.add(new Warning(code, where + ": " + Phrases.format(pattern, arguments)));
  }

  public List<String> notes() {
    return List.copyOf(notes);
  }

  public List<Warning> warnings() {
    return List.copyOf(warnings);
  }
}
