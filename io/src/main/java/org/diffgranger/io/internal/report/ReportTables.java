package org.diffgranger.io.internal.report;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.diffgranger.ChannelSpectra;
import org.diffgranger.OpenChange;
import org.diffgranger.PairChange;
import org.diffgranger.io.internal.display.Markup;
import org.diffgranger.io.internal.display.Text;
import org.diffgranger.io.internal.summary.Field;
import org.diffgranger.io.internal.summary.Listing;
import org.diffgranger.io.internal.summary.Listings;
import org.diffgranger.io.internal.summary.Sentences;

/** The tables of a report. */
public final class ReportTables {
  /** More rows than this make a browser slow to sort. */
  private static final int MOST_ROWS = 2000;

  private static final int MOST_CHANNELS = 12;

  private ReportTables() {}

  /** A table that the reader can sort by any column, and filter by channel. */
  public static <T> void sortable(Markup page, String id, Listing<T> listing) {
    List<T> shown = listing.rows().subList(0, Math.min(MOST_ROWS, listing.rows().size()));
    String filter = "Filter by name";
    page.open("div", "class", "listing")
        .open("div", "class", "tools")
        .empty("input", "type", "search", "placeholder", filter, "aria-label", filter)
        .element("span", Text.count(shown.size(), "row"), "role", "status");
    if (shown.size() < listing.rows().size()) {
      page.element(
          "span",
          "The strongest "
              + Text.count(shown.size())
              + " of "
              + Text.count(listing.rows().size())
              + "; "
              + listing.file()
              + " has them all.");
    }
    page.close().open("div", "class", "scroll").open("table", "id", id).open("thead").open("tr");
    List<Field<T>> columns = listing.shownColumns();
    for (Field<T> field : columns) {
      boolean numeric = field.kind() == Field.Kind.NUMBER || field.kind() == Field.Kind.WHOLE;
      page.open("th", "class", numeric ? "number" : "name", "scope", "col")
          .element("button", field.name(), "title", field.meaning())
          .close();
    }
    page.close().close().open("tbody");
    for (T row : shown) {
      page.open("tr");
      columns.forEach(field -> cell(page, field, row));
      page.close().trusted("\n");
    }
    page.close().close().close().close();
  }

  /** A row for each change, with its candidates in words. */
  static void openChanges(Markup page, List<OpenChange> changes) {
    List<Field<OpenChange>> fields =
        List.of(
            Field.text("from one of", "The candidates, likeliest first", Sentences::candidates),
            Field.text("to", "The channel that is predicted", OpenChange::to),
            Field.number(
                "q_value", "For no change among them", OpenChange::qValue, Text::probability));
    sortable(page, "open", new Listing<>("change", Listings.OPEN_CHANGES, fields, changes));
  }

  static void power(Markup page, List<ChannelSpectra.Channel> channels) {
    List<Field<ChannelSpectra.Channel>> fields =
        List.of(
            Field.text("channel", "Its name", ChannelSpectra.Channel::name),
            Field.number(
                "power, second ÷ first",
                "The ratio of its variances",
                ChannelSpectra.Channel::powerRatio,
                Text::number),
            Field.flag("spectrum differs", "By a clear margin", it -> Optional.of(it.differs())));
    sortable(page, "power", new Listing<>("channel", "The stored result", fields, channels));
  }

  static void channels(Markup page, List<PairChange> pairs, boolean directed) {
    Map<String, Tally> tallies = new LinkedHashMap<>();
    for (PairChange pair : pairs) {
      if (pair.from().equals(pair.to())) {
        tallies.computeIfAbsent(pair.from(), Tally::new).own++;
      } else {
        tallies.computeIfAbsent(pair.from(), Tally::new).outgoing++;
        tallies.computeIfAbsent(pair.to(), Tally::new).incoming++;
      }
    }
    // The sort is stable, so that ties go to the channel with the stronger pair.
    List<Tally> top =
        tallies.values().stream()
            .sorted(Comparator.comparingInt(Tally::total).reversed())
            .limit(MOST_CHANNELS)
            .toList();
    page.open("table", "id", "channels").open("thead").open("tr").element("th", "channel");
    for (String name :
        directed ? List.of("out", "in", "self", "pairs") : List.of("others", "self", "pairs")) {
      page.element("th", name, "class", "number");
    }
    page.element("th", "").close().close().open("tbody");
    for (Tally tally : top) {
      page.open("tr").element("td", tally.channel, "title", tally.channel);
      int[] counts =
          directed
              ? new int[] {tally.outgoing, tally.incoming, tally.own, tally.total()}
              : new int[] {tally.outgoing + tally.incoming, tally.own, tally.total()};
      for (int count : counts) {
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

  private static <T> void cell(Markup page, Field<T> field, T row) {
    String text = field.shown().apply(row);
    Object value = Objects.requireNonNullElse(field.value().apply(row), Double.POSITIVE_INFINITY);
    switch (field.kind()) {
      case TEXT, STORED -> page.element("td", text);
      case NUMBER, WHOLE -> {
        // Java 17's own digits take several times as long.
        Object exact = value instanceof Double number ? NumberOutput.toString(number, true) : value;
        page.element("td", text, "class", "number", "data-value", exact);
      }
      case FLAG ->
          page.open("td")
              .element("span", text, "class", value.equals(1) ? "side yes" : "hint")
              .close();
      case SIDE -> page.open("td").element("span", text, "class", "side " + value).close();
    }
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
