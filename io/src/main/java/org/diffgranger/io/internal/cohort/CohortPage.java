package org.diffgranger.io.internal.cohort;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.diffgranger.Backend;
import org.diffgranger.CohortResult;
import org.diffgranger.CohortResult.Person;
import org.diffgranger.io.internal.display.Markup;
import org.diffgranger.io.internal.display.Text;
import org.diffgranger.io.internal.figure.PeopleFigure;
import org.diffgranger.io.internal.output.Content;
import org.diffgranger.io.internal.report.Figures;
import org.diffgranger.io.internal.report.FindingSections;
import org.diffgranger.io.internal.report.Page;
import org.diffgranger.io.internal.summary.Findings;
import org.diffgranger.io.internal.summary.Sentences;

/** The report of a cohort, from top to bottom. */
public final class CohortPage {
  private static final int MOST_PANELS = 12;
  private static final int MOST_BAND_PANELS = 4;
  private static final int FARTHEST_SHOWN = 8;
  private static final int MOST_OUTLIERS_SHOWN = 50;

  private final CohortRun run;
  private final CohortResult result;
  private final CohortWording wording;
  private final Findings findings;
  private final Figures figures;
  private final String distances;

  /** Empty if nothing was found. */
  private final String values;

  public CohortPage(CohortRun run) {
    this.run = run;
    result = run.result();
    wording = new CohortWording(run);
    findings = wording.findings();
    figures = new Figures(findings, List.of());
    List<Measure> bands = Measure.ofBands(result).stream().limit(MOST_BAND_PANELS).toList();
    List<PeopleFigure.Panel> panels =
        Stream.concat(
                Measure.ofEdges(result).stream().limit(MOST_PANELS - bands.size()), bands.stream())
            .map(this::panel)
            .toList();
    PeopleFigure figure = new PeopleFigure(findings.labels(), result.paired());
    values = panels.isEmpty() ? "" : figure.svg(panels);
    distances =
        figure.svg(List.of(panel("Distance from the cohort", "standardised", Person::distance)));
  }

  /** The SVG documents, by the names of their files. */
  Map<String, Content> figures() {
    Map<String, Content> files = figures.byFileName();
    if (!values.isEmpty()) {
      files.put("people-values.svg", Content.of(values));
    }
    files.put("people-distance.svg", Content.of(distances));
    return files;
  }

  public String html() {
    Sentences sentences = new Sentences(findings);
    Page page = new Page(result.firstLabel() + " against " + result.secondLabel());
    page.header(
        sentences.headline(run.warnings()),
        List.of(sentences.lead(run.warnings()), wording.assurance()),
        run.warnings().size(),
        List.of(
            new Page.Card("first", result.firstLabel(), wording.side(result.firstLabel())),
            new Page.Card("second", result.secondLabel(), wording.side(result.secondLabel())),
            new Page.Card("design", wording.design(), wording.model())));
    FindingSections.add(page, findings, figures, () -> people(page));
    page.warnings(run.warnings());
    page.provenance(run.command(), facts());
    return page.html();
  }

  private void people(Page page) {
    if (!values.isEmpty()) {
      page.section(
          "Each person",
          "Everyone's coefficient or gain for the findings with the smallest p-values, before any"
              + " adjustment. The findings were chosen for differing, so they overstate their size."
              + " "
              + CohortFolder.PEOPLE
              + " has the values.",
          () -> page.gallery(List.of(values)));
    }
    long outliers = result.people().stream().filter(Person::outlier).count();
    page.section(
        "Outliers",
        "How far each person's whole network lies from the cohort's. "
            + (outliers == 0
                ? "No one is far beyond the others."
                : "Outliers stay in the tests. Look at their recordings for artefacts."),
        () -> {
          page.markup().open("div", "class", "beside");
          farthest(
              page.markup(), Math.max(FARTHEST_SHOWN, Math.min(outliers, MOST_OUTLIERS_SHOWN)));
          page.markup().open("figure").trusted(distances).close().close();
        });
  }

  private void farthest(Markup markup, long count) {
    markup.open("table", "id", "people").open("thead").open("tr");
    markup.element("th", "subject").element("th", "label");
    markup.element("th", "rows", "class", "number").element("th", "distance", "class", "number");
    markup.element("th", "").close().close().open("tbody");
    result.people().stream()
        .sorted(Comparator.comparingDouble(person -> -person.distance()))
        .limit(count)
        .forEach(
            person ->
                markup
                    .open("tr")
                    .element("td", person.subject())
                    .element("td", person.label())
                    .element("td", Text.count(person.rows()), "class", "number")
                    .element("td", Text.number(person.distance()), "class", "number")
                    .element("td", person.outlier() ? "outlier" : "")
                    .close());
    markup.close().close();
  }

  private PeopleFigure.Panel panel(Measure measure) {
    return panel(
        Text.shortened(measure.from(), 10) + " → " + Text.shortened(measure.to(), 10),
        Text.shortened(measure.within(), 12) + ", q = " + Text.probability(measure.qValue()),
        measure.value());
  }

  private PeopleFigure.Panel panel(String title, String detail, ToDoubleFunction<Person> value) {
    return new PeopleFigure.Panel(
        title, detail, dots(result.firstLabel(), value), dots(result.secondLabel(), value));
  }

  private List<PeopleFigure.Dot> dots(String label, ToDoubleFunction<Person> value) {
    return result.people().stream()
        .filter(person -> person.label().equals(label))
        .map(it -> new PeopleFigure.Dot(it.subject(), value.applyAsDouble(it), it.outlier()))
        .toList();
  }

  private List<Map.Entry<String, String>> facts() {
    List<Map.Entry<String, String>> facts = new ArrayList<>();
    if (!run.table().isEmpty()) {
      facts.add(Map.entry("Table", run.table()));
    }
    run.notes().forEach(note -> facts.add(Map.entry("Note", note)));
    facts.add(Map.entry("Networks", "One for each person and label, estimated without the labels"));
    facts.add(Map.entry("Test", wording.test()));
    result
        .familyWise()
        .map(it -> Text.count(it.permutations()) + ", from the seed " + it.seed())
        .ifPresent(text -> facts.add(Map.entry("Permutations", text)));
    run.seconds().ifPresent(time -> facts.add(Map.entry("Time", Text.number(time) + " s")));
    Backend backend = result.backend();
    facts.add(
        Map.entry(
            "Software",
            "diffgranger %s; kernels: %s; BLAS: %s"
                .formatted(backend.version(), backend.kernels(), backend.blas())));
    return facts;
  }
}
