package org.diffgranger.io.internal.report;

import java.util.List;
import org.diffgranger.io.internal.display.Markup;
import org.diffgranger.io.internal.summary.Findings;
import org.diffgranger.io.internal.summary.Sentences;

/** The sections of a report that show its findings, from the broadest to the finest. */
public final class FindingSections {
  private static final int MOST_SENTENCES = 10;

  /** More maps than this would bury what follows them. */
  private static final int MOST_MAPS_UNFOLDED = 3;

  private final Page page;
  private final Markup markup;
  private final Findings findings;
  private final Figures figures;

  private FindingSections(Page page, Findings findings, Figures figures) {
    this.page = page;
    this.findings = findings;
    this.figures = figures;
    markup = page.markup();
  }

  public static void add(Page page, Findings findings, Figures figures) {
    add(page, findings, figures, () -> {});
  }

  /** {@code afterNetwork} adds sections of the caller's own, below the first. */
  public static void add(Page page, Findings findings, Figures figures, Runnable afterNetwork) {
    FindingSections sections = new FindingSections(page, findings, figures);
    if (!findings.changedPairs().isEmpty()) {
      sections.network();
    }
    afterNetwork.run();
    if (findings.pairsAddToEdges()) {
      page.section("Pairs", Sentences.PAIRS, sections::pairs);
    }
    if (!findings.bands().isEmpty()) {
      sections.bands();
    }
    if (!findings.openChanges().isEmpty()) {
      page.section(
          "Changes whose source stays open",
          Sentences.OPEN_CHANGES,
          () -> ReportTables.openChanges(page.markup(), findings.openChanges()));
    }
    if (!findings.edges().isEmpty()) {
      sections.edges();
    }
    if (!figures.named("tuning").isEmpty()) {
      page.section(
          "Tuning",
          "The values that were tried, and how each scored.",
          () -> page.gallery(figures.named("tuning")));
    }
  }

  private void network() {
    markup.open("div", "class", "overview");
    String network = figures.named("network.svg").get(0);
    page.section(
        "Network",
        "One arrow for each pair, from the dot at the channel whose past does the predicting"
            + " to the channel that is predicted. Wider arrows changed more.",
        () -> markup.open("figure", "id", "network").trusted(network).close());
    page.section(
        "Channels with most changes",
        "Changed pairs that leave a channel, reach it, or link it to its own past.",
        () -> ReportTables.channels(markup, findings.changedPairs()));
    markup.close();
  }

  private void pairs() {
    List<String> map = figures.named("heatmap-pairs");
    markup.open("div", "class", map.isEmpty() ? "alone" : "beside");
    ReportTables.sortable(markup, "pairs", findings.changedPairListing());
    map.forEach(svg -> markup.open("figure").trusted(svg).close());
    markup.close();
  }

  private void bands() {
    String gain = "A pair's gain says how strongly one channel passes a frequency on to the other.";
    if (findings.bandChanges().isEmpty()) {
      page.section("Bands", gain + " No change of gain was found in any band.", () -> {});
    } else {
      page.section("Bands", gain + " Widths compare within a network only.", this::bandChanges);
    }
    if (!figures.named("spectra").isEmpty()) {
      page.section(
          "Gain spectra",
          "The leading pairs, in standardised units. Each panel has its own scale of gain.",
          () -> page.gallery(figures.named("spectra")));
    }
  }

  private void bandChanges() {
    markup.open("ul", "class", "sentences");
    new Sentences(findings).bands(MOST_SENTENCES).forEach(line -> markup.element("li", line));
    markup.close().open("div", "class", "networks");
    page.gallery(figures.named("network-band"));
    markup.close();
    page.folded(
        "Every change of gain",
        () -> ReportTables.sortable(markup, "bands", findings.bandListing()));
  }

  private void edges() {
    List<String> maps = figures.named("heatmap-lag");
    page.section(
        "Changes at each lag",
        "Rows are sources and columns are targets. In white cells no edge was found.",
        () -> {
          if (maps.size() <= MOST_MAPS_UNFOLDED) {
            page.gallery(maps);
          } else {
            page.folded("The maps of all " + maps.size() + " lags", () -> page.gallery(maps));
          }
        });
    page.section(
        "Edges",
        Sentences.DIRECTION + " " + new Sentences(findings).sign(),
        () -> ReportTables.sortable(markup, "edges", findings.edgeListing()));
  }
}
