package org.diffgranger.io.internal.summary;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import org.diffgranger.Fit;
import org.diffgranger.Passband;
import org.diffgranger.Procedure;
import org.diffgranger.Settings;
import org.diffgranger.TestResult;
import org.diffgranger.io.Analysis;
import org.diffgranger.io.Input;
import org.diffgranger.io.internal.display.Text;

/** What the terminal and the report say about how a fit was made. */
public record Wording(Analysis analysis) {
  /** Side 0 is the first series, and side 1 the second. */
  private static final List<String> SIDES = List.of("first", "second");

  public Findings findings() {
    return Findings.of(analysis.fit(), List.of(label(0), label(1)));
  }

  /** How far the findings can be trusted, and which rows and frequencies they rest on. */
  public String assurance() {
    Fit fit = analysis.fit();
    String procedure =
        switch (fit.procedure()) {
          case TESTS -> tests();
          case STABILITY ->
              "Edges were chosen by a vote of "
                  + fit.settings().stability().orElseThrow()
                  + " interleaved subsamples, so a lag spans that many rows. The votes are the"
                  + " shares that found each sign.";
          case ESTIMATOR ->
              "Edges were estimated, not tested: setting a false discovery rate (fdr) adds error"
                  + " control.";
        };
    return procedure + fit.passband().map(this::passband).orElse("");
  }

  private String tests() {
    Fit fit = analysis.fit();
    Settings settings = fit.settings();
    OptionalInt block = fit.tests().map(TestResult::block).orElse(settings.block());
    String blocks =
        block.isEmpty()
            ? ", without blocks"
            : ", calibrated on blocks of "
                + Text.count(block.getAsInt(), "row")
                + (settings.autoBlock() ? " (chosen from the data)" : "");
    String global =
        fit.globalPValue().isPresent()
            ? " Did anything change at all? p " + pValue(fit.globalPValue().getAsDouble()) + "."
            : "";
    return (fit.tests().isPresent() ? "Pairs and edges were each" : "Edges were")
        + " tested at a false discovery rate of "
        + Text.brief(settings.fdr().orElseThrow())
        + blocks
        + "."
        + global;
  }

  private String passband(Passband passband) {
    Fit fit = analysis.fit();
    List<String> ranges =
        passband.ranges().stream()
            .map(range -> Text.brief(range.low()) + " to " + Text.brief(range.high()))
            .toList();
    return (fit.settings().autoPassband() ? " The series look filtered, so only" : " Only")
        + " the pass band of "
        + Text.series(ranges, "and")
        + (fit.samplingRate().isPresent() ? " Hz" : " cycles per row")
        + " was used. It holds "
        + Text.count(passband.firstRows())
        + " independent rows of the first series and "
        + Text.count(passband.secondRows())
        + " of the second.";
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
    parts.add(fit.procedure() == Procedure.TESTS ? "tests" : method);
    parts.add(
        Text.count(fit.channels().size(), "channel")
            + (fit.samplingRate().isPresent()
                ? " at " + Text.rate(fit.samplingRate().getAsDouble())
                : ""));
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

  private static String pValue(double p) {
    return p < 1e-300 ? "< 1e-300" : "= " + Text.number(p);
  }
}
