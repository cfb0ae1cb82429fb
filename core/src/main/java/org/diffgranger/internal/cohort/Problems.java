package org.diffgranger.internal.cohort;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.diffgranger.Advice;
import org.diffgranger.InvalidInputException;

/** Collects what is wrong with a cohort, so that its owner can mend everything in one go. */
final class Problems {

  /** A few lines of names in a message. */
  private static final int MOST_NAMES = 40;

  /** A screenful. Whatever is wrong with more is wrong with the whole study. */
  private static final int MOST_LINES = 20;

  private final Set<String> dispensable = new LinkedHashSet<>();
  private final List<String> lines = new ArrayList<>();
  private final Set<Advice> advice = new LinkedHashSet<>();

  void add(String pattern, Object... arguments) {
    lines.add(format(pattern, arguments));
  }

  void add(InvalidInputException problem) {
    lines.add(problem.problem());
    advice.addAll(problem.advice());
  }

  /** Runs a check that throws, and keeps what it has to say. */
  void check(Runnable requirement) {
    try {
      requirement.run();
    } catch (InvalidInputException problem) {
      add(problem);
    }
  }

  void advise(Advice remedy) {
    advice.add(remedy);
  }

  /** Notes someone whose problem ends if they are left out. */
  void dispensable(String subject) {
    dispensable.add(subject);
  }

  int count() {
    return lines.size();
  }

  void throwIfAny() {
    throwIfAny("");
  }

  /** {@code bound} stands before their number. */
  void throwIfAny(String bound) {
    if (lines.isEmpty()) {
      return;
    }
    if (!dispensable.isEmpty() && dispensable.size() <= MOST_NAMES) {
      advise(without(dispensable));
    }
    int unlisted = lines.size() - MOST_LINES;
    String text =
        lines.size() == 1
            ? lines.get(0)
            : "The cohort has "
                + bound
                + lines.size()
                + " problems.\n- "
                + String.join("\n- ", lines.subList(0, Math.min(lines.size(), MOST_LINES)))
                + (unlisted > 0 ? "\n- and " + unlisted + " more." : "")
                + (advice.isEmpty() ? "" : "\n");
    throw InvalidInputException.of(text, advice.toArray(new Advice[0]));
  }

  static String format(String pattern, Object... arguments) {
    return String.format(Locale.ROOT, pattern, arguments);
  }

  /** "a, b, c and 7 more". */
  static String list(List<String> names) {
    return list(names, MOST_NAMES);
  }

  static String list(List<String> names, int most) {
    String shown = names.stream().limit(most).collect(Collectors.joining(", "));
    return names.size() > most ? shown + " and " + (names.size() - most) + " more" : shown;
  }

  static Advice without(Collection<String> subjects) {
    return new Advice("To go on without them", "where", "subject!=" + String.join(",", subjects));
  }
}
