package org.diffgranger.io.internal.summary;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import org.diffgranger.Edge;
import org.diffgranger.Fit;
import org.diffgranger.io.internal.display.Text;

/**
 * A column of measurements in every table of edges, after {@code from}, {@code to} and {@code lag}.
 *
 * @param name its heading
 * @param meaning what it holds, in words
 * @param value NaN for an edge that has no such value
 * @param style how people are shown a value
 */
public record EdgeColumn(
    String name, String meaning, ToDoubleFunction<Edge> value, DoubleFunction<String> style) {

  /** The columns depend on what was asked for, so that an empty table has them too. */
  public static List<EdgeColumn> of(Fit fit) {
    List<EdgeColumn> columns = new ArrayList<>();
    columns.add(
        new EdgeColumn(
            "delta", "First minus second, in the data's units", Edge::delta, Text::signed));
    columns.add(
        new EdgeColumn(
            "delta_std", "First minus second, standardised", Edge::deltaStd, Text::signed));
    if (fit.settings().fdr().isPresent()) {
      columns.add(
          test("std_error", "Standard error of delta", Edge.Test::standardError, Text::number));
      columns.add(test("lower", "Lower end of the 95% interval", Edge.Test::lower, Text::signed));
      columns.add(test("upper", "Upper end of the 95% interval", Edge.Test::upper, Text::signed));
      columns.add(
          test("p_value", "Two-sided, for no change", Edge.Test::pValue, Wording::probability));
      columns.add(
          test(
              "q_value",
              "Adjusted over all possible edges",
              Edge.Test::qValue,
              Wording::probability));
    }
    if (fit.settings().stability().isPresent()) {
      columns.add(votes("positive", Edge.Votes::positive));
      columns.add(votes("negative", Edge.Votes::negative));
    }
    return columns;
  }

  public String show(Edge edge) {
    double number = value.applyAsDouble(edge);
    return Double.isNaN(number) ? "" : style.apply(number);
  }

  private static EdgeColumn test(
      String name, String meaning, ToDoubleFunction<Edge.Test> part, DoubleFunction<String> style) {
    return new EdgeColumn(
        name, meaning, edge -> edge.test().map(part::applyAsDouble).orElse(Double.NaN), style);
  }

  private static EdgeColumn votes(String sign, ToDoubleFunction<Edge.Votes> part) {
    return new EdgeColumn(
        "votes_" + sign,
        "Share of subsamples with a " + sign + " estimate",
        edge -> edge.votes().map(part::applyAsDouble).orElse(Double.NaN),
        share -> Math.round(100 * share) + "%");
  }
}
