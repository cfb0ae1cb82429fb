package org.diffgranger.internal.cohort;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.diffgranger.Backend;
import org.diffgranger.CohortResult;
import org.diffgranger.CohortResult.FamilyWise;
import org.diffgranger.CohortResult.Person;
import org.diffgranger.Warning;
import org.diffgranger.internal.cohort.RandomCoefficients.Networks;
import org.diffgranger.internal.fit.MemoryNeed;
import org.diffgranger.internal.inference.BandGain;
import org.diffgranger.internal.linalg.Kernels;
import org.diffgranger.internal.run.Workers;

/**
 * Takes a cohort through its four passes: the {@link Survey} checks the recordings and gives Ḡ;
 * {@link RandomCoefficients} pools the networks; each person's own network enters the {@link Sums}
 * for the tests; and each person's values for the leading {@link Findings} are collected.
 */
public final class CohortFitter {
  /** The most doubles that are kept between passes, to spare a small cohort a second reading. */
  private static final double STORE = 1 << 24;

  private final Roster roster;
  private final CohortSettings settings;
  private final Workers workers;
  private final Preview preview;
  private final Batches batches;
  private final int storable;
  private final Design design;
  private final Survey survey;

  /** {@code θ_s − Â} for each state of the first people, as far as there is room. */
  private final List<List<double[]>> stored = new ArrayList<>();

  /** Each person's network, or the difference of their two; only for permutations. */
  private final List<double[]> responses = new ArrayList<>();

  private final double[] distances;

  public static CohortResult run(
      List<Entry> entries, List<String> labels, CohortSettings settings, Workers workers) {
    return run(
        entries,
        labels,
        settings,
        Math.min(STORE, Runtime.getRuntime().maxMemory() / (8.0 * Double.BYTES)),
        workers);
  }

  /** {@code store} is the number of doubles to keep between passes. It changes no result. */
  static CohortResult run(
      List<Entry> entries,
      List<String> labels,
      CohortSettings settings,
      double store,
      Workers workers) {
    return new CohortFitter(entries, labels, settings, store, workers).test();
  }

  private CohortFitter(
      List<Entry> entries,
      List<String> labels,
      CohortSettings settings,
      double store,
      Workers workers) {
    this.settings = settings;
    this.workers = workers;
    Problems problems = new Problems();
    roster = Roster.of(entries, labels, settings.states(), problems);
    Optional<Design> possible = Design.of(roster, settings.covariates(), problems);
    preview = Preview.of(roster, settings, problems.count() == 0, workers);
    double d = preview.channels().size();
    double m = d * preview.lags();
    double doublesEach = roster.statesEach() * m * (m + 2 * d);
    batches = Batches.of(roster.people().size(), doublesEach, workers);
    storable = (int) (store / doublesEach);
    possible.ifPresent(known -> problems.check(() -> requireMemory(d, m, known.model())));
    Reducer reducer = new Reducer(preview.channels(), preview.lags(), workers);
    survey = Survey.take(roster, reducer, batches, storable, problems);
    if (!preview.channels().isEmpty()) {
      problems.check(() -> BandGain.requireSampled(settings.bands(), survey.samplingRate()));
    }
    problems.throwIfAny();
    design = possible.orElseThrow();
    distances = new double[roster.people().size() * roster.statesEach()];
  }

  private CohortResult test() {
    int d = preview.channels().size();
    double rate = survey.samplingRate().orElse(Double.NaN);
    RandomCoefficients coefficients = new RandomCoefficients(survey.meanGram(), d, workers);
    try (Networks networks = coefficients.pool(survey, batches, roster.statesEach())) {
      LinearModel model = design.model();
      Hypotheses hypotheses =
          new Hypotheses(d, preview.lags(), settings.bands(), rate, networks, model);
      Findings findings =
          new Findings(
              sum(networks, hypotheses),
              hypotheses,
              preview.channels(),
              networks,
              settings,
              workers);
      Optional<FamilyWise> familyWise = Optional.empty();
      if (settings.permutations() > 0) {
        Permutations permutations =
            Permutations.draw(responses, model, hypotheses, roster.paired(), settings, workers);
        familyWise = Optional.of(findings.familyWise(permutations));
      }
      List<Person> people = people(networks, findings);
      List<Warning> cautions =
          Cautions.about(roster, survey, people, hypotheses, coefficients.lostRank());
      return new CohortOutcome(
          roster.paired(),
          roster.labels().get(0),
          roster.labels().get(1),
          findings.edges(),
          findings.pairs(),
          findings.bandChanges(),
          findings.spectra(rate),
          findings.allEdges(),
          findings.globalPValue(),
          familyWise,
          people,
          design.covariates(),
          preview.channels(),
          preview.lags(),
          settings.lags().isEmpty(),
          settings.fdr(),
          settings.bands(),
          survey.samplingRate(),
          Stream.of(survey.faults(), design.warnings(), preview.warnings(), cautions)
              .flatMap(List::stream)
              .toList(),
          Backend.current(),
          roster.within(),
          true,
          List.of(preview.lags()),
          Optional.empty(),
          Optional.empty());
    }
  }

  private List<Sums> sum(Networks networks, Hypotheses hypotheses) {
    List<Sums> sums =
        Tile.cover(hypotheses.pairs(), hypotheses.lags(), batches.size()).stream()
            .map(tile -> new Sums(design.model(), tile))
            .toList();
    batches.pass(
        "Testing across people",
        person -> deviations(networks, person),
        (batch, first) -> {
          List<double[]> own = batch.stream().map(CohortFitter::response).toList();
          workers.forEach(sums.size(), t -> sums.get(t).add(own, first));
          if (settings.permutations() > 0) {
            responses.addAll(own);
          }
          stored.addAll(batch.subList(0, Math.min(batch.size(), Math.max(0, storable - first))));
        });
    return sums;
  }

  private List<double[]> deviations(Networks networks, int person) {
    if (person < stored.size()) {
      return stored.get(person);
    }
    List<double[]> states = survey.moments(person).stream().map(networks::deviation).toList();
    for (int state = 0; state < states.size(); state++) {
      double[] x = states.get(state);
      distances[person * states.size() + state] =
          Math.sqrt(Kernels.ACTIVE.dot(x, x, 0, x.length) / x.length);
    }
    return states;
  }

  private static double[] response(List<double[]> states) {
    if (states.size() == 1) {
      return states.get(0);
    }
    double[] difference = states.get(0).clone();
    Kernels.ACTIVE.axpy(-1, states.get(1), difference, 0, difference.length);
    return difference;
  }

  private List<Person> people(Networks networks, Findings findings) {
    DoublePredicate outlying = Cautions.outlying(distances);
    List<Person> people = new ArrayList<>();
    batches.pass(
        "Collecting each person's values",
        person -> describe(person, networks, findings, outlying),
        (batch, first) -> batch.forEach(people::addAll));
    return List.copyOf(people);
  }

  private List<Person> describe(
      int person, Networks networks, Findings findings, DoublePredicate outlying) {
    Roster.Member member = roster.people().get(person);
    List<double[]> own = findings.anyLeading() ? deviations(networks, person) : List.of();
    List<Person> states = new ArrayList<>();
    for (int s = 0; s < member.states().size(); s++) {
      Roster.State state = member.states().get(s);
      double distance = distances[person * roster.statesEach() + s];
      states.add(
          new Person(
              member.subject(),
              roster.labels().get(state.side()),
              state.entries().size(),
              survey.rows(person, s),
              distance,
              outlying.test(distance),
              own.isEmpty() ? List.of() : findings.edgeValues(own.get(s)),
              own.isEmpty() ? List.of() : findings.bandValues(own.get(s))));
    }
    return roster.within().isEmpty() ? states : List.of(change(states.get(0), states.get(1)));
  }

  private static Person change(Person first, Person second) {
    return new Person(
        first.subject(),
        first.label(),
        first.recordings() + second.recordings(),
        first.rows() + second.rows(),
        Math.max(first.distance(), second.distance()),
        first.outlier() || second.outlier(),
        minus(first.edgeValues(), second.edgeValues()),
        minus(first.bandValues(), second.bandValues()));
  }

  private static List<Double> minus(List<Double> first, List<Double> second) {
    return IntStream.range(0, first.size()).mapToObj(i -> first.get(i) - second.get(i)).toList();
  }

  private void requireMemory(double d, double m, LinearModel model) {
    double batch = (double) batches.size() * roster.statesEach() * m * (m + d);
    double sums = m * d * (8 + model.rank() * (1 + model.strata()) + preview.lags() + 1);
    double held = settings.permutations() > 0 ? model.people() * m * d : 0;
    MemoryNeed.require(
        Problems.format(
            "A cohort of %.0f channels at %d lags%s",
            d, preview.lags(), held > 0 ? ", with everyone's network held for permutations," : ""),
        10 * m * m + batch + sums + m * d * settings.bands().size() + held,
        m * (m + 2 * d) * (1 + workers.threads()));
  }
}
