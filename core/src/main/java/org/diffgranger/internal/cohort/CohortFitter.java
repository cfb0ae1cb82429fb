package org.diffgranger.internal.cohort;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.diffgranger.Backend;
import org.diffgranger.CohortResult;
import org.diffgranger.CohortResult.FamilyWise;
import org.diffgranger.CohortResult.Person;
import org.diffgranger.Evoked;
import org.diffgranger.LeadLag;
import org.diffgranger.PairChange;
import org.diffgranger.Warning;
import org.diffgranger.internal.cohort.RandomCoefficients.Networks;
import org.diffgranger.internal.cohort.RandomCoefficients.Terms;
import org.diffgranger.internal.cohort.Reducer.StateMoments;
import org.diffgranger.internal.fit.MemoryNeed;
import org.diffgranger.internal.inference.BandGain;
import org.diffgranger.internal.linalg.Kernels;
import org.diffgranger.internal.linalg.MatrixScope;
import org.diffgranger.internal.noise.Explanations;
import org.diffgranger.internal.noise.LeadLagTest;
import org.diffgranger.internal.noise.SpectraComparison;
import org.diffgranger.internal.run.Workers;

/**
 * Takes a cohort through its four passes: the {@link Survey} checks the recordings and gives Ḡ;
 * {@link RandomCoefficients} pools the networks; each person's own network enters the {@link Sums}
 * for the tests; and each person's values for the leading {@link Findings} are collected. A pass
 * serves all the orders of the {@link Preview} at once.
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
  private final LeadLags leadLags;

  /**
   * {@code θ_s − Â} at the main order for each state of the first people, as far as there is room.
   */
  private final List<List<double[]>> stored = new ArrayList<>();

  private final double[] distances;

  /**
   * The model at one order.
   *
   * @param responses each person's network, or the difference of their two; only for permutations
   */
  private record Order(
      Networks networks, Hypotheses hypotheses, List<Sums> sums, List<double[]> responses) {}

  /**
   * A person's {@code θ_s − Â} by order and then by state, and their response in the lead-lag test.
   */
  private record Deviations(List<List<double[]>> orders, double[] asymmetry) {}

  public static CohortResult run(
      List<Entry> entries, List<String> labels, CohortSettings settings, Workers workers) {
    double store = Math.min(STORE, Runtime.getRuntime().maxMemory() / (8.0 * Double.BYTES));
    return run(entries, labels, settings, store, workers);
  }

  /** {@code store} is the number of doubles to keep between passes. It changes no result. */
  static CohortResult run(
      List<Entry> entries,
      List<String> labels,
      CohortSettings settings,
      double store,
      Workers workers) {
    try (MatrixScope scope = new MatrixScope()) {
      return new CohortFitter(entries, labels, settings, store, workers).test(scope);
    }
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
    Optional<LinearModel> model = possible.map(Design::model);
    preview = Preview.of(roster, settings, model.filter(any -> problems.count() == 0), workers);
    double d = preview.channels().size();
    int tested =
        model.map(known -> LeadLags.lags(roster, known, (int) d, preview.lags())).orElse(0);
    double doublesEach =
        roster.statesEach()
                * d
                * d
                * preview.orders().stream().mapToDouble(p -> p * (p + 2.0)).sum()
            + roster.statesEach() * d * d * tested;
    batches = Batches.of(roster.people().size(), doublesEach, workers);
    storable = (int) (store / doublesEach);
    model.ifPresent(known -> problems.check(() -> requireMemory(d, tested, known)));
    Survey first = survey(tested, false, problems);
    boolean again =
        problems.count() == 0 && settings.evoked() == Evoked.AUTO && first.removedInSomeOnly();
    survey = again ? survey(tested, true, problems) : first;
    if (!preview.channels().isEmpty()) {
      problems.check(() -> BandGain.requireSampled(settings.bands(), survey.samplingRate()));
    }
    problems.throwIfAny();
    design = possible.orElseThrow();
    leadLags = new LeadLags(design.model(), roster.paired(), (int) d, tested, batches.size());
    distances = new double[roster.people().size() * roster.statesEach()];
  }

  private Survey survey(int leadLags, boolean clearInSomeone, Problems problems) {
    TrialAverages averages = new TrialAverages(settings.evoked(), clearInSomeone);
    Reducer reducer =
        new Reducer(preview.channels(), preview.orders(), leadLags, averages, workers);
    return Survey.take(roster, reducer, batches, storable, problems);
  }

  private CohortResult test(MatrixScope scope) {
    List<RandomCoefficients> coefficients = pool();
    List<Order> orders = eachOrder(o -> order(o, coefficients.get(o).pool(scope)));
    sum(orders);
    List<Hypotheses.Tests> tests =
        eachOrder(
            o ->
                orders
                    .get(o)
                    .hypotheses()
                    .test(orders.get(o).sums(), o == preview.main(), workers));
    Order main = orders.get(preview.main());
    Findings findings =
        new Findings(
            tests.get(preview.main()),
            main.hypotheses(),
            preview.channels(),
            main.networks(),
            settings);
    boolean directed = Cautions.showsDirection(survey.kept());
    PairFindings pairs = new PairFindings(tests, preview.channels(), directed, settings.fdr());
    Optional<FamilyWise> familyWise =
        settings.permutations() > 0
            ? Optional.of(permute(orders, findings, pairs))
            : Optional.empty();
    List<Person> people = people(main.networks(), findings);
    int lostRank = coefficients.get(preview.main()).lostRank();
    Optional<LeadLag> leadLag =
        leadLags.test(new LeadLagTest(preview.channels(), settings.fdr(), workers));
    Optional<SpectraComparison> spectra = survey.powers().compare(survey.kept());
    List<PairChange> changes = pairs.changes();
    List<Warning> warnings =
        Stream.of(
                spectra
                    .map(
                        known ->
                            new Explanations(
                                    known, preview.channels(), survey.samplingRate(), changes)
                                .warnings(leadLag))
                    .orElse(List.of()),
                survey.powers().warnings(),
                survey.faults(),
                design.warnings(),
                preview.warnings(),
                Cautions.aboutFilter(survey.kept(), survey.samplingRate(), settings.bands()),
                Cautions.about(roster, survey, people, main.hypotheses(), lostRank))
            .flatMap(List::stream)
            .toList();
    return new CohortOutcome(
        roster.paired(),
        roster.labels().get(0),
        roster.labels().get(1),
        findings.edges(),
        changes,
        findings.bandChanges(),
        findings.spectra(survey.samplingRate().orElse(Double.NaN)),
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
        warnings,
        Backend.current(),
        roster.within(),
        directed,
        preview.orders(),
        leadLag,
        spectra.map(known -> known.toSpectra(preview.channels())));
  }

  private <T> List<T> eachOrder(IntFunction<T> make) {
    return IntStream.range(0, preview.orders().size()).mapToObj(make).toList();
  }

  private List<RandomCoefficients> pool() {
    record Met(StateMoments moments, List<Terms> terms) {}
    List<RandomCoefficients> all =
        eachOrder(
            o -> new RandomCoefficients(survey.meanGram(o), preview.channels().size(), workers));
    batches.pass(
        "Pooling the networks",
        person ->
            survey.moments(person).stream()
                .map(
                    state ->
                        new Met(state, eachOrder(o -> all.get(o).terms(state.orders().get(o)))))
                .toList(),
        (batch, first) -> {
          for (Met state : batch.stream().flatMap(List::stream).toList()) {
            leadLags.meet(state.moments());
            for (int o = 0; o < all.size(); o++) {
              all.get(o).add(1.0 / distances.length, state.terms().get(o));
            }
          }
        });
    return all;
  }

  private Order order(int index, Networks networks) {
    int d = preview.channels().size();
    int lags = preview.orders().get(index);
    Hypotheses hypotheses =
        new Hypotheses(
            d,
            lags,
            index == preview.main() ? settings.bands() : List.of(),
            survey.samplingRate().orElse(Double.NaN),
            networks,
            design.model());
    List<Sums> sums = Sums.cover(design.model(), d * d, lags, batches.size());
    return new Order(networks, hypotheses, sums, new ArrayList<>());
  }

  private void sum(List<Order> orders) {
    batches.pass(
        "Testing across people",
        person -> {
          List<StateMoments> states = survey.moments(person);
          return new Deviations(
              eachOrder(o -> deviations(orders.get(o).networks(), o, states)),
              leadLags.response(states));
        },
        (batch, first) -> {
          for (int o = 0; o < orders.size(); o++) {
            int index = o;
            List<double[]> own =
                batch.stream().map(one -> Sums.response(one.orders().get(index))).toList();
            Sums.addToAll(orders.get(o).sums(), own, first, workers);
            if (settings.permutations() > 0) {
              orders.get(o).responses().addAll(own);
            }
          }
          leadLags.add(batch.stream().map(Deviations::asymmetry).toList(), first, workers);
          for (int s = 0; s < batch.size(); s++) {
            keep(first + s, batch.get(s).orders().get(preview.main()));
          }
        });
  }

  private static List<double[]> deviations(
      Networks networks, int order, List<StateMoments> states) {
    return states.stream().map(state -> networks.deviation(state.orders().get(order))).toList();
  }

  private void keep(int person, List<double[]> states) {
    for (int state = 0; state < states.size(); state++) {
      double[] x = states.get(state);
      distances[person * states.size() + state] =
          Math.sqrt(Kernels.ACTIVE.dot(x, x, 0, x.length) / x.length);
    }
    if (person < storable) {
      stored.add(states);
    }
  }

  private FamilyWise permute(List<Order> orders, Findings findings, PairFindings pairs) {
    List<Permutations> all =
        orders.stream()
            .map(
                o ->
                    Permutations.draw(
                        o.responses(),
                        design.model(),
                        o.hypotheses(),
                        roster.paired(),
                        settings,
                        workers))
            .toList();
    return findings.familyWise(all.get(preview.main()), Permutations.ofPairs(all, pairs.scores()));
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
    List<double[]> own = List.of();
    if (findings.anyLeading()) {
      own =
          person < stored.size()
              ? stored.get(person)
              : deviations(networks, preview.main(), survey.moments(person));
    }
    List<Person> states = new ArrayList<>();
    for (int s = 0; s < member.states().size(); s++) {
      Roster.State state = member.states().get(s);
      double distance = distances[person * roster.statesEach() + s];
      states.add(
          new Person(
              member.subject(),
              roster.labels().get(state.side()),
              state.entries().size(),
              survey.rows(person, s, preview.main()),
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

  private void requireMemory(double d, int tested, LinearModel model) {
    boolean permuting = settings.permutations() > 0;
    double onHeap = d * d * preview.lags() * settings.bands().size();
    onHeap += d * d * tested * Math.min(model.people(), LeadLags.MOST_BUNDLES);
    double m = 0;
    for (int lags : preview.orders()) {
      m = d * lags;
      onHeap += 10 * m * m + (double) batches.size() * roster.statesEach() * m * (m + d);
      onHeap +=
          m
              * d
              * (9 + model.rank() * (1 + model.strata()) + lags + (permuting ? model.people() : 0));
    }
    MemoryNeed.require(
        Problems.format(
            "A cohort of %.0f channels at %.0f lags%s",
            d, m / d, permuting ? ", with everyone's network held for permutations," : ""),
        onHeap,
        m * (m + 2 * d) * (1 + workers.threads()));
  }
}
