package org.diffgranger.io.internal.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.diffgranger.Backend;
import org.diffgranger.Procedure;
import org.diffgranger.Result;
import org.diffgranger.Warning;
import org.diffgranger.io.internal.output.Content;
import org.diffgranger.io.internal.summary.Findings;
import org.diffgranger.io.internal.summary.Listing;
import org.diffgranger.io.internal.summary.Listings;
import org.diffgranger.io.internal.summary.Provenance;
import org.diffgranger.io.internal.summary.Sentences;
import org.diffgranger.io.internal.summary.TextTable;

/** The road from any {@link Result} to its text, its page and its files. */
public abstract class ComparisonReport implements Publication {
  private final Findings findings;
  private final Provenance provenance;
  private final Backend backend;

  ComparisonReport(Findings findings, Provenance provenance, Backend backend) {
    this.findings = findings;
    this.provenance = provenance;
    this.backend = backend;
  }

  /** The first side, the second, and the model. */
  abstract List<Page.Card> cards();

  /** How far the findings can be trusted. */
  abstract String assurance();

  /** Names and values for the foot of the page. */
  abstract List<Map.Entry<String, String>> facts();

  /** Adds the files that only this kind of result has. */
  abstract void addFiles(Map<String, Content> files);

  /** Adds the sections that only this kind of result has. */
  void addSections(Page page, Figures figures) {}

  Figures figures() {
    return new Figures(findings);
  }

  public Findings findings() {
    return findings;
  }

  @Override
  public Provenance provenance() {
    return provenance;
  }

  @Override
  public String text() {
    List<List<String>> facts =
        cards().stream().map(card -> List.of(card.tag(), card.line())).toList();
    String trust = assurance() + new Sentences(findings).leadLag();
    return TextTable.of(findings, provenance.warnings(), facts, trust);
  }

  @Override
  public String html() {
    return html(figures());
  }

  @Override
  public String picture() {
    return figures().network();
  }

  @Override
  public Map<String, Content> files() {
    Figures figures = figures();
    Listings listings = findings.listings();
    Map<String, Content> files = new LinkedHashMap<>();
    files.put(ResultFolder.REPORT, out -> out.write(html(figures)));
    files.put(Listings.EDGES, listings.edges()::writeCsv);
    if (!findings.allEdges().isEmpty()) {
      files.put(Listings.ALL_EDGES, listings.allEdges()::writeCsv);
    }
    addFiles(files);
    files.putAll(figures.byFileName());
    return files;
  }

  @Override
  public List<Listing<?>> listings() {
    Listings all = findings.listings();
    return findings.directed()
        ? List.of(all.edges(), all.pairs(), all.bands(), all.openChanges(), all.allEdges())
        : List.of(all.pairs(), all.edges(), all.bands(), all.openChanges(), all.allEdges());
  }

  private String html(Figures figures) {
    Sentences sentences = new Sentences(findings);
    List<Warning> warnings = provenance.warnings();
    List<String> guide = new ArrayList<>(List.of(assurance() + sentences.leadLag()));
    if (findings.procedure() == Procedure.TESTS) {
      guide.add(Sentences.P_AND_Q + " " + Sentences.CONFIRMED);
    }
    Page page = new Page(String.join(" against ", findings.labels()));
    page.header(sentences.headline(warnings), sentences.lead(warnings), warnings, cards(), guide);
    FindingSections.add(page, findings, figures, () -> addSections(page, figures));
    page.provenance(provenance, facts(), backend);
    return page.html();
  }
}
