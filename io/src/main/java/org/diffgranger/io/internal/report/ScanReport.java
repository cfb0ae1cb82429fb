package org.diffgranger.io.internal.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.diffgranger.ChangePoint;
import org.diffgranger.ScanResult;
import org.diffgranger.Warning;
import org.diffgranger.io.internal.display.Columns;
import org.diffgranger.io.internal.display.Markup;
import org.diffgranger.io.internal.display.Text;
import org.diffgranger.io.internal.figure.TimelineFigure;
import org.diffgranger.io.internal.json.ScanJson;
import org.diffgranger.io.internal.output.Content;
import org.diffgranger.io.internal.summary.Findings;
import org.diffgranger.io.internal.summary.Listing;
import org.diffgranger.io.internal.summary.Listings;
import org.diffgranger.io.internal.summary.Provenance;
import org.diffgranger.io.internal.summary.ScanFindings;
import org.diffgranger.io.internal.summary.Sentences;

/** What is said and written about a scan: when the network changed, and what changed then. */
public record ScanReport(ScanFindings findings, Provenance provenance) implements Publication {
  static final String TIMELINE = "timeline.svg";

  private static final double WIDE = 1080;
  private static final double NARROW = 360;
  private static final int MOST_ROWS = 12;
  private static final int MOST_PAIRS = 8;

  /** The largest changes are shown at once, and the next ones folded. */
  private static final int MOST_UNFOLDED = 3;

  private static final int MOST_NETWORKS = 20;

  private static final String ARROWS =
      "An arrow leads from the channel whose past does the predicting. " + Sentences.CONFIRMED;

  private static final String NEXT =
      "This command compares the stretches on the two sides of the largest change in full.";

  @Override
  public String text() {
    ScanResult result = findings.result();
    List<String> parts = new ArrayList<>();
    parts.add(Columns.wrap(findings.headline()) + Columns.wrap(findings.lead()));
    parts.add(Columns.align(cards().stream().map(it -> List.of(it.tag(), it.line())).toList(), 2));
    if (!result.changes().isEmpty()) {
      parts.add(findings.shownChanges().text(MOST_ROWS));
      ChangePoint largest = result.changes().get(0);
      findings.whatChanged(largest).ifPresent(found -> parts.add(whatChanged(largest, found)));
    }
    String order = result.changes().isEmpty() ? "" : ScanFindings.ORDER + " ";
    parts.add(Columns.wrap(order + findings.assurance()));
    if (!findings.next().isEmpty()) {
      parts.add("Next: " + Text.printable(Text.shellCommand(findings.next())) + "\n");
    }
    return String.join("\n", parts);
  }

  private String whatChanged(ChangePoint change, Findings found) {
    return Columns.wrap("At " + findings.words(change.row()) + ": " + verdict(change, found))
        + (found.changedPairs().isEmpty() ? "" : found.listings().changedPairs().text(MOST_PAIRS));
  }

  private String verdict(ChangePoint change, Findings found) {
    if (found.changedPairs().isEmpty()) {
      return "The tests name no pair of channels: the change may be spread thinly over many, or its"
          + " stretches may be too short. "
          + findings.stretches(change);
    }
    Sentences sentences = new Sentences(found);
    List<Warning> warnings = found.result().warnings();
    return String.join(
        " ", sentences.headline(warnings), sentences.lead(warnings), findings.stretches(change));
  }

  @Override
  public String html() {
    ScanResult result = findings.result();
    Page page = new Page(findings.headline());
    Markup markup = page.markup();
    page.header(
        findings.headline(),
        findings.lead(),
        provenance.warnings(),
        cards(),
        List.of(findings.assurance()));
    int traces = findings.timeline().traces().size();
    page.section(
        "Timeline",
        (traces < result.channels().size()
                ? "These are " + traces + " of the " + result.channels().size() + " channels. "
                : "")
            + "Each line marks a change, numbered by its size, and the shade is its probable range."
            + " Chance seldom takes the evidence above the dashed line. It rises"
            + " towards each change.",
        () -> {
          markup.open("figure", "class", "wide").trusted(picture()).close();
          markup.open("figure", "class", "narrow").trusted(timeline(NARROW)).close();
        });
    if (!result.changes().isEmpty()) {
      page.section(
          "Changes",
          ScanFindings.ORDER + " The p-value is a rank among shuffles, so clear changes share it.",
          () -> ReportTables.sortable(markup, "changes", findings.shownChanges()));
      networks(page);
    }
    page.provenance(provenance, List.of(Map.entry("Seed", "" + result.seed())), findings.backend());
    if (!findings.next().isEmpty()) {
      page.section(
          "Next",
          NEXT,
          () -> markup.element("pre", Text.shellCommand(findings.next()), "id", "next"));
    }
    return page.html();
  }

  private void networks(Page page) {
    int count = findings.result().fdr().isPresent() ? findings.result().changes().size() : 0;
    for (int k = 0; k < Math.min(MOST_UNFOLDED, count); k++) {
      int rank = k;
      page.section(title(rank), facts(rank), () -> network(page, rank));
    }
    if (count > MOST_UNFOLDED) {
      page.section(
          "Smaller changes",
          Listings.PAIRS + " has the pairs of every change.",
          () -> {
            for (int k = MOST_UNFOLDED; k < Math.min(MOST_NETWORKS, count); k++) {
              int rank = k;
              page.folded(title(rank) + ". " + facts(rank), () -> network(page, rank));
            }
          });
    }
  }

  private String title(int rank) {
    return (rank + 1) + ". At " + findings.words(findings.result().changes().get(rank).row());
  }

  private String facts(int rank) {
    ChangePoint change = findings.result().changes().get(rank);
    return "Size " + Text.number(change.size()) + ", probably " + findings.range(change) + ".";
  }

  private void network(Page page, int rank) {
    ChangePoint change = findings.result().changes().get(rank);
    Optional<Findings> found = findings.whatChanged(change);
    Markup markup = page.markup();
    markup.element(
        "p",
        found.map(it -> verdict(change, it)).orElse("Its stretches could not be compared."),
        "class",
        "sentence");
    if (found.isPresent() && !found.get().changedPairs().isEmpty()) {
      markup.open("div", "class", "beside one-change");
      markup.open("figure").trusted(new Figures(found.get()).network()).close();
      ReportTables.sortable(markup, "pairs-" + (rank + 1), found.get().listings().changedPairs());
      markup.close().element("p", ARROWS, "class", "hint guide");
    }
  }

  @Override
  public String picture() {
    return timeline(WIDE);
  }

  private String timeline(double width) {
    return new TimelineFigure(findings.result(), findings.timeline(), width).svg();
  }

  @Override
  public List<Listing<?>> listings() {
    return List.of(findings.changes(), findings.pairs());
  }

  @Override
  public Map<String, Object> json() {
    return ScanJson.of(findings, provenance);
  }

  @Override
  public Map<String, Content> files() {
    Map<String, Content> files = new LinkedHashMap<>();
    files.put(ResultFolder.REPORT, out -> out.write(html()));
    files.put(ScanFindings.CHANGES, findings.changes()::writeCsv);
    Listing<?> pairs = findings.pairs();
    if (!pairs.rows().isEmpty()) {
      files.put(pairs.file(), pairs::writeCsv);
    }
    files.put(TIMELINE, out -> out.write(picture()));
    files.put(ScanJson.FILE, out -> print(Form.JSON, out));
    return files;
  }

  private List<Page.Card> cards() {
    ScanResult result = findings.result();
    String source =
        provenance.inputs().stream()
            .findFirst()
            .map(
                it ->
                    it.selection()
                        + ": "
                        + Text.count(it.rows(), "row")
                        + (it.segments() > 1 ? " in " + Text.count(it.segments(), "segment") : ""))
            .orElse(Text.count(result.rows(), "row"));
    String name = provenance.inputs().isEmpty() ? "The series" : provenance.inputs().get(0).file();
    String rate =
        result.samplingRate().isPresent() && findings.timeline().at(0).date().isEmpty()
            ? " at " + Text.rate(result.samplingRate().getAsDouble())
            : "";
    String model =
        Text.count(result.channels().size(), "channel")
            + rate
            + ", "
            + Text.count(result.lags(), "lag");
    return List.of(
        new Page.Card("data", name, source),
        new Page.Card("scan", "VAR(" + result.lags() + ")", model));
  }
}
