package org.diffgranger.simulations.cohort;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.diffgranger.Band;
import org.diffgranger.Cohort;
import org.diffgranger.CohortResult;
import org.diffgranger.CohortResult.FamilyWise;
import org.diffgranger.CohortTests;
import org.diffgranger.PairChange;
import org.diffgranger.internal.series.Sources;
import org.diffgranger.simulations.cohort.Study.Drawn;
import org.diffgranger.simulations.cohort.Study.Twist;
import org.diffgranger.simulations.report.Table;
import org.diffgranger.simulations.run.Mean;
import org.diffgranger.simulations.run.Run;

/** Runs the simulated studies, with and without changes. */
final class SimulatedCohorts {
  static final double FDR = 0.1;

  static final int PERMUTATIONS = 199;
  static final double FAMILY_LEVEL = 0.05;

  static final List<Study> STUDIES =
      List.of(
          new Study(Twist.NONE, 6, 6, 12, 1, 400, 0.25),
          new Study(Twist.NONE, 12, 0, 12, 1, 200, 0.15),
          new Study(Twist.NONE, 20, 20, 12, 1, 150, 0.12),
          new Study(Twist.NONE, 100, 100, 12, 1, 100, 0.06),
          new Study(Twist.NONE, 15, 0, 8, 3, 300, 0.1),
          new Study(Twist.SHORT, 30, 30, 10, 3, 24, 0.25),
          new Study(Twist.UNEQUAL, 10, 40, 8, 3, 150, 0.18),
          new Study(Twist.LENGTHS, 20, 20, 12, 1, 100, 0.15),
          new Study(Twist.VARIANCE, 30, 30, 12, 1, 150, 0.1),
          new Study(Twist.VARIANCE, 20, 0, 12, 1, 150, 0.1),
          new Study(Twist.CONFOUNDER, 25, 25, 12, 1, 150, 0.12),
          new Study(Twist.OUTLIER, 15, 15, 12, 1, 150, 0.15),
          new Study(Twist.WITHIN, 20, 20, 12, 1, 150, 0.15),
          new Study(Twist.WITHIN, 10, 25, 8, 3, 200, 0.15),
          new Study(Twist.WITHIN_CONFOUNDER, 25, 25, 12, 1, 150, 0.15),
          new Study(Twist.AUTO_LAGS, 20, 20, 8, 3, 300, 0.12),
          new Study(Twist.BROAD_FILTER, 20, 20, 12, 1, 150, 0.12),
          new Study(Twist.NARROW_FILTER, 20, 20, 12, 1, 150, 0.2));

  /** Studies that break an assumption on purpose. */
  static final List<Study> MISUSES =
      List.of(
          new Study(Twist.UNADJUSTED, 25, 25, 12, 1, 150, 0.12),
          new Study(Twist.LENGTHS_BY_GROUP, 30, 30, 12, 1, 40, 0.15));

  /** Each has {@code n = 1.5·d·p}. */
  private static final List<Study> RACES =
      List.of(
          new Study(Twist.SHORT, 30, 30, 10, 3, 45, 0.2),
          new Study(Twist.SHORT, 30, 0, 20, 1, 30, 0.25));

  private static final List<Band> BANDS = List.of(new Band("low", 0, 15), new Band("high", 15, 50));

  /** The positions in a replicate with changes. */
  static final int TRUE_EDGES = 0;

  static final int EDGE_RATE = 1;
  static final int UNDIRECTED_RATE = 2;
  static final int PAIR_RATE = 3;
  static final int BAND_RATE = 4;
  static final int TRUE_PAIRS = 5;
  static final int UNDIRECTED = 6;

  /** The positions in a replicate without: any edge, pair or band change; then family-wise. */
  static final int ANY = 0;

  static final int ANY_FAMILY_WISE = 3;

  private SimulatedCohorts() {}

  /** One study's replicates. */
  record Cell(Study study, List<double[]> changed, List<double[]> nulls) {}

  static int replicates(Run run, Study study) {
    return run.quick() ? 2 : study.first() + study.second() > 100 ? 200 : 400;
  }

  static Cell cell(Run run, Study study) {
    int count = replicates(run, study);
    return new Cell(
        study,
        run.replicates(study + ", changed", count, seed -> withChanges(study, seed)),
        run.replicates(study + ", null", count, seed -> withoutChanges(study, seed)));
  }

  static Table race(Run run) {
    Table table =
        new Table(
            "People",
            "Series",
            "True edges",
            "Rate",
            "Least squares: true edges",
            "Least squares: rate",
            "Ratio of true edges");
    for (Study study : RACES) {
      List<double[]> runs =
          run.replicates(study + ", race", run.quick() ? 2 : 200, seed -> race(study, seed));
      Mean ours = Mean.of(runs, TRUE_EDGES);
      Mean theirs = Mean.of(runs, 2 + TRUE_EDGES);
      table.row(
          study.people(),
          study.shape(),
          ours.text(1),
          Mean.of(runs, EDGE_RATE).text(3),
          theirs.text(1),
          Mean.of(runs, 2 + EDGE_RATE).text(3),
          theirs.value() > 0 ? Table.fixed(ours.value() / theirs.value(), 1) + "×" : "");
    }
    return table;
  }

  /** Whether each family has a finding, and whether it has one at the family-wise level. */
  static double[] alarms(CohortResult result) {
    FamilyWise familyWise = result.familyWise().orElseThrow();
    return Stream.of(
            !result.edges().isEmpty(),
            !result.pairs().isEmpty(),
            !result.bandChanges().isEmpty(),
            familyWise.globalPValue() <= FAMILY_LEVEL,
            familyWise.pairs().stream().anyMatch(p -> p <= FAMILY_LEVEL),
            familyWise.bandChanges().stream().anyMatch(p -> p <= FAMILY_LEVEL))
        .mapToDouble(raised -> raised ? 1 : 0)
        .toArray();
  }

  private static CohortTests tests(Study study) {
    CohortTests tests = CohortTests.atRate(FDR);
    return (study.twist() == Twist.AUTO_LAGS ? tests.autoLags() : tests.lags(study.lags()))
        .bands(study.lags() > 1 ? BANDS : List.of())
        .adjust(study.covariates())
        .leading(0)
        .threads(1);
  }

  private static double[] withoutChanges(Study study, long seed) {
    return alarms(
        tests(study).permutations(PERMUTATIONS).seed(~seed).run(study.draw(false, seed).cohort()));
  }

  private static double[] withChanges(Study study, long seed) {
    Drawn drawn = study.draw(true, seed);
    return score(tests(study).run(drawn.cohort()), drawn.change());
  }

  private static double[] score(CohortResult result, double[][] change) {
    Truth truth = new Truth(result.channels(), change);
    Predicate<PairChange> isTrue =
        pair ->
            truth.pair(pair.from(), pair.to())
                || (!result.directed() && truth.pair(pair.to(), pair.from()));
    return new double[] {
      result.edges().stream().filter(e -> truth.edge(e.from(), e.to(), e.lag())).count(),
      falseShare(result.edges(), e -> truth.edge(e.from(), e.to(), e.lag())),
      falseShare(result.edges(), e -> truth.pair(e.from(), e.to()) || truth.pair(e.to(), e.from())),
      falseShare(result.pairs(), isTrue),
      falseShare(result.bandChanges(), band -> truth.pair(band.from(), band.to())),
      result.pairs().stream().filter(isTrue).count(),
      result.directed() ? 0 : 1
    };
  }

  private static double[] race(Study study, long seed) {
    Drawn drawn = study.draw(true, seed);
    double[] ours = score(tests(study).run(drawn.cohort()), drawn.change());
    LeastSquares peer =
        new LeastSquares(
            networks(drawn.cohort(), 0, study), networks(drawn.cohort(), 1, study), study.paired());
    List<Integer> found = Arrays.stream(peer.discoveries(FDR)).boxed().toList();
    Predicate<Integer> real = e -> drawn.change()[e / study.channels()][e % study.channels()] != 0;
    return new double[] {
      ours[TRUE_EDGES],
      ours[EDGE_RATE],
      found.stream().filter(real).count(),
      falseShare(found, real)
    };
  }

  private static List<double[]> networks(Cohort cohort, int side, Study study) {
    return cohort.recordings().stream()
        .filter(recording -> recording.label().equals(Study.LABELS.get(side)))
        .map(recording -> LeastSquares.network(recording.series(), study.lags()))
        .toList();
  }

  private static <T> double falseShare(List<T> findings, Predicate<T> real) {
    return findings.stream().filter(real.negate()).count() / Math.max(1.0, findings.size());
  }

  private record Truth(List<String> channels, double[][] change) {
    boolean edge(String from, String to, int lag) {
      return lag * channels.size() <= change.length
          && change[new Sources(channels.size()).row(channels.indexOf(from), lag)][
                  channels.indexOf(to)]
              != 0;
    }

    boolean pair(String from, String to) {
      return IntStream.rangeClosed(1, change.length / channels.size())
          .anyMatch(lag -> edge(from, to, lag));
    }
  }
}
