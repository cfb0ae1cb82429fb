package org.diffgranger.internal.cohort;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The recordings by person, and the design that they form.
 *
 * @param labels of the first side and the second
 * @param within the two states of everyone in two groups; empty in the other designs
 * @param people in the order of their first recordings
 * @param strays the recordings without a subject, a label or a state of these, which are problems
 */
record Roster(
    List<String> labels,
    List<String> within,
    boolean paired,
    List<Member> people,
    List<Entry> strays) {
  /** A variance of fewer people is no basis for a test. */
  private static final int FEWEST = 3;

  /**
   * One person.
   *
   * @param states one, or two of which the second is subtracted from the first
   */
  record Member(String subject, List<State> states) {
    /** Deals out to the states what comes in the order of {@link #entries()}. */
    <T> List<List<T>> byState(List<T> all) {
      List<List<T>> dealt = new ArrayList<>();
      int next = 0;
      for (State state : states) {
        dealt.add(all.subList(next, next + state.entries().size()));
        next += state.entries().size();
      }
      return dealt;
    }

    List<Entry> entries() {
      return states.stream().flatMap(state -> state.entries().stream()).toList();
    }

    boolean isOn(int side) {
      return states.stream().anyMatch(state -> state.side() == side);
    }

    boolean isOnBothSides() {
      return isOn(0) && isOn(1);
    }
  }

  /**
   * A person's recordings with one label and one state.
   *
   * @param side that of the label, 0 or 1
   */
  record State(int side, List<Entry> entries) {}

  /**
   * The design is the one that most people follow. Those who do not are problems.
   *
   * @param states empty to take the first two that the recordings have
   */
  static Roster of(
      List<Entry> entries, List<String> labels, List<String> states, Problems problems) {
    List<String> within =
        states.isEmpty()
            ? entries.stream()
                .map(Entry::state)
                .filter(s -> !s.isEmpty())
                .distinct()
                .limit(2)
                .toList()
            : states;
    if (within.size() == 1) {
      problems.add("The only state is \"%s\", but each person needs two.", within.get(0));
      problems.throwIfAny();
    }
    Map<String, List<Entry>> bySubject = new LinkedHashMap<>();
    List<Entry> strays = new ArrayList<>();
    for (Entry entry : entries) {
      if (entry.subject().isBlank()) {
        problems.add("%s has no subject.", entry.name());
        strays.add(entry);
      } else if (has(entry, "label", entry.label(), labels, problems)
          && (within.isEmpty() || has(entry, "state", entry.state(), within, problems))) {
        bySubject.computeIfAbsent(entry.subject(), subject -> new ArrayList<>()).add(entry);
      } else {
        strays.add(entry);
      }
    }
    List<Member> people = new ArrayList<>();
    bySubject.forEach((subject, own) -> people.add(member(subject, own, labels, within)));
    long withBoth = people.stream().filter(Member::isOnBothSides).count();
    boolean paired = within.isEmpty() && withBoth > 0 && 2 * withBoth >= people.size();
    Roster roster = new Roster(labels, within, paired, people, strays);
    roster.check(problems);
    return roster;
  }

  int count(int side) {
    return (int) people.stream().filter(member -> member.isOn(side)).count();
  }

  int statesEach() {
    return paired || !within.isEmpty() ? 2 : 1;
  }

  /** Without those who do not follow the design, so that the rest can still be checked. */
  Roster conforming() {
    return new Roster(
        labels, within, paired, people.stream().filter(this::conforms).toList(), List.of());
  }

  boolean hasEnoughPeople() {
    return Math.min(count(0), count(1)) >= FEWEST;
  }

  private boolean conforms(Member member) {
    return member.states().size() == statesEach() && member.isOnBothSides() == paired;
  }

  private static boolean has(
      Entry entry, String kind, String value, List<String> allowed, Problems problems) {
    if (!allowed.contains(value)) {
      problems.add(
          "%s has %s, but needs \"%s\" or \"%s\".",
          entry.name(),
          value.isBlank() ? "no " + kind : "the " + kind + " \"" + value + "\"",
          allowed.get(0),
          allowed.get(1));
    }
    return allowed.contains(value);
  }

  private static Member member(
      String subject, List<Entry> entries, List<String> labels, List<String> within) {
    List<State> states = new ArrayList<>();
    for (String label : labels) {
      for (String state : within.isEmpty() ? List.of("") : within) {
        List<Entry> own =
            entries.stream()
                .filter(e -> e.label().equals(label) && e.state().equals(state))
                .toList();
        if (!own.isEmpty()) {
          states.add(new State(labels.indexOf(label), own));
        }
      }
    }
    return new Member(subject, List.copyOf(states));
  }

  private void check(Problems problems) {
    for (Member member : people.stream().filter(one -> !conforms(one)).toList()) {
      if (member.isOnBothSides()) {
        problems.add(
            "Subject %s has both \"%s\" and \"%s\", but %s. Two groups cannot share a person%s.",
            member.subject(),
            labels.get(0),
            labels.get(1),
            within.isEmpty() ? "most people have only one of the two" : "these are the groups",
            within.isEmpty() ? ", and a paired design needs both of everyone" : "");
      } else {
        Entry entry = member.entries().get(0);
        List<String> both = paired ? labels : within;
        String own = paired ? entry.label() : entry.state();
        problems.add(
            "Subject %s has only \"%s\", but %s. Add their \"%s\" recording, or take them out.",
            member.subject(),
            own,
            paired ? "the design is paired" : "everyone needs both states",
            both.get(1 - both.indexOf(own)));
        problems.dispensable(member.subject());
      }
    }
    if (!hasEnoughPeople()) {
      problems.add(
          "There are too few people: %d with \"%s\" and %d with \"%s\". Each label needs at least"
              + " %d.",
          count(0), labels.get(0), count(1), labels.get(1), FEWEST);
    }
  }
}
