package org.diffgranger.io.internal.report;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.diffgranger.CohortResult;
import org.diffgranger.CohortResult.Person;
import org.diffgranger.io.internal.display.Text;
import org.diffgranger.io.internal.figure.PeopleFigure;
import org.diffgranger.io.internal.summary.Listing;
import org.diffgranger.io.internal.summary.Listings;
import org.diffgranger.io.internal.summary.Measure;

/**
 * The table, the figures and the sections that show a cohort's people one by one.
 *
 * @param labels the names of the two sides
 */
record PeopleSections(CohortResult result, List<String> labels) {
  private static final int MOST_PANELS = 12;
  private static final int MOST_BAND_PANELS = 4;

  /** A row for each person under each of their labels, and a column for each leading finding. */
  Listing<Person> listing() {
    return Listings.people(
        result.people(),
        this::side,
        Stream.concat(Measure.ofEdges(result).stream(), Measure.ofBands(result).stream()).toList());
  }

  Figures drawnInto(Figures figures) {
    List<Measure> bands = Measure.ofBands(result).stream().limit(MOST_BAND_PANELS).toList();
    List<Measure> leading =
        Stream.concat(
                Measure.ofEdges(result).stream().limit(MOST_PANELS - bands.size()), bands.stream())
            .toList();
    PeopleFigure figure = new PeopleFigure(labels, result.paired());
    if (!leading.isEmpty() && result.directed()) {
      figures.add(
          "people-values.svg", () -> figure.draw(leading.stream().map(this::panel).toList()));
    }
    figures.add(
        "people-distance.svg",
        () ->
            figure.draw(
                List.of(panel("Distance from the cohort", "standardised", Person::distance))));
    return figures;
  }

  void add(Page page, Figures figures) {
    if (!figures.named("people-values").isEmpty()) {
      page.section(
          "Each person",
          "Everyone's coefficient or gain"
              + (result.states().isEmpty()
                  ? ""
                  : " (" + String.join(" minus ", result.states()) + ")")
              + " for the findings with the smallest p-values, before any"
              + " adjustment. The findings were chosen for differing, so they overstate their size."
              + " "
              + Listings.PEOPLE
              + " has the values.",
          () -> page.gallery(figures.named("people-values")));
    }
    List<Person> outliers =
        result.people().stream()
            .filter(Person::outlier)
            .sorted(Comparator.comparingDouble(person -> -person.distance()))
            .toList();
    page.section(
        "Outliers",
        "How far each person's whole network lies from the cohort's. "
            + (outliers.isEmpty()
                ? "No one is far beyond the others."
                : "Outliers stay in the tests. Look at their recordings for artefacts."),
        () -> {
          page.markup().open("div", "class", "beside");
          if (!outliers.isEmpty()) {
            ReportTables.sortable(
                page.markup(), "people", Listings.people(outliers, this::side, List.of()));
          }
          page.gallery(figures.named("people-distance"));
          page.markup().close();
        });
  }

  private String side(Person person) {
    return labels.get(person.label().equals(result.firstLabel()) ? 0 : 1);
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
}
