package org.diffgranger.io.internal.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.diffgranger.Fit;
import org.diffgranger.Tuning;
import org.diffgranger.Warning;
import org.diffgranger.io.Analysis;
import org.diffgranger.io.internal.display.Markup;
import org.diffgranger.io.internal.display.Text;
import org.diffgranger.io.internal.summary.Wording;

/** The report, from top to bottom. It fetches nothing, and reads well without its script. */
public final class ReportPage {
  private static final String NOTHING_EXTERNAL =
      "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'";

  private final Analysis analysis;
  private final Fit fit;
  private final Wording wording;
  private final Markup page = new Markup();

  private ReportPage(Analysis analysis) {
    this.analysis = analysis;
    fit = analysis.fit();
    wording = new Wording(analysis);
  }

  public static String html(Analysis analysis) {
    return html(analysis, Figures.of(analysis.fit()));
  }

  static String html(Analysis analysis, Figures figures) {
    return new ReportPage(analysis).build(figures);
  }

  private String build(Figures figures) {
    page.trusted("<!DOCTYPE html>\n")
        .open("html", "lang", "en")
        .open("head")
        .empty("meta", "charset", "utf-8")
        .empty("meta", "name", "viewport", "content", "width=device-width, initial-scale=1")
        .empty("meta", "http-equiv", "Content-Security-Policy", "content", NOTHING_EXTERNAL)
        .element("title", wording.label(0) + " against " + wording.label(1) + " · diffgranger")
        .open("style")
        .trusted(resource("report.css"))
        .close()
        .close()
        .open("body")
        .open("main");
    finding();
    network(figures.network());
    if (!fit.edges().isEmpty()) {
      gallery(
          "Changes at each lag",
          "Rows are sources and columns are targets. In white cells no change was found.",
          figures.heatMaps());
      section("Edges", Wording.DIRECTION + " " + wording.sign());
      ReportTables.edges(page, fit);
      page.close();
    }
    if (!figures.tuningCurves().isEmpty()) {
      gallery("Tuning", "The values that were tried, and how each scored.", figures.tuningCurves());
    }
    warnings();
    provenance();
    return page.close().open("script").trusted(resource("report.js")).finish();
  }

  private void finding() {
    page.open("header").element("h1", wording.finding());
    String lead =
        fit.edges().isEmpty()
            ? "That does not show that nothing changed: a change may be too small for this much"
                + " data."
            : wording.strongest();
    page.element("p", lead + " " + wording.assurance(), "class", "lead");
    if (!analysis.warnings().isEmpty()) {
      int warnings = analysis.warnings().size();
      String count = warnings == 1 ? "warning" : Text.count(warnings, "warning");
      page.element(
          "a",
          "Read the " + count + " before relying on this",
          "href",
          "#warnings",
          "class",
          "alert");
    }
    page.open("div", "class", "cards");
    for (int side = 0; side < 2; side++) {
      String name = Wording.SIDES.get(side);
      card(name, "side " + name, wording.label(side), wording.source(side));
    }
    card("fit", "side", "VAR(" + fit.lags() + ")", wording.model());
    page.close().close();
  }

  private void card(String tag, String style, String title, String detail) {
    page.open("div").open("p").element("span", tag, "class", style).text(" ");
    page.element("strong", title).close().element("p", detail, "class", "hint").close();
  }

  private void network(String svg) {
    page.open("div", "class", "overview");
    section(
        "Network",
        fit.edges().isEmpty()
            ? "No change was found."
            : "Arrows run from the channel whose past does the predicting to the channel that is"
                + " predicted. Wider arrows changed more.");
    page.open("figure", "id", "network").trusted(svg).close().close();
    if (!fit.edges().isEmpty()) {
      section(
          "Channels with most changes",
          "Changed edges that leave a channel, reach it, or link it to its own past.");
      ReportTables.channels(page, fit);
      page.close();
    }
    page.close();
  }

  private void gallery(String title, String hint, List<String> figures) {
    section(title, hint);
    page.open("div", "class", "gallery");
    figures.forEach(svg -> page.open("figure").trusted(svg).close());
    page.close().close();
  }

  private void warnings() {
    page.open("section", "id", "warnings").element("h2", "Warnings");
    if (analysis.warnings().isEmpty()) {
      page.element("p", "None.", "class", "hint");
    }
    for (Warning warning : analysis.warnings()) {
      page.open("p", "class", "warning").element("strong", warning.code());
      page.text(" " + warning.message()).close();
    }
    page.close();
  }

  private void provenance() {
    section("How this was made", "Granger influence is prediction, not proof of cause.");
    if (!analysis.command().isEmpty()) {
      page.element("pre", Text.shellCommand(analysis.command()), "id", "command");
    }
    page.open("dl");
    analysis.notes().forEach(note -> fact("Note", note));
    fact(
        "Rows",
        Text.count(fit.firstRows())
            + " of the first series and "
            + Text.count(fit.secondRows())
            + " of the second were predicted from their past");
    if (fit.settings().fdr().isEmpty()) {
      fact(
          "Tuning",
          (fit.settings().tuning() == Tuning.EBIC ? "Extended" : "Approximate")
              + " BIC, for any penalty that was not fixed");
    }
    if (!fit.convergence().byStage().isEmpty()) {
      String stages =
          fit.convergence().byStage().entrySet().stream()
              .map(stage -> stage.getKey() + " " + Text.number(stage.getValue()))
              .collect(Collectors.joining(", "));
      fact(
          "Convergence",
          "Worst relative violation: "
              + stages
              + " (tolerance "
              + Text.brief(fit.settings().tolerance())
              + ")");
    }
    if (analysis.fitSeconds().isPresent()) {
      fact(
          "Time",
          Text.number(analysis.readSeconds().orElse(0))
              + " s to read, "
              + Text.number(analysis.fitSeconds().getAsDouble())
              + " s to fit");
    }
    fact(
        "Software",
        "diffgranger "
            + fit.backend().version()
            + "; kernels: "
            + fit.backend().kernels()
            + "; BLAS: "
            + fit.backend().blas());
    page.close().close();
  }

  private void section(String title, String hint) {
    page.trusted("\n").open("section").element("h2", title).element("p", hint, "class", "hint");
  }

  private void fact(String name, String value) {
    page.element("dt", name).element("dd", value);
  }

  private static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(ReportPage.class.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
