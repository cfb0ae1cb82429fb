package org.diffgranger.io.internal.summary;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.diffgranger.Edge;
import org.diffgranger.Fit;
import org.diffgranger.Settings;
import org.diffgranger.io.Analysis;
import org.diffgranger.io.Input;
import org.diffgranger.io.internal.display.Text;

/** The sentences that the terminal and the report share. */
public record Wording(Analysis analysis) {
  /** Side 0 is the first series, and side 1 the second. */
  public static final List<String> SIDES = List.of("first", "second");

  public static final String DIRECTION =
      "An edge points from the channel whose past does the predicting to the channel that is"
          + " predicted, lag steps later.";

  /** The finding in one sentence. */
  public String finding() {
    int count = analysis.fit().edges().size();
    String sides = " between " + label(0) + " and " + label(1) + ".";
    return count == 0
        ? "No directed influence was found to differ" + sides
        : Text.count(count, "directed influence") + (count == 1 ? " differs" : " differ") + sides;
  }

  /** The largest change in one sentence. There must be one. */
  public String strongest() {
    Edge edge = analysis.fit().edges().get(0);
    return "The largest change is in the effect of "
        + edge.from()
        + " on "
        + (edge.from().equals(edge.to()) ? "itself" : edge.to())
        + " at lag "
        + edge.lag()
        + ", which is higher in "
        + label(edge.delta() > 0 ? 0 : 1)
        + ".";
  }

  public String sign() {
    return "delta is the coefficient in the first series minus that in the second: positive means"
        + " higher in "
        + label(0)
        + ", negative higher in "
        + label(1)
        + ". It is in the data's units; delta_std is the same with every channel at unit variance.";
  }

  /** How far the list of edges can be trusted. */
  public String assurance() {
    Fit fit = analysis.fit();
    Settings settings = fit.settings();
    if (settings.fdr().isPresent()) {
      String blocks =
          settings.block().isPresent()
              ? ", calibrated on blocks of " + Text.count(settings.block().getAsInt(), "row")
              : "";
      String global =
          fit.globalPValue().isPresent()
              ? " Did anything change at all? p " + pValue(fit.globalPValue().getAsDouble()) + "."
              : "";
      return "Edges were tested at a false discovery rate of "
          + Text.brief(settings.fdr().getAsDouble())
          + blocks
          + "."
          + global;
    }
    if (settings.stability().isPresent()) {
      return "Edges were chosen by a vote of "
          + settings.stability().getAsInt()
          + " interleaved subsamples, so a lag spans that many rows. The votes are the shares that"
          + " found each sign.";
    }
    return "Edges were estimated, not tested: --fdr adds error control.";
  }

  public String label(int side) {
    List<Input> inputs = analysis.inputs();
    return inputs.isEmpty() ? "the " + SIDES.get(side) + " series" : inputs.get(side).label();
  }

  /** Where a side came from, and how many of its rows were used. */
  public String source(int side) {
    Fit fit = analysis.fit();
    int predicted = side == 0 ? fit.firstRows() : fit.secondRows();
    if (analysis.inputs().isEmpty()) {
      return Text.count(predicted, "row") + " predicted from their past";
    }
    Input input = analysis.inputs().get(side);
    return (input.file().isEmpty() ? "" : input.file() + ", ")
        + input.selection()
        + ": "
        + Text.count(input.rows(), "row")
        + " used"
        + (input.segments() > 1 ? ", in " + Text.count(input.segments(), "segment") : "");
  }

  /** The method, the size of the problem and the settings that change the answer. */
  public String model() {
    Fit fit = analysis.fit();
    Settings settings = fit.settings();
    List<String> parts = new ArrayList<>();
    String method = settings.method().name().toLowerCase(Locale.ROOT) + " method";
    parts.add(settings.fdr().isPresent() ? "edge tests" : method);
    parts.add(Text.count(fit.channels().size(), "channel"));
    parts.add(
        Text.count(fit.lags(), "lag")
            + (settings.lags().isEmpty() ? " (chosen from the data)" : ""));
    fit.nu().ifPresent(nu -> parts.add("nu " + Text.brief(nu)));
    settings.lambda().ifPresent(lambda -> parts.add("lambda " + Text.brief(lambda)));
    settings.eta().ifPresent(eta -> parts.add("eta " + Text.brief(eta)));
    if (settings.threshold() > 0) {
      parts.add("threshold " + Text.brief(settings.threshold()));
    }
    if (settings.raw()) {
      parts.add("no centring or scaling");
    }
    return String.join(", ", parts);
  }

  /** A p-value that underflowed is small, not zero. */
  static String probability(double p) {
    return p < 1e-300 ? "<1e-300" : Text.number(p);
  }

  private static String pValue(double p) {
    return p < 1e-300 ? "< 1e-300" : "= " + Text.number(p);
  }
}
