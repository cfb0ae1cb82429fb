package org.diffgranger.io.internal.array;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.diffgranger.io.internal.array.Variable.Kind;
import org.diffgranger.io.internal.container.Parts;
import org.diffgranger.io.internal.table.Phrases;
import org.jspecify.annotations.Nullable;

/** Finds the recording among the variables of a file, looking into its structs and cells. */
public final class Workspace {
  private static final int DEEPEST = 4;
  private static final int MOST_VISITED = 5000;

  /** One step of a path such as {@code runs{2}.eeg}: a field, or an index from 1. */
  private static final Pattern STEP = Pattern.compile("\\G(?:\\.?(\\w+)|[({]([1-9]\\d{0,8})[)}])");

  private final Predicate<Variable> isDataset;
  private final List<Entry> recordings = new ArrayList<>();
  private final List<Entry> vectors = new ArrayList<>();
  private final List<String> unreadable = new ArrayList<>();
  private int visited;

  /**
   * A variable and its place.
   *
   * @param path as MATLAB would write it
   * @param parent the nearest struct around it, whose other fields may describe it
   */
  public record Entry(String path, Variable variable, Variable parent) {}

  private Workspace(Predicate<Variable> isDataset) {
    this.isDataset = isDataset;
  }

  /**
   * The variable that is asked for, or else the only one that could be a recording.
   *
   * @param isDataset whether a struct is a recording as a whole, as a toolbox saves one
   */
  public static Entry choose(
      String file, Variable root, @Nullable String wanted, Predicate<Variable> isDataset) {
    Workspace workspace = new Workspace(isDataset);
    Entry named = wanted == null ? null : follow(root, wanted.strip());
    if (named != null && named.variable != Variable.ABSENT) {
      workspace.visit(named, 0);
    }
    boolean found = !workspace.candidates().isEmpty();
    if (!found) {
      workspace.unreadable.clear();
      root.fields().forEach(name -> workspace.visit(new Entry(name, root.field(name), root), 0));
    }
    List<Entry> candidates = workspace.candidates();
    if (candidates.isEmpty()) {
      throw workspace.nothingToRead(file);
    }
    if (candidates.size() > 1 || (wanted != null && !found)) {
      throw Parts.undecided(
          file,
          "variable",
          found ? null : wanted,
          candidates.stream().map(Entry::path).toList(),
          candidates.stream().map(entry -> describe(entry.variable)).toList());
    }
    return candidates.get(0);
  }

  private static Entry follow(Variable root, String path) {
    Entry entry = new Entry(path, field(root, path), root);
    if (entry.variable != Variable.ABSENT) {
      return entry;
    }
    Variable parent = root;
    Variable current = root;
    int end = 0;
    for (Matcher step = STEP.matcher(path); step.find(); end = step.end()) {
      if (step.group(1) != null) {
        parent = current;
        current = field(current, step.group(1));
      } else {
        int index = Integer.parseInt(step.group(2)) - 1;
        current = index < current.size() ? current.element(index) : Variable.ABSENT;
      }
    }
    return end > 0 && end == path.length() ? new Entry(path, current, parent) : entry;
  }

  private static Variable field(Variable struct, String name) {
    int index = Parts.indexOf(struct.fields(), name);
    return index < 0 ? Variable.ABSENT : struct.field(struct.fields().get(index));
  }

  private void visit(Entry entry, int depth) {
    Variable variable = entry.variable;
    Kind kind = variable.kind();
    visited++;
    if (variable instanceof Variable.Other && variable != Variable.ABSENT) {
      unreadable.add(entry.path + " holds " + variable.description());
    } else if (kind == Kind.NUMBERS && variable.size() > 1) {
      long axes = variable.shape().stream().filter(length -> length > 1).count();
      (axes > 1 ? recordings : vectors).add(entry);
    } else if (kind == Kind.STRUCT && variable.size() == 1 && isDataset.test(variable)) {
      recordings.add(entry);
    } else if (kind == Kind.STRUCT && variable.size() == 1 && depth < DEEPEST) {
      for (String name : variable.fields()) {
        visit(new Entry(entry.path + "." + name, variable.field(name), variable), depth + 1);
      }
    } else if ((kind == Kind.STRUCT || kind == Kind.CELLS) && depth < DEEPEST) {
      for (int i = 0; i < variable.size() && (i == 0 || visited < MOST_VISITED); i++) {
        String index = kind == Kind.CELLS ? "{" + (i + 1) + "}" : "(" + (i + 1) + ")";
        visit(new Entry(entry.path + index, variable.element(i), entry.parent), depth + 1);
      }
    }
  }

  /** A vector is one channel at best, so it counts only where there is nothing better. */
  private List<Entry> candidates() {
    return recordings.isEmpty() ? vectors : recordings;
  }

  private static String describe(Variable variable) {
    return variable.kind() == Kind.STRUCT ? "a dataset" : variable.description();
  }

  private RuntimeException nothingToRead(String file) {
    return Phrases.invalid(
        file,
        "it holds no array of real numbers.%s",
        unreadable.isEmpty()
            ? ""
            : " "
                + Phrases.list(unreadable, 6)
                + ". Save the numbers as a plain array, or a table as CSV.");
  }
}
