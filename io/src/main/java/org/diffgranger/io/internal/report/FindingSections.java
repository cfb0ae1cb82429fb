package org.diffgranger.io.internal.report;

import java.util.List;
import org.diffgranger.ChannelSpectra;
import org.diffgranger.io.internal.display.Markup;
import org.diffgranger.io.internal.display.Text;
import org.diffgranger.io.internal.figure.Figure;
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

  /** {@code afterPairs} adds sections of the caller's own. */
  public static void add(Page page, Findings findings, Figures figures, Runnable afterPairs) {
    FindingSections sections = new FindingSections(page, findings, figures);
    if (!findings.changedPairs().isEmpty()) {
      sections.network();
    }
    if (findings.pairsAddToEdges()) {
      page.section(
          "Pairs",
          findings.directed() ? Sentences.PAIRS : new Sentences(findings).direction(),
          sections::pairs);
    }
    findings.result().channelSpectra().ifPresent(sections::channelsAlone);
    afterPairs.run();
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
    page.section(
        "Network",
        (findings.directed()
                ? "One arrow for each pair, from the dot at the channel whose past does the"
                    + " predicting to the channel that is predicted."
                : "One line for each pair.")
            + " Wider ones changed more. The colour is that of the side whose coefficient is"
            + " higher, at the lag that shows the change best."
            + (findings.result().leadLag().isPresent() ? " Solid ones are confirmed." : ""),
        () -> markup.open("figure", "id", "network").trusted(figures.network()).close());
    page.section(
        "Channels with most changes",
        findings.directed()
            ? "Changed pairs that leave a channel, reach it, or link it to its own past."
            : "Changed pairs that link a channel to another, or to its own past.",
        () -> ReportTables.channels(markup, findings.changedPairs(), findings.directed()));
    markup.close();
  }

  private void pairs() {
    List<Figure> map = figures.named("heatmap-pairs");
    markup.open("div", "class", map.isEmpty() ? "alone" : "beside");
    ReportTables.sortable(markup, "pairs", findings.listings().changedPairs());
    map.forEach(it -> markup.open("figure").trusted(it.svg()).close());
    markup.close();
  }

  private void channelsAlone(ChannelSpectra spectra) {
    List<ChannelSpectra.Channel> channels = Figures.mostDifferentFirst(spectra);
    long differing = channels.stream().filter(ChannelSpectra.Channel::differs).count();
    page.section(
        "Each channel alone",
        "Noise, hum or a loose electrode change a channel's own spectrum, and that can look like a"
            + " change of influence. The spectrum differs clearly in "
            + (differing == 0 ? "none" : Text.count(differing))
            + " of "
            + Text.count(channels.size(), "channel")
            + ". These differ most."
            + (findings.states().isEmpty()
                ? ""
                : " Each person's power in "
                    + String.join(" is divided by that in ", findings.states())
                    + "."),
        () -> {
          page.gallery(figures.named("channel-spectra"));
          page.folded("The power of every channel", () -> ReportTables.power(markup, channels));
        });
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
        () -> ReportTables.sortable(markup, "bands", findings.listings().bands()));
  }

  private void edges() {
    List<Figure> maps = figures.named("heatmap-lag");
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
        () -> ReportTables.sortable(markup, "edges", findings.listings().edges()));
  }
}
