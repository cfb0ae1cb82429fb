package org.diffgranger.io.internal.report;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.diffgranger.Edge;
import org.diffgranger.Fit;
import org.diffgranger.io.internal.display.Markup;
import org.diffgranger.io.internal.display.Text;
import org.diffgranger.io.internal.summary.EdgeColumn;
import org.diffgranger.io.internal.summary.Wording;

/** The report's tables of edges and of channels. */
final class ReportTables {
  /** More rows than this make a browser slow to sort. */
  private static final int MOST_EDGES = 2000;

  private static final int MOST_CHANNELS = 12;

  private ReportTables() {}

  static void edges(Markup page, Fit fit) {
    List<EdgeColumn> columns = EdgeColumn.of(fit);
    List<Edge> shown = fit.edges().subList(0, Math.min(MOST_EDGES, fit.edges().size()));
    page.open("div", "class", "tools")
        .empty(
            "input",
            "id",
            "filter",
            "type",
            "search",
            "placeholder",
            "Filter by channel",
            "aria-label",
            "Filter by channel")
        .element("span", "", "id", "matches", "role", "status");
    if (shown.size() < fit.edges().size()) {
      page.element(
          "span",
          "The strongest "
              + Text.count(shown.size())
              + " of "
              + Text.count(fit.edges().size(), "edge")
              + "; edges.csv has them all.");
    }
    page.close()
        .open("div", "class", "scroll")
        .open("table", "id", "edges")
        .open("thead")
        .open("tr");
    heading(page, "from", "The channel whose past does the predicting", "name");
    heading(page, "to", "The channel that is predicted", "name");
    heading(page, "lag", "How many steps later the effect arrives", "number");
    columns.forEach(column -> heading(page, column.name(), column.meaning(), "number"));
    heading(page, "higher in", "The series with the higher coefficient", "name");
    page.close().close().open("tbody");
    for (Edge edge : shown) {
      page.open("tr").element("td", edge.from()).element("td", edge.to());
      number(page, Integer.toString(edge.lag()), edge.lag());
      columns.forEach(
          column -> number(page, column.show(edge), column.value().applyAsDouble(edge)));
      String side = Wording.SIDES.get(edge.delta() > 0 ? 0 : 1);
      page.open("td").element("span", side, "class", "side " + side).close().close().trusted("\n");
    }
    page.close().close().close();
  }

  static void channels(Markup page, Fit fit) {
    Map<String, Tally> tallies = new LinkedHashMap<>();
    for (Edge edge : fit.edges()) {
      if (edge.from().equals(edge.to())) {
        tallies.computeIfAbsent(edge.from(), Tally::new).own++;
      } else {
        tallies.computeIfAbsent(edge.from(), Tally::new).outgoing++;
        tallies.computeIfAbsent(edge.to(), Tally::new).incoming++;
      }
    }
    // The sort is stable, so that ties go to the channel with the stronger edge.
    List<Tally> top =
        tallies.values().stream()
            .sorted(Comparator.comparingInt(Tally::total).reversed())
            .limit(MOST_CHANNELS)
            .toList();
    page.open("table", "id", "channels").open("thead").open("tr").element("th", "channel");
    for (String name : List.of("out", "in", "self", "edges")) {
      page.element("th", name, "class", "number");
    }
    page.element("th", "").close().close().open("tbody");
    for (Tally tally : top) {
      page.open("tr").element("td", tally.channel, "title", tally.channel);
      for (int count : new int[] {tally.outgoing, tally.incoming, tally.own, tally.total()}) {
        page.element("td", Text.count(count), "class", "number");
      }
      String width = Markup.coordinate(100.0 * tally.total() / top.get(0).total());
      page.open("td", "class", "bar")
          .element("div", "", "style", "width:" + width + "%")
          .close()
          .close();
    }
    page.close().close();
  }

  private static void heading(Markup page, String name, String meaning, String kind) {
    page.open("th", "class", kind, "scope", "col")
        .element("button", name, "title", meaning)
        .close();
  }

  private static void number(Markup page, String text, double value) {
    page.element("td", text, "class", "number", "data-value", Double.toString(value));
  }

  private static final class Tally {
    private final String channel;
    private int outgoing;
    private int incoming;
    private int own;

    Tally(String channel) {
      this.channel = channel;
    }

    int total() {
      return outgoing + incoming + own;
    }
  }
}
