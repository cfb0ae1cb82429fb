package org.diffgranger.simulations.filtered;

import static org.diffgranger.simulations.report.Table.percent;

import java.nio.file.Path;
import java.util.Optional;
import org.diffgranger.simulations.report.Section;
import org.diffgranger.simulations.report.Table;
import org.diffgranger.simulations.run.Experiment;
import org.diffgranger.simulations.run.Run;

/** False and true edges in filtered series, where the pass band has to be found from the data. */
public final class FilteredData implements Experiment {
  private final Optional<Scans> scans;

  /** {@code folder} holds real scans, which are read at once. */
  public FilteredData(Optional<Path> folder) {
    scans = folder.map(Scans::read);
  }

  @Override
  public Section run(Run run) {
    int count = run.quick() ? 2 : 200;
    FilteredNulls nulls = FilteredNulls.run(run, count);
    FilteredChanges changes = FilteredChanges.run(run, count);
    int planted = FilteredChanges.CHANNELS / 2;
    Section section =
        new Section(
                "Filtered series",
                "An edge in at most " + percent(nulls.mostRuns()) + " of null runs",
                "That is the worst cell of the tests, whose nominal rate is 10%; the default fit"
                    + " averages at most "
                    + Table.fixed(nulls.mostEdges(), 2)
                    + " false edges. Of "
                    + planted
                    + " planted changes the tests find at least "
                    + Table.fixed(changes.fewestTrue(), 1)
                    + ", beside at most "
                    + Table.fixed(changes.mostOthers(), 1)
                    + " other edges.")
            .text(
                "Each simulated row has "
                    + count
                    + " replicates of d channels and n scans, taken every two seconds. The tests"
                    + " run at q = 0.1, and no procedure is told the filter. "
                    + Filter.DESCRIPTION)
            .text("### Nothing differs")
            .text(
                "Both series come from one model, so every edge is false. A"
                    + " finding is an edge, a pair, or a change whose source stays open. The rows"
                    + " counted are the independent ones in the pass band that was found.")
            .table("nulls", nulls.table())
            .text("### Planted changes")
            .text(
                "This is the persistent design at d = "
                    + FilteredChanges.CHANNELS
                    + " and n = "
                    + FilteredChanges.ROWS
                    + ", with "
                    + planted
                    + " changes, fitted at one lag. Each cell gives the mean number of planted"
                    + " edges and of other edges. A filtered VAR is no VAR of finite order, so some"
                    + " of the others are real changes of the best one-lag model. The last column"
                    + " has the pass band and the blocks turned off.")
            .table("changes", changes.table());
    scans.ifPresent(
        real ->
            section
                .text("### The halves of real scans")
                .text(
                    "The first half of each resting scan is compared with its second half. The"
                        + " scans are from the CNI 2019 challenge (Schirmer et al., 2021), and are"
                        + " band-passed to 0.01–0.1 Hz. A child may move or doze during a scan, so"
                        + " not every edge need be false.")
                .table("halves", real.halves(run)));
    return section;
  }
}
