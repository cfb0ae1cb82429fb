package org.diffgranger.simulations.cohort;

import static org.diffgranger.simulations.cohort.SimulatedCohorts.ANY;
import static org.diffgranger.simulations.cohort.SimulatedCohorts.ANY_FAMILY_WISE;
import static org.diffgranger.simulations.cohort.SimulatedCohorts.BAND_RATE;
import static org.diffgranger.simulations.cohort.SimulatedCohorts.EDGE_RATE;
import static org.diffgranger.simulations.cohort.SimulatedCohorts.FDR;
import static org.diffgranger.simulations.cohort.SimulatedCohorts.PAIR_RATE;
import static org.diffgranger.simulations.cohort.SimulatedCohorts.TRUE_EDGES;
import static org.diffgranger.simulations.cohort.SimulatedCohorts.UNDIRECTED_RATE;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.diffgranger.simulations.cohort.SimulatedCohorts.Cell;
import org.diffgranger.simulations.report.Section;
import org.diffgranger.simulations.report.Table;
import org.diffgranger.simulations.run.Experiment;
import org.diffgranger.simulations.run.Mean;
import org.diffgranger.simulations.run.Run;

/** Whether the tests across people keep their error rates, and what they find. */
public final class CohortStudies implements Experiment {

  private final List<RealCohort> real;

  /** Reads whichever of the two public cohorts are given. */
  public CohortStudies(Optional<Path> arithmetic, Optional<Path> adhd) {
    real =
        Stream.concat(
                arithmetic.map(RealCohort::arithmetic).stream(),
                adhd.map(RealCohort::adhd).stream())
            .toList();
  }

  @Override
  public Section run(Run run) {
    List<Cell> cells = cells(run, SimulatedCohorts.STUDIES);
    Section section =
        summary(cells)
            .text("### Simulated cohorts")
            .text(
                """
                Everyone has a network of their own around a dense, shared one, and correlated noise.
                `d` counts channels, `p` lags and `n` the rows of a recording. Each study was drawn %s
                times with %s changed edges, and as often with none (%s times for the largest). The
                *rate* is the mean share of false findings, and `±` gives a 95%% interval. The
                family-wise p-values come from %s permutations.
                """
                    .formatted(
                        cells.get(0).nulls().size(),
                        Study.CHANGES,
                        cells.stream().mapToInt(cell -> cell.nulls().size()).min().orElseThrow(),
                        SimulatedCohorts.PERMUTATIONS))
            .table("edges", edges(cells))
            .text(
                "The column *either direction* counts an edge as true if the opposite one changed.")
            .text(undirected(cells))
            .text("The studies with several lags also test pairs of channels, and two bands:")
            .table("pairs-and-bands", pairsAndBands(cells))
            .text("### Where an assumption is broken")
            .table("misuse", edges(cells(run, SimulatedCohorts.MISUSES)))
            .text("### Against least squares")
            .text(
                "The usual analysis fits each recording by least squares, and gives each"
                    + " coefficient a t-test across people. Both control the rate at 0.1, and `n ="
                    + " 1.5·d·p`.")
            .table("least-squares", SimulatedCohorts.race(run));
    real.forEach(cohort -> cohort.report(run, section));
    return section;
  }

  private static List<Cell> cells(Run run, List<Study> studies) {
    return studies.stream().map(study -> SimulatedCohorts.cell(run, study)).toList();
  }

  /** That of what a study claims: edges, or pairs if they lack a direction or span orders. */
  private static Mean rate(Cell cell) {
    if (cell.study().twist() == Study.Twist.AUTO_LAGS) {
      return Mean.of(cell.changed(), PAIR_RATE);
    }
    return Mean.of(
        cell.changed(), one -> one[one[SimulatedCohorts.UNDIRECTED] > 0 ? PAIR_RATE : EDGE_RATE]);
  }

  private static Section summary(List<Cell> cells) {
    List<Cell> above = cells.stream().filter(cell -> rate(cell).lower() > FDR).toList();
    String exceptions =
        above.stream()
            .map(
                cell ->
                    " It is %s in “%s” (%s)."
                        .formatted(
                            Table.fixed(rate(cell).value(), 2),
                            cell.study().twist().description,
                            cell.study().people()))
            .collect(Collectors.joining());
    return new Section(
        "Cohorts",
        "The false discovery rate is at its nominal 0.1 or below in %s of %s simulated studies"
            .formatted(cells.size() - above.size(), cells.size()),
        "That is judged within the error of the simulation."
            + exceptions
            + " Where nothing differs, at most %s of runs report an edge."
                .formatted(
                    Math.round(
                            100
                                * cells.stream()
                                    .mapToDouble(cell -> Mean.of(cell.nulls(), ANY).value())
                                    .max()
                                    .orElseThrow())
                        + "%"));
  }

  private static String undirected(List<Cell> cells) {
    Cell narrow =
        cells.stream()
            .filter(cell -> cell.study().twist() == Study.Twist.NARROW_FILTER)
            .findFirst()
            .orElseThrow();
    return ("A narrow filter hides which way an influence runs, so the findings of such a cohort"
            + " are pairs of channels without a direction, and not edges. That was so in %s of"
            + " the runs filtered as fMRI. They found %s true pairs, and the rate of false ones"
            + " was **%s**, because a change also echoes in other pairs. Where nothing differs,"
            + " %s of runs report a pair.")
        .formatted(
            Table.percent(Mean.of(narrow.changed(), SimulatedCohorts.UNDIRECTED).value()),
            Table.fixed(Mean.of(narrow.changed(), SimulatedCohorts.TRUE_PAIRS).value(), 1),
            Mean.of(narrow.changed(), PAIR_RATE).text(3),
            Table.percent(Mean.of(narrow.nulls(), ANY + 1).value()));
  }

  private static Table edges(List<Cell> cells) {
    Table table =
        new Table(
            "Study",
            "People",
            "Series",
            "Change",
            "True edges",
            "Rate (nominal 0.1)",
            "Rate, either direction",
            "Nulls with any edge (nominal 0.1)",
            "Family-wise (nominal 0.05)");
    for (Cell cell : cells) {
      Study study = cell.study();
      table.row(
          study.twist().description,
          study.people(),
          study.shape(),
          Table.fixed(study.size(), 2),
          Table.fixed(Mean.of(cell.changed(), TRUE_EDGES).value(), 1),
          Mean.of(cell.changed(), EDGE_RATE).text(3),
          Table.fixed(Mean.of(cell.changed(), UNDIRECTED_RATE).value(), 3),
          Mean.of(cell.nulls(), ANY).text(3),
          Mean.of(cell.nulls(), ANY_FAMILY_WISE).text(3));
    }
    return table;
  }

  private static Table pairsAndBands(List<Cell> cells) {
    Table table =
        new Table(
            "Study",
            "People",
            "Family",
            "Rate (nominal 0.1)",
            "Nulls with any finding (nominal 0.1)",
            "Family-wise (nominal 0.05)");
    for (Cell cell : cells.stream().filter(it -> it.study().lags() > 1).toList()) {
      for (int family = 1; family <= 2; family++) {
        table.row(
            cell.study().twist().description,
            cell.study().people(),
            family == 1 ? "Pairs" : "Band changes",
            Mean.of(cell.changed(), family == 1 ? PAIR_RATE : BAND_RATE).text(3),
            Mean.of(cell.nulls(), ANY + family).text(3),
            Mean.of(cell.nulls(), ANY_FAMILY_WISE + family).text(3));
      }
    }
    return table;
  }
}
