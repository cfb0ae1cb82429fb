package org.diffgranger.io.internal.summary;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.diffgranger.BandChange;
import org.diffgranger.CohortResult;
import org.diffgranger.CohortResult.Person;
import org.diffgranger.Edge;

/**
 * A leading finding, for which every person has a value.
 *
 * @param within "lag 2", or the name of a band
 */
public record Measure(
    String from, String to, String within, double qValue, ToDoubleFunction<Person> value) {
  public static List<Measure> ofEdges(CohortResult result) {
    List<Measure> measures = new ArrayList<>();
    for (Edge edge : result.edges().subList(0, result.people().get(0).edgeValues().size())) {
      int position = measures.size();
      measures.add(
          new Measure(
              edge.from(),
              edge.to(),
              "lag " + edge.lag(),
              edge.test().map(Edge.Test::qValue).orElse(Double.NaN),
              person -> person.edgeValues().get(position)));
    }
    return measures;
  }

  public static List<Measure> ofBands(CohortResult result) {
    List<Measure> measures = new ArrayList<>();
    int count = result.people().get(0).bandValues().size();
    for (BandChange change : result.bandChanges().subList(0, count)) {
      int position = measures.size();
      measures.add(
          new Measure(
              change.from(),
              change.to(),
              change.band().name(),
              change.qValue(),
              person -> person.bandValues().get(position)));
    }
    return measures;
  }

  String column() {
    return from + " -> " + to + " " + within;
  }
}
