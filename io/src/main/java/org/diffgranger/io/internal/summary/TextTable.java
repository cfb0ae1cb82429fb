package org.diffgranger.io.internal.summary;

import java.util.ArrayList;
import java.util.List;
import org.diffgranger.Edge;
import org.diffgranger.Fit;
import org.diffgranger.io.Analysis;
import org.diffgranger.io.internal.display.Columns;
import org.diffgranger.io.internal.display.Text;

/** The result as a terminal shows it. */
public final class TextTable {
  private static final int MOST_ROWS = 100;

  private TextTable() {}

  public static String of(Analysis analysis) {
    Wording wording = new Wording(analysis);
    StringBuilder out = new StringBuilder(Columns.wrap(wording.finding())).append('\n');
    out.append(
        Columns.align(
            List.of(
                List.of("first", wording.source(0)),
                List.of("second", wording.source(1)),
                List.of("fit", wording.model())),
            2));
    out.append('\n');
    if (!analysis.fit().edges().isEmpty()) {
      out.append(edges(analysis.fit())).append('\n');
      out.append(Columns.wrap(Wording.DIRECTION + " " + wording.sign()));
    }
    return out.append(Columns.wrap(wording.assurance())).toString();
  }

  private static String edges(Fit fit) {
    List<EdgeColumn> columns = EdgeColumn.of(fit);
    List<String> header = new ArrayList<>(List.of("from", "", "to", "lag"));
    columns.forEach(column -> header.add(column.name()));
    header.add("higher in");
    List<List<String>> rows = new ArrayList<>(List.of(header));
    int hidden = Math.max(0, fit.edges().size() - MOST_ROWS);
    for (Edge edge : fit.edges().subList(0, fit.edges().size() - hidden)) {
      List<String> row =
          new ArrayList<>(List.of(edge.from(), "->", edge.to(), Integer.toString(edge.lag())));
      columns.forEach(column -> row.add(column.show(edge)));
      row.add(Wording.SIDES.get(edge.delta() > 0 ? 0 : 1));
      rows.add(row);
    }
    return Columns.align(rows, 3)
        + (hidden == 0
            ? ""
            : "  and " + Text.count(hidden, "weaker edge") + ": --format csv lists them all\n");
  }
}
