package org.diffgranger.simulations.cohort;

import static org.diffgranger.simulations.cohort.SimulatedCohorts.FDR;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.diffgranger.Band;
import org.diffgranger.Cohort;
import org.diffgranger.Cohort.Recording;
import org.diffgranger.CohortResult;
import org.diffgranger.CohortTests;
import org.diffgranger.Series;
import org.diffgranger.io.CohortAnalysis;
import org.diffgranger.io.CohortTable;
import org.diffgranger.io.Recordings;
import org.diffgranger.io.Results;
import org.diffgranger.io.internal.output.Content;
import org.diffgranger.io.internal.summary.Findings;
import org.diffgranger.simulations.report.Section;
import org.diffgranger.simulations.report.Table;
import org.diffgranger.simulations.run.Mean;
import org.diffgranger.simulations.run.Run;

/**
 * A public cohort: what it shows, what it shows with shuffled labels, and whether it replicates.
 */
final class RealCohort {
  private static final int PERMUTATIONS = 1000;

  /** The order at which the arithmetic cohort has most edges. */
  private static final int REPLICATED_LAGS = 3;

  private final String name;
  private final String description;
  private final String options;
  private final Cohort cohort;
  private final CohortTests tests;
  private final List<String> covariates;

  /** Each recording's data, read once. */
  private final List<Series> series;

  private RealCohort(
      String name,
      String description,
      String options,
      Cohort cohort,
      CohortTests tests,
      List<String> covariates) {
    this.name = name;
    this.description = description;
    this.options = options;
    this.cohort = cohort;
    this.tests = tests;
    this.covariates = covariates;
    series = cohort.recordings().stream().map(Recording::series).toList();
  }

  static RealCohort arithmetic(Path folder) {
    return new RealCohort(
        "arithmetic",
        "EEG of 36 people at rest and during mental arithmetic, from PhysioNet (Zyma et al., 2019):"
            + " 19 channels, cleaned by ICA, 59 s of each at 100 Hz.",
        "--by condition --lags auto --bands eeg",
        CohortTable.of(folder.resolve("subjects.csv"), "condition")
            .open(Recordings.loader())
            .cohort(),
        CohortTests.atRate(FDR).autoLags().bands(Band.eeg()),
        List.of());
  }

  static RealCohort adhd(Path folder) {
    List<String> covariates = List.of("age", "sex");
    return new RealCohort(
        "adhd",
        "Resting fMRI of 30 children with ADHD and 30 controls, from the CNI 2019 challenge"
            + " (Schirmer et al., 2021): 116 regions, 128 to 156 scans, band-passed.",
        "--by group --transpose --adjust age,sex",
        CohortTable.of(folder.resolve("subjects.csv"), "group")
            .covariates(covariates)
            .open(Recordings.loader().transposed(true))
            .cohort(),
        CohortTests.atRate(FDR),
        covariates);
  }

  List<Series> recordings(String label) {
    return IntStream.range(0, series.size())
        .filter(r -> cohort.recordings().get(r).label().equals(label))
        .mapToObj(series::get)
        .toList();
  }

  void report(Run run, Section section) {
    CohortResult result = tests.adjust(covariates).permutations(PERMUTATIONS).run(cohort);
    CohortAnalysis analysis = CohortAnalysis.of(result);
    section
        .text("### The " + name + " cohort")
        .text(description)
        .text(
            "```\n$ diffgranger cohort subjects.csv %s --permutations %s\n%s```"
                .formatted(
                    options, PERMUTATIONS, text(w -> analysis.print(Results.Format.TABLE, w))));
    result.warnings().forEach(warning -> section.text("Warning: " + warning.message()));
    if (!result.pairs().isEmpty()) {
      files(section, result);
    }
    shuffled(run, section, result);
    if (result.paired()) {
      halves(run, section);
      orders(run, section);
    }
  }

  private void orders(Run run, Section section) {
    Cohort held = cohortOf(people().stream().flatMap(this::states).toList());
    Table table = new Table("Lags", "Edges", "Pairs", "Global p-value", "Lead-lag p-value");
    for (int lags : run.quick() ? List.of(2) : List.of(1, 2, 3, 4, 5, 6, 8, 12)) {
      CohortResult result = CohortTests.atRate(FDR).lags(lags).leading(0).run(held);
      table.row(
          lags,
          result.edges().size(),
          result.pairs().size(),
          Table.fixed(result.globalPValue(), 3),
          Table.fixed(result.leadLag().orElseThrow().globalPValue(), 3));
    }
    section
        .text("The findings at any one order depend on that order:")
        .table(name + "-lags", table);
  }

  private void files(Section section, CohortResult result) {
    section
        .file(name + "-pairs.csv", text(Findings.of(result).listings().pairs()::writeCsv))
        .text("Data: [pairs](%s-pairs.csv)".formatted(name));
  }

  private void shuffled(Run run, Section section, CohortResult real) {
    CohortTests each =
        tests
            .adjust(covariates)
            .permutations(SimulatedCohorts.PERMUTATIONS / 2)
            .leading(0)
            .threads(1);
    List<double[]> runs =
        run.replicates(
            name + ", shuffled",
            run.quick() ? 2 : 200,
            seed -> {
              CohortResult result = each.seed(seed).run(shuffle(real.paired(), seed));
              double passes = result.leadLag().orElseThrow().passes() ? 1 : 0;
              return DoubleStream.concat(
                      Arrays.stream(SimulatedCohorts.alarms(result)), DoubleStream.of(passes))
                  .toArray();
            });
    Table table =
        new Table("Family", "Runs with any finding (nominal 0.1)", "Family-wise (nominal 0.05)");
    List<String> families = List.of("Edges", "Pairs", "Band changes");
    for (int f = 0; f < (real.bands().isEmpty() ? 2 : families.size()); f++) {
      table.row(
          families.get(f),
          Mean.of(runs, SimulatedCohorts.ANY + f).text(3),
          Mean.of(runs, SimulatedCohorts.ANY_FAMILY_WISE + f).text(3));
    }
    section
        .text("With the labels shuffled, nothing differs. Over " + runs.size() + " shuffles:")
        .table(name + "-shuffled", table)
        .text(
            "The overall lead-lag test passed in %s of them (nominal 5%%)."
                .formatted(Table.percent(Mean.of(runs, one -> one[one.length - 1]).value())));
  }

  /** Each person's two labels are swapped at random, or the groups are dealt anew. */
  private Cohort shuffle(boolean paired, long seed) {
    Random random = new Random(seed);
    List<String> labels =
        new ArrayList<>(cohort.recordings().stream().map(Recording::label).toList());
    if (paired) {
      for (int[] states : people()) {
        Collections.swap(labels, states[0], states[random.nextInt(2)]);
      }
    } else {
      Collections.shuffle(labels, random);
    }
    return cohortOf(
        IntStream.range(0, labels.size()).mapToObj(r -> held(r, labels.get(r))).toList());
  }

  private void halves(Run run, Section section) {
    int lags = REPLICATED_LAGS;
    List<double[]> networks = series.stream().map(one -> LeastSquares.network(one, lags)).toList();
    List<double[]> runs =
        run.replicates(
            name + ", halves",
            run.quick() ? 2 : 200,
            seed -> {
              List<int[]> people = new ArrayList<>(people());
              Collections.shuffle(people, new Random(seed));
              List<int[]> one = people.subList(0, people.size() / 2);
              List<int[]> other = people.subList(people.size() / 2, people.size());
              PearsonsCorrelation pearson = new PearsonsCorrelation();
              return new double[] {
                pearson.correlation(tValues(one), tValues(other)),
                pearson.correlation(peer(one, networks).tValues(), peer(other, networks).tValues())
              };
            });
    Table table = new Table("Method", "Edges in the whole cohort", "Correlation between halves");
    int edges =
        tests
            .lags(lags)
            .run(cohortOf(people().stream().flatMap(this::states).toList()))
            .edges()
            .size();
    table.row("diffgranger", edges, Mean.of(runs, 0).text(3));
    table.row(
        "Least squares per recording",
        peer(people(), networks).discoveries(FDR).length,
        Mean.of(runs, 1).text(3));
    section
        .text(
            "The people were split into two halves at random, "
                + runs.size()
                + " times, and each half was analysed alone. The correlation is that of the"
                + " t-values of all edges at "
                + lags
                + " lags, the order that shows most in the whole cohort. A difference of noise"
                + " replicates too.")
        .table(name + "-halves", table);
  }

  private double[] tValues(List<int[]> people) {
    Cohort half = cohortOf(people.stream().flatMap(this::states).toList());
    return tests
        .lags(REPLICATED_LAGS)
        .bands(List.of())
        .leading(0)
        .threads(1)
        .run(half)
        .allEdges()
        .stream()
        .mapToDouble(edge -> edge.delta() / edge.test().orElseThrow().standardError())
        .toArray();
  }

  private static LeastSquares peer(List<int[]> people, List<double[]> networks) {
    return new LeastSquares(
        people.stream().map(states -> networks.get(states[0])).toList(),
        people.stream().map(states -> networks.get(states[1])).toList(),
        true);
  }

  /** For a paired cohort, the positions of each person's first and second recording. */
  private List<int[]> people() {
    return cohort.recordings().stream()
        .map(Recording::subject)
        .distinct()
        .map(who -> new int[] {position(who, cohort.first()), position(who, cohort.second())})
        .toList();
  }

  private int position(String subject, String label) {
    List<Recording> all = cohort.recordings();
    return IntStream.range(0, all.size())
        .filter(r -> all.get(r).subject().equals(subject) && all.get(r).label().equals(label))
        .findFirst()
        .orElseThrow();
  }

  private Stream<Recording> states(int[] positions) {
    return Stream.of(held(positions[0], cohort.first()), held(positions[1], cohort.second()));
  }

  /** A recording from memory, under any label. */
  private Recording held(int position, String label) {
    Recording original = cohort.recordings().get(position);
    Recording copy = Recording.of(original.subject(), label, series.get(position));
    for (Map.Entry<String, Object> covariate : original.covariates().entrySet()) {
      copy =
          covariate.getValue() instanceof Double number
              ? copy.with(covariate.getKey(), number)
              : copy.with(covariate.getKey(), covariate.getValue().toString());
    }
    return copy;
  }

  private Cohort cohortOf(List<Recording> recordings) {
    return new Cohort(cohort.first(), cohort.second(), recordings);
  }

  private static String text(Content content) {
    StringWriter out = new StringWriter();
    try {
      content.writeTo(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toString();
  }
}
