package org.diffgranger.simulations.cohort;

import static org.diffgranger.simulations.cohort.SimulatedCohorts.FDR;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.diffgranger.CohortResult;
import org.diffgranger.CohortTests;
import org.diffgranger.Evoked;
import org.diffgranger.LeadLag;
import org.diffgranger.PairChange;
import org.diffgranger.Series;
import org.diffgranger.internal.linalg.Dense;
import org.diffgranger.internal.simulate.Population;
import org.diffgranger.simulations.cohort.NoiseStudy.Addition;
import org.diffgranger.simulations.cohort.NoiseStudy.Design;
import org.diffgranger.simulations.report.Section;
import org.diffgranger.simulations.report.Table;
import org.diffgranger.simulations.run.Experiment;
import org.diffgranger.simulations.run.Mean;
import org.diffgranger.simulations.run.Run;

/** Whether a cohort's result tells a change of coupling from noise, blinks and evoked responses. */
public final class CohortNoise implements Experiment {
  private static final int CHANNELS = 12;
  private static final int ROWS = 500;

  /** Of each of the two stretches of a real recording. */
  private static final int REAL_ROWS = 1500;

  /** The positions in a replicate. */
  private static final int ANY_PAIR = 0;

  private static final int PASSES = 1;
  private static final int CONFIRMED = 2;
  private static final int MAY_BE_NOISE = 3;
  private static final int UNWARNED = 4;

  private final List<Source> sources = new ArrayList<>();

  /** {@code people} draws two recordings of each person. */
  private record Source(
      String name, int lags, int runs, Function<SplittableRandom, List<List<double[][]>>> people) {}

  private record Cell(Source source, NoiseStudy study, Evoked evoked, List<double[]> runs) {
    double share(int position) {
      return Mean.of(runs, position).value();
    }
  }

  /** Uses real EEG as well, if the arithmetic cohort is given. */
  public CohortNoise(Optional<Path> arithmetic) {
    sources.add(new Source("Simulated", 1, 200, CohortNoise::simulated));
    arithmetic.map(CohortNoise::resting).ifPresent(sources::add);
  }

  @Override
  public Section run(Run run) {
    List<Cell> steady = new ArrayList<>();
    List<Cell> evoked = new ArrayList<>();
    for (Source source : sources) {
      for (Addition addition :
          List.of(
              Addition.NOTHING,
              Addition.NOISE,
              Addition.BLINKS,
              Addition.NEW_LINK,
              Addition.STRONG_LINK)) {
        for (Design design : Design.values()) {
          steady.add(cell(run, source, new NoiseStudy(design, addition), Evoked.AUTO));
        }
      }
      steady.add(cell(run, source, new NoiseStudy(Design.PAIRED, Addition.GAIN), Evoked.AUTO));
      for (Addition addition : List.of(Addition.RESPONSE, Addition.FAINT_RESPONSE)) {
        for (Evoked choice : Evoked.values()) {
          evoked.add(cell(run, source, new NoiseStudy(Design.PAIRED, addition), choice));
        }
      }
    }
    Predicate<Addition> dull = one -> one == Addition.NOISE || one == Addition.BLINKS;
    return new Section(
            "Noise in cohorts",
            "Where only noise or blinks differ, %s of runs confirm a pair"
                .formatted(range(steady, dull, CONFIRMED)),
            "%s announce more than two influences without `may-be-noise`. A new link is confirmed in %s of runs."
                .formatted(
                    range(steady, dull, UNWARNED),
                    range(steady, Addition.NEW_LINK::equals, CONFIRMED)))
        .text(
            """
            Nothing differs in these cohorts but what is added to the first side. The false discovery
            rate is 0.1.

            - *Simulated* people have dense networks of their own: 12 channels, 500 rows and one lag.
              Their amplitudes vary by a factor with a standard deviation of 30%.
            - *Resting EEG* is two stretches of 15 s from each of the 36 people of the arithmetic cohort
              (Zyma et al., 2019), dealt to the sides at random and fitted at three lags.
            - Sensor noise has half the recording's amplitude. A blink has eight times that amplitude in
              the first channel and less in the next ones, and comes every 3 s. The new link adds 0.15
              times one channel's last value to another channel.
            - In the adjusted design, the groups differ in age, and age strengthens another link. In the
              design with two states, only one state of the first group gets the addition.

            Two groups need a much larger change than a paired design, because people differ in their
            leads and in their amplitudes. A changed gain defeats the lead-lag test, because it scales
            every lead that the channel has.
            """)
        .table("noise", table(steady))
        .text("### Evoked responses")
        .text(
            """
            The recordings are cut into trials of 0.5 s. Every trial of the first side gets the same
            pulse, which reaches the channels one after another. A clear one peaks at twice the
            recording's amplitude, and a faint one at half.
            """)
        .table("evoked", table(evoked));
  }

  private static Cell cell(Run run, Source source, NoiseStudy study, Evoked evoked) {
    CohortTests tests =
        CohortTests.atRate(FDR)
            .lags(source.lags())
            .adjust(study.design() == Design.ADJUSTED ? List.of("age") : List.of())
            .evoked(evoked)
            .leading(0)
            .threads(1);
    List<double[]> runs =
        run.replicates(
            source.name() + ", " + study + ", " + evoked,
            run.quick() ? 2 : source.runs(),
            seed -> {
              SplittableRandom random = new SplittableRandom(seed);
              return score(tests.run(study.draw(source.people().apply(random), random)));
            });
    return new Cell(source, study, evoked, runs);
  }

  private static double[] score(CohortResult result) {
    LeadLag leadLag = result.leadLag().orElseThrow();
    List<PairChange> between =
        result.pairs().stream().filter(pair -> !pair.from().equals(pair.to())).toList();
    boolean warned = result.warnings().stream().anyMatch(one -> one.code().equals("may-be-noise"));
    return Stream.of(
            !result.pairs().isEmpty(),
            leadLag.passes(),
            between.stream().anyMatch(pair -> leadLag.confirms(pair.from(), pair.to())),
            warned,
            between.size() > 2 && !warned)
        .mapToDouble(seen -> seen ? 1 : 0)
        .toArray();
  }

  private static List<List<double[][]>> simulated(SplittableRandom random) {
    Population population = Population.draw(CHANNELS, 1, 0, 0, random);
    List<List<double[][]>> people = new ArrayList<>();
    for (int person = 0; person < NoiseStudy.PEOPLE; person++) {
      double[][] own = population.person(1, random);
      double gain = Math.exp(0.3 * random.nextGaussian());
      people.add(
          Stream.generate(
                  () ->
                      Dense.scaled(
                          gain,
                          Population.record(Population.varied(own, 0.5, random), ROWS, random)))
              .limit(2)
              .toList());
    }
    return people;
  }

  private static Source resting(Path folder) {
    List<List<double[][]>> people =
        RealCohort.arithmetic(folder).recordings("rest").stream()
            .map(Series::toArray)
            .map(
                all ->
                    List.of(
                        Arrays.copyOf(all, REAL_ROWS),
                        Arrays.copyOfRange(all, all.length - REAL_ROWS, all.length)))
            .toList();
    return new Source(
        "Resting EEG",
        3,
        100,
        random -> {
          List<List<double[][]>> shuffled = new ArrayList<>(people);
          Collections.shuffle(shuffled, new Random(random.nextLong()));
          return shuffled;
        });
  }

  private static String range(List<Cell> cells, Predicate<Addition> chosen, int position) {
    double[] shares =
        cells.stream()
            .filter(cell -> chosen.test(cell.study().addition()))
            .mapToDouble(cell -> cell.share(position))
            .sorted()
            .toArray();
    return Table.percent(shares[0]) + " to " + Table.percent(shares[shares.length - 1]);
  }

  private static Table table(List<Cell> cells) {
    Table table =
        new Table(
            "Data",
            "Added",
            "People",
            "`--evoked`",
            "Runs",
            "Any pair",
            "Overall lead-lag test passes",
            "A confirmed pair",
            "`may-be-noise`",
            "Over two influences without it");
    for (Cell cell : cells) {
      table.row(
          cell.source().name(),
          cell.study().addition().description,
          cell.study().design().description,
          cell.evoked().name().toLowerCase(Locale.ROOT),
          cell.runs().size(),
          Table.percent(cell.share(ANY_PAIR)),
          Table.percent(cell.share(PASSES)),
          Table.percent(cell.share(CONFIRMED)),
          Table.percent(cell.share(MAY_BE_NOISE)),
          Table.percent(cell.share(UNWARNED)));
    }
    return table;
  }
}
