package org.diffgranger.internal.cohort;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.diffgranger.InvalidInputException;
import org.diffgranger.Warning;
import org.diffgranger.internal.cohort.Agreement.Sighting;
import org.diffgranger.internal.cohort.Entry.Signal;
import org.diffgranger.internal.cohort.Reducer.Checked;
import org.diffgranger.internal.cohort.Reducer.Regression;
import org.diffgranger.internal.cohort.Reducer.StateMoments;
import org.diffgranger.internal.cohort.Roster.Member;
import org.diffgranger.internal.noise.EvokedRemoval;
import org.diffgranger.internal.series.SeriesData;
import org.diffgranger.internal.spectrum.FrequencySet;
import org.diffgranger.internal.spectrum.StopBands;

/**
 * The first pass over a cohort. It checks every recording, and sums the {@code G_s}. Later passes
 * get each person's moments from here: those of the first people from a store of fixed size, and
 * the others' by reading their recordings again.
 */
final class Survey {
  /** After this many failures, reading the others would only delay the message. */
  static final int MOST_UNREADABLE = 50;

  /** A study has one filter, and the median of this many people outvotes a misjudged one. */
  private static final int FILTERS_SOUGHT = 5;

  private final Faults faults = new Faults();
  private final Powers powers;
  private final Roster roster;
  private final Reducer reducer;
  private final Problems problems;
  private final Agreement agreement = new Agreement();
  private final List<long[]> fingerprints = new ArrayList<>();
  private final List<long[]> rows = new ArrayList<>();
  private final List<List<StateMoments>> stored = new ArrayList<>();
  private final List<double[][]> meanGrams = new ArrayList<>();
  private final List<FrequencySet> kept = new ArrayList<>();
  private final int storable;
  private int unreadable;
  private OptionalDouble rate = OptionalDouble.empty();

  /** What one look at a person's recordings showed. The moments are empty after any problem. */
  private record Visit(
      List<Sighting> sightings,
      List<InvalidInputException> failures,
      List<StateMoments> moments,
      Optional<FrequencySet> kept,
      Optional<Powers.Own> spectra) {}

  private Survey(Roster roster, Reducer reducer, int storable, Problems problems) {
    this.roster = roster;
    powers = new Powers(roster);
    this.reducer = reducer;
    this.storable = storable;
    this.problems = problems;
    for (int order : reducer.orders()) {
      int m = problems.count() > 0 ? 0 : reducer.channels().size() * order;
      meanGrams.add(new double[m][m]);
    }
  }

  /**
   * @param storable how many people's moments to keep
   * @param problems those known so far; the recordings' are added
   */
  static Survey take(
      Roster roster, Reducer reducer, Batches batches, int storable, Problems problems) {
    Survey survey = new Survey(roster, reducer, storable, problems);

    batches.pass(
        "Reading the recordings",
        person -> survey.visit(roster.people().get(person), person, problems.count() == 0),
        (visits, first) -> visits.forEach(survey::record));
    for (Entry stray : roster.strays()) {
      Member alone = new Member("", List.of(new Roster.State(0, List.of(stray))));
      survey.record(survey.visit(alone, 0, false));
    }
    survey.rate = survey.agreement.check(problems);
    return survey;
  }

  /** Ḡ, for one of the orders. */
  double[][] meanGram(int order) {
    return meanGrams.get(order);
  }

  /** What a filter has left of a typical recording. */
  FrequencySet kept() {
    return kept.stream()
        .sorted(Comparator.comparingDouble(FrequencySet::share))
        .toList()
        .get(kept.size() / 2);
  }

  OptionalDouble samplingRate() {
    return rate;
  }

  /** Whether some recordings lost the average of their trials, but not all. */
  boolean removedInSomeOnly() {
    return faults.concernsSomeOnly(EvokedRemoval.REMOVED);
  }

  Powers powers() {
    return powers;
  }

  List<Warning> faults() {
    return faults.warnings();
  }

  long rows(int person, int state, int order) {
    return rows.get(person)[state * meanGrams.size() + order];
  }

  List<StateMoments> moments(int person) {
    if (person < stored.size()) {
      return stored.get(person);
    }
    Member member = roster.people().get(person);
    List<Checked> recordings = new ArrayList<>();
    for (Entry entry : member.entries()) {
      Signal signal = entry.source().get();
      Checked checked = reducer.matches(signal) ? reducer.check(entry, signal) : null;
      if (checked == null || checked.fingerprint() != fingerprints.get(person)[recordings.size()]) {
        throw new InvalidInputException(entry.name() + " changed while the cohort was tested.");
      }
      recordings.add(checked);
    }
    return reducer.reduce(member, recordings);
  }

  private Visit visit(Member member, int person, boolean reduce) {
    List<Sighting> sightings = new ArrayList<>();
    List<InvalidInputException> failures = new ArrayList<>();
    List<Checked> recordings = new ArrayList<>();
    for (Entry entry : member.entries()) {
      try {
        Signal signal = entry.source().get();
        boolean matches = reducer.matches(signal);
        Reducer own = matches ? reducer : reducer.forChannels(signal.channels());
        Checked checked = own.check(entry, signal);
        sightings.add(
            new Sighting(
                entry,
                own.channels(),
                signal.rate(),
                checked.fingerprint(),
                reduce ? Faults.of(entry, signal, checked.notes()) : List.of()));
        if (matches) {
          recordings.add(checked);
        }
      } catch (InvalidInputException e) {
        failures.add(e);
      }
    }
    if (!reduce || recordings.size() < member.entries().size()) {
      return new Visit(sightings, failures, List.of(), Optional.empty(), Optional.empty());
    }
    List<SeriesData> series = recordings.stream().map(Checked::data).toList();
    boolean seekFilter = person % (1 + roster.people().size() / FILTERS_SOUGHT) == 0;
    return new Visit(
        sightings,
        failures,
        reducer.reduce(member, recordings),
        seekFilter ? Optional.of(StopBands.find(series.get(0))) : Optional.empty(),
        powers.measure(person, series, sightings.get(0).rate()));
  }

  private void record(Visit visit) {
    visit.failures().forEach(problems::add);
    unreadable += visit.failures().size();
    if (unreadable >= MOST_UNREADABLE) {
      problems.throwIfAny("at least ");
    }
    visit.sightings().forEach(agreement::add);
    visit.sightings().forEach(sighting -> faults.add(sighting.entry(), sighting.faults()));
    fingerprints.add(visit.sightings().stream().mapToLong(Sighting::fingerprint).toArray());
    rows.add(
        visit.moments().stream()
            .flatMap(s -> s.orders().stream())
            .mapToLong(Regression::rows)
            .toArray());
    visit.kept().ifPresent(kept::add);
    visit.spectra().ifPresent(powers::add);
    double states = roster.people().size() * roster.statesEach();
    for (StateMoments state : visit.moments()) {
      for (int o = 0; o < meanGrams.size(); o++) {
        Regression sums = state.orders().get(o);
        Reducer.addTo(meanGrams.get(o), 1 / (states * sums.rows()), sums.gram());
      }
    }
    if (stored.size() < storable) {
      stored.add(visit.moments());
    }
  }
}
