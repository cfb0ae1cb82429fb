package org.diffgranger.simulations.filtered;

import static org.diffgranger.simulations.report.Table.percent;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.diffgranger.InvalidInputException;
import org.diffgranger.Series;
import org.diffgranger.io.Recordings;
import org.diffgranger.io.internal.table.Remarks;
import org.diffgranger.io.internal.text.StringTable;
import org.diffgranger.simulations.report.Table;
import org.diffgranger.simulations.run.Mean;
import org.diffgranger.simulations.run.Run;

/** Real resting scans, each of which is compared with itself: its first half against its second. */
record Scans(List<Series> scans) {
  private static final int MOST_LAGS = 2;

  /** The files that the folder's {@code subjects.csv} lists, with their regions in rows. */
  static Scans read(Path folder) {
    Path list = folder.resolve("subjects.csv");
    if (!Files.isRegularFile(list)) {
      throw new InvalidInputException(
          folder + " has no subjects.csv. --adhd takes the folder that holds it.");
    }
    StringTable table = StringTable.read(list, new Remarks());
    int column = table.names().indexOf("file");
    if (column < 0 || table.rows().isEmpty()) {
      throw new InvalidInputException(list + " lists no scans in a column named \"file\".");
    }
    Recordings loader = Recordings.loader().transposed(true);
    return new Scans(
        table.rows().stream()
            .map(row -> loader.read(folder.resolve(row.cells().get(column))))
            .toList());
  }

  Table halves(Run run) {
    Table table =
        new Table(
            "Procedure",
            "Lags",
            "Scans",
            "Rows counted",
            "Median edges",
            "Mean",
            "Most",
            "Scans with an edge");
    for (int lags = 1; lags <= MOST_LAGS; lags++) {
      List<double[]> results = new ArrayList<>();
      for (Series scan : run.quick() ? scans.subList(0, 1) : scans) {
        results.add(halves(run, scan.toArray(), lags));
      }
      addRow(table, "Tests", lags, results, Procedures.TEST_EDGES);
      addRow(table, "Default fit", lags, results, Procedures.FIT_EDGES);
    }
    return table;
  }

  private static double[] halves(Run run, double[][] rows, int lags) {
    Series first = Series.of(Arrays.copyOfRange(rows, 0, rows.length / 2));
    Series second = Series.of(Arrays.copyOfRange(rows, rows.length / 2, rows.length));
    String cell =
        "halves of scan " + Integer.toHexString(Arrays.deepHashCode(rows)) + ", p = " + lags;
    return run.replicates(cell, 1, seed -> Procedures.onNull(first, second, lags, true)).get(0);
  }

  private static void addRow(
      Table table, String procedure, int lags, List<double[]> results, int position) {
    DescriptiveStatistics edges =
        new DescriptiveStatistics(results.stream().mapToDouble(r -> r[position]).toArray());
    table.row(
        procedure,
        lags,
        results.size(),
        percent(Mean.of(results, Procedures.SHARE_OF_ROWS).value()),
        Table.fixed(edges.getPercentile(50), 1),
        Table.fixed(edges.getMean(), 2),
        Table.fixed(edges.getMax(), 0),
        results.stream().filter(r -> r[position] > 0).count());
  }
}
