package org.diffgranger.simulations.noise;

import static org.diffgranger.simulations.report.Table.percent;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.diffgranger.ChangeTests;
import org.diffgranger.ChannelSpectra;
import org.diffgranger.Evoked;
import org.diffgranger.Series;
import org.diffgranger.TestResult;
import org.diffgranger.Warning;
import org.diffgranger.internal.simulate.Designs;
import org.diffgranger.simulations.errorcontrol.Recording;
import org.diffgranger.simulations.noise.Head.State;
import org.diffgranger.simulations.report.Section;
import org.diffgranger.simulations.report.Table;
import org.diffgranger.simulations.run.Experiment;
import org.diffgranger.simulations.run.Mean;
import org.diffgranger.simulations.run.Run;

/** Whether the lead-lag test and the warnings tell a change of noise from one of coupling. */
public record NoiseOrCoupling(List<Recording> recordings) implements Experiment {
  private static final ChangeTests TESTS = ChangeTests.atRate(0.1).autoLags().threads(1);
  private static final int RUNS = 100;

  /** What the second side of the simulated head has. Trials are of one second. */
  private record Case(
      String name,
      State state,
      Consumer<Disturbance> added,
      int seconds,
      Evoked evoked,
      boolean inTrials) {
    static Case of(String name, State state) {
      return new Case(name, state, none -> {}, 60, Evoked.AUTO, false);
    }

    static Case of(String name, Consumer<Disturbance> added) {
      return new Case(name, State.REST, added, 60, Evoked.AUTO, false);
    }

    static Case evoked(String name, Evoked choice) {
      return new Case(name, State.REST, Disturbance::evoked, 60, choice, true);
    }

    TestResult onHead(long seed) {
      SplittableRandom random = new SplittableRandom(seed);
      Head head = new Head(random);
      double[][] first = head.record(State.REST, seconds);
      return test(
          first, head.record(state, seconds), Head.ELECTRODES, Head.HERTZ, inTrials, random);
    }

    TestResult on(Recording recording, long seed) {
      List<Series> sides = recording.deal(seed);
      return test(
          sides.get(0).toArray(),
          sides.get(1).toArray(),
          recording.rest().channels(),
          recording.hertz(),
          true,
          new SplittableRandom(seed));
    }

    private TestResult test(
        double[][] first,
        double[][] second,
        List<String> channels,
        int hertz,
        boolean cut,
        SplittableRandom random) {
      added.accept(new Disturbance(second, channels, hertz, random));
      List<Series> sides = new ArrayList<>();
      for (double[][] x : List.of(first, second)) {
        int rows = cut ? hertz : x.length;
        List<double[][]> segments =
            IntStream.range(0, x.length / rows)
                .mapToObj(k -> Arrays.copyOfRange(x, k * rows, (k + 1) * rows))
                .toList();
        sides.add(Series.ofSegments(segments).named(channels).withSamplingRate(hertz));
      }
      return TESTS.evoked(evoked).run(sides.get(0), sides.get(1));
    }
  }

  private static final List<Case> ADDED =
      List.of(
          Case.of("noise in the temporal channels", Disturbance::temporalNoise),
          Case.of("blinks", Disturbance::blinks),
          Case.of("a new rhythm", added -> added.rhythm(0)));

  private static final List<Case> HARMLESS =
      List.of(
          Case.of("nothing", State.REST),
          Case.of("three times the sensor noise", new State(0, 0, 1, 1, 3)),
          Case.of("four times the power of unlinked posterior sources", new State(0, 0, 2, 1, 1)));

  private static final Case EVOKED = Case.evoked("an evoked response", Evoked.AUTO);
  private static final Case KEPT =
      Case.evoked("an evoked response, with `--evoked keep`", Evoked.KEEP);
  private static final State LINKED = new State(2, 0, 1, 1, 1);

  private static final List<Case> LINKS =
      List.of(
          Case.of("a new link of gain 4", new State(4, 0, 1, 1, 1)),
          Case.of("a new link of gain 2", LINKED),
          Case.of("a new link of gain 1", new State(1, 0, 1, 1, 1)),
          new Case(
              "a new link of gain 2, and blinks",
              LINKED,
              Disturbance::blinks,
              60,
              Evoked.AUTO,
              false));

  private static final List<Case> DEFEATING =
      List.of(
          Case.of(
              "four times the power of the drivers of unchanged links", new State(0, 0, 1, 2, 1)),
          Case.of("the gain of five channels, by half", Disturbance::gain),
          Case.of("hum whose phase differs between channels", Disturbance::hum),
          Case.of("a new rhythm, with the channels sampled in turn", added -> added.rhythm(1)),
          KEPT,
          Case.of(
              "a real change: a new link of gain 0.7 in both directions",
              new State(0.7, 0.7, 1, 1, 1)),
          new Case(
              "a real change: a new link of gain 2, in 10 s a side",
              LINKED,
              none -> {},
              10,
              Evoked.AUTO,
              false));

  @Override
  public Section run(Run run) {
    Table head = Verdicts.table();
    Table real = Verdicts.table();
    Table links = Verdicts.table();
    Table defeats = Verdicts.table();
    List<Verdicts> nulls = new ArrayList<>(onHead(run, HARMLESS, RUNS, head));
    nulls.addAll(onHead(run, ADDED, RUNS, head));
    List<Verdicts> evoked = new ArrayList<>(onHead(run, List.of(EVOKED), RUNS, head));
    List<Verdicts> linked = onHead(run, LINKS, RUNS, links);
    onHead(run, DEFEATING, RUNS / 2, defeats);
    for (Recording recording : recordings) {
      ADDED.forEach(each -> nulls.add(onRecording(run, recording, each, RUNS, real)));
      evoked.add(onRecording(run, recording, EVOKED, RUNS, real));
      onRecording(run, recording, KEPT, RUNS / 5, real);
    }
    Section page =
        new Section(
                "Coupling, or noise?",
                "Noise, blinks or a rhythm on one side give a confirmed pair in at most "
                    + worst(nulls, Verdicts::confirmed)
                    + " of runs",
                "They give more than two influences without a caveat in at most "
                    + worst(nulls, Verdicts::announced)
                    + ", and an evoked response gives any pair in at most "
                    + worst(evoked, Verdicts::anyPair)
                    + ". A strong new link is confirmed in "
                    + percent(linked.get(0).confirmedOfFound())
                    + " of the runs that find it, and one of half its gain in "
                    + percent(linked.get(1).confirmedOfFound())
                    + ". Gains, hum and louder drivers defeat the test.")
            .text(
                """
                ### A simulated head in which no influence changes

                Forty sources oscillate at 4 to 25 Hz, and five drive another with a gain of 1 and a \
                delay of 23 ms. Each reaches all 19 electrodes at once, where white noise of 0.15 \
                times the amplitude is added. Every run draws a new head, and a minute at 128 Hz for \
                each side. The tests run with `--lags auto --fdr 0.1`, 100 times a row, so a share \
                of 5% is good to ±4 points.

                “No caveat” counts the runs without `may-be-noise`, although other warnings can take \
                over the headline too. “A cause is named” counts `broadband-noise`, `hum` and \
                `few-channels`. The class `Disturbance` gives the size of all that is added.\
                """)
            .table("head", head)
            .text(
                "### A new link between two sources\n\n"
                    + "There are 100 runs a row. The gain of 4, and Simes's part in the overall"
                    + " test, were added after a pilot at the gain of 2. A link is hard to confirm"
                    + " if its sources lie close together, or if its delay leaves them in phase or"
                    + " opposed.")
            .table("links", links)
            .text(
                """
                ### What defeats the test

                No influence changes in the first five rows, so a confirmed pair there misleads. The \
                last two hold a real change that the test tends to miss. There are 50 runs a row.\
                """)
            .table("defeats", defeats)
            .text(
                """
                ### Short series with real changes

                These are the designs of [the error control](../error-control/README.md), at 50 \
                channels, 200 rows and one lag, 400 times a row. The second verdict removes no edge, \
                and `may-be-noise` is a false alarm here. Its rule for short series was set after a \
                first run, in which 13.5% of the persistent runs had it.\
                """)
            .table("designs", designs(run));
    return recordings.isEmpty() ? page : withRecordings(page, real, run);
  }

  private Section withRecordings(Section page, Table real, Run run) {
    Table findings =
        new Table(
            "Contrast",
            "Lags",
            "Pairs of different channels",
            "Confirmed",
            "Overall p",
            "Channels whose spectrum differs",
            "Warnings");
    Table strongest =
        new Table(
            "Contrast", "Pair", "Lead-lag q", "Confirmed", "Source's power, second side to first");
    for (Recording recording : recordings) {
      TestResult result = TESTS.threads(run.threads()).run(recording.rest(), recording.other());
      String name = recording.restName() + " against " + recording.otherName();
      List<ChannelSpectra.Channel> channels = result.channelSpectra().orElseThrow().channels();
      findings.row(
          name,
          result.lags(),
          Verdicts.between(result).count(),
          Verdicts.between(result).filter(pair -> Verdicts.isConfirmed(result, pair)).count(),
          small(result.leadLag().orElseThrow().globalPValue()),
          channels.stream().filter(ChannelSpectra.Channel::differs).count()
              + " of "
              + channels.size(),
          result.warnings().stream().map(Warning::code).collect(Collectors.joining(", ")));
      Verdicts.between(result)
          .limit(5)
          .forEach(
              pair ->
                  strongest.row(
                      name,
                      pair.from() + " → " + pair.to(),
                      small(
                          result
                              .leadLag()
                              .orElseThrow()
                              .qValue(pair.from(), pair.to())
                              .orElseThrow()),
                      Verdicts.isConfirmed(result, pair) ? "yes" : "no",
                      Table.fixed(
                          channels.get(result.channels().indexOf(pair.from())).powerRatio(), 2)));
    }
    return page.text(
            """
            ### Real EEG against itself

            The seconds of one state of [a recording](../recordings/README.md) are dealt at random to \
            two sides, and the same disturbances are added to the second. There are 100 runs a row, and 20 \
            where the evoked response is kept.\
            """)
        .table("real", real)
        .text(
            """
            ### What becomes of the real findings

            Nobody knows the true changes here. “Confirmed” means only that instantaneous mixing and \
            independent noise cannot explain a pair. The second table has the five strongest pairs \
            of each contrast. Where they start at a frontal channel whose power differs severalfold, \
            suspect the eyes: a real blink need not reach all channels at once, and so can be \
            confirmed. [The cohorts](../cohorts/README.md) have a page of their own.\
            """)
        .table("findings", findings)
        .table("strongest", strongest);
  }

  private static Table designs(Run run) {
    Table table =
        new Table(
            "Design",
            "True edges, of 25",
            "False discovery rate",
            "A confirmed pair",
            "may-be-noise");
    for (String name : List.of("dense", "persistent")) {
      List<double[]> replicates =
          run.replicates(name, run.quick() ? 1 : 4 * RUNS, seed -> design(name, seed));
      Verdicts verdicts = new Verdicts(replicates);
      table.row(
          name,
          Mean.of(replicates, Verdicts.FIGURES).text(1),
          Mean.of(replicates, Verdicts.FIGURES + 1).text(3),
          percent(verdicts.confirmed()),
          percent(verdicts.mayBeNoise()));
    }
    return table;
  }

  /** The verdicts, then the true edges and the share of false ones. */
  private static double[] design(String name, long seed) {
    Designs.Pair pair =
        name.equals("dense") ? Designs.dense(50, seed) : Designs.persistent(50, seed);
    TestResult result =
        TESTS
            .lags(1)
            .run(pair.first().simulate(200, seed + 1), pair.second().simulate(200, seed + 2));
    List<String> names = result.channels();
    double[][] delta = pair.delta(1);
    double right =
        result.edges().stream()
            .filter(edge -> delta[names.indexOf(edge.from())][names.indexOf(edge.to())] != 0)
            .count();
    double[] figures = Arrays.copyOf(Verdicts.figures(result), Verdicts.FIGURES + 2);
    figures[Verdicts.FIGURES] = right;
    figures[Verdicts.FIGURES + 1] =
        (result.edges().size() - right) / Math.max(1, result.edges().size());
    return figures;
  }

  private static List<Verdicts> onHead(Run run, List<Case> cases, int runs, Table table) {
    List<Verdicts> all = new ArrayList<>();
    cases.forEach(each -> all.add(measure(run, each.name, "head", runs, each::onHead, table)));
    return all;
  }

  private static Verdicts onRecording(
      Run run, Recording recording, Case each, int runs, Table table) {
    String name = recording.restName() + ": " + each.name;
    return measure(
        run, name, recording.fingerprint(), runs, seed -> each.on(recording, seed), table);
  }

  private static Verdicts measure(
      Run run, String name, String data, int runs, LongFunction<TestResult> test, Table table) {
    Verdicts verdicts =
        new Verdicts(
            run.replicates(
                name + ", data " + data,
                run.quick() ? 1 : runs,
                seed -> Verdicts.figures(test.apply(seed))));
    verdicts.addTo(table, name);
    return verdicts;
  }

  private static String small(double p) {
    return p < 0.001 ? "< 0.001" : Table.fixed(p, 3);
  }

  private static String worst(List<Verdicts> rows, ToDoubleFunction<Verdicts> share) {
    return percent(rows.stream().mapToDouble(share).max().orElseThrow());
  }
}
