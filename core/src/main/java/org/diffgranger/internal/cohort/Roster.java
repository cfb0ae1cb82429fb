package org.diffgranger.internal.cohort;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The recordings by person, and the design that they form.
 *
 * @param labels of the first side and the second
 * @param people in the order of their first recordings
 * @param strays the recordings without a subject or without one of the labels, which are problems
 */
record Roster(List<String> labels, boolean paired, List<Member> people, List<Entry> strays) {
  /** A variance of fewer people is no basis for a test. */
  private static final int FEWEST = 3;

  /**
   * One person.
   *
   * @param states one or two, the first side's first
   */
  record Member(String subject, List<State> states) {
    List<Entry> entries() {
      return states.stream().flatMap(state -> state.entries().stream()).toList();
    }
  }

  /**
   * A person's recordings with one label.
   *
   * @param side 0 or 1
   */
  record State(int side, List<Entry> entries) {}

  /** The design is the one that most people follow. Those who do not are problems. */
  static Roster of(List<Entry> entries, List<String> labels, Problems problems) {
    Map<String, List<Entry>> bySubject = new LinkedHashMap<>();
    List<Entry> strays = new ArrayList<>();
    for (Entry entry : entries) {
      if (entry.subject().isBlank()) {
        problems.add("%s has no subject.", entry.name());
        strays.add(entry);
      } else if (!labels.contains(entry.label())) {
        problems.add(
            "%s has %s, but needs \"%s\" or \"%s\".",
            entry.name(),
            entry.label().isBlank() ? "no label" : "the label \"" + entry.label() + "\"",
            labels.get(0),
            labels.get(1));
        strays.add(entry);
      } else {
        bySubject.computeIfAbsent(entry.subject(), subject -> new ArrayList<>()).add(entry);
      }
    }
    List<Member> people = new ArrayList<>();
    bySubject.forEach((subject, own) -> people.add(member(subject, own, labels)));
    long withBoth = people.stream().filter(member -> member.states().size() == 2).count();
    Roster roster =
        new Roster(labels, withBoth > 0 && 2 * withBoth >= people.size(), people, strays);
    roster.check(problems);
    return roster;
  }

  int count(int side) {
    return (int)
        people.stream()
            .filter(member -> member.states().stream().anyMatch(state -> state.side() == side))
            .count();
  }

  int statesEach() {
    return paired ? 2 : 1;
  }

  /** Without those who do not follow the design, so that the rest can still be checked. */
  Roster conforming() {
    return new Roster(
        labels,
        paired,
        people.stream().filter(member -> member.states().size() == statesEach()).toList(),
        List.of());
  }

  boolean hasEnoughPeople() {
    return Math.min(count(0), count(1)) >= FEWEST;
  }

  private static Member member(String subject, List<Entry> entries, List<String> labels) {
    List<State> states = new ArrayList<>();
    for (int side = 0; side < 2; side++) {
      String label = labels.get(side);
      List<Entry> own = entries.stream().filter(entry -> entry.label().equals(label)).toList();
      if (!own.isEmpty()) {
        states.add(new State(side, own));
      }
    }
    return new Member(subject, List.copyOf(states));
  }

  private void check(Problems problems) {
    for (Member member : people) {
      int side = member.states().get(0).side();
      if (paired && member.states().size() == 1) {
        problems.add(
            "Subject %s has only \"%s\", but the design is paired. Add their \"%s\" recording, or"
                + " take them out.",
            member.subject(), labels.get(side), labels.get(1 - side));
      } else if (!paired && member.states().size() == 2) {
        problems.add(
            "Subject %s has both \"%s\" and \"%s\", but most people have only one of the two. Two"
                + " groups cannot share a person, and a paired design needs both of everyone.",
            member.subject(), labels.get(0), labels.get(1));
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
