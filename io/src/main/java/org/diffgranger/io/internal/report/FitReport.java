package org.diffgranger.io.internal.report;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.diffgranger.Fit;
import org.diffgranger.Matrix;
import org.diffgranger.Passband;
import org.diffgranger.Procedure;
import org.diffgranger.Settings;
import org.diffgranger.TestResult;
import org.diffgranger.Tuning;
import org.diffgranger.io.Input;
import org.diffgranger.io.internal.display.Text;
import org.diffgranger.io.internal.json.FitJson;
import org.diffgranger.io.internal.output.Content;
import org.diffgranger.io.internal.output.Csv;
import org.diffgranger.io.internal.summary.Findings;
import org.diffgranger.io.internal.summary.Listings;
import org.diffgranger.io.internal.summary.Provenance;

/** What is said and written about a comparison of two series, beside its findings. */
public final class FitReport extends ComparisonReport {
  private final Fit fit;

  public FitReport(Fit fit, Provenance provenance) {
    super(new Findings(fit, labels(provenance.inputs())), provenance, fit.backend());
    this.fit = fit;
  }

  @Override
  public Map<String, Object> json() {
    return FitJson.of(fit, provenance());
  }

  @Override
  void addFiles(Map<String, Content> files) {
    Listings listings = findings().listings();
    if (fit.tests().isPresent()) {
      files.put(Listings.PAIRS, listings.pairs()::writeCsv);
      files.put(Listings.OPEN_CHANGES, listings.openChanges()::writeCsv);
      if (!fit.settings().bands().isEmpty()) {
        files.put(Listings.BANDS, listings.bands()::writeCsv);
      }
    }
    fit.deltaOmega()
        .ifPresent(matrix -> files.put(ResultFolder.DELTA_OMEGA, out -> deltaOmega(matrix, out)));
    files.put(FitJson.FILE, out -> print(Form.JSON, out));
  }

  @Override
  List<Page.Card> cards() {
    List<String> labels = findings().labels();
    return List.of(
        new Page.Card("first", labels.get(0), source(0)),
        new Page.Card("second", labels.get(1), source(1)),
        new Page.Card("fit", "VAR(" + fit.lags() + ")", model()));
  }

  @Override
  List<Map.Entry<String, String>> facts() {
    List<Map.Entry<String, String>> facts = new ArrayList<>();
    String rows =
        Text.count(fit.firstRows())
            + " of the first series and "
            + Text.count(fit.secondRows())
            + " of the second were predicted from their past";
    facts.add(Map.entry("Rows", rows));
    if (fit.procedure() != Procedure.TESTS) {
      String kind = fit.settings().tuning() == Tuning.EBIC ? "Extended" : "Approximate";
      facts.add(Map.entry("Tuning", kind + " BIC, for any penalty that was not fixed"));
    }
    if (!fit.convergence().byStage().isEmpty()) {
      String stages =
          fit.convergence().byStage().entrySet().stream()
              .map(stage -> stage.getKey() + " " + Text.number(stage.getValue()))
              .collect(Collectors.joining(", "));
      String tolerance = " (tolerance " + Text.brief(fit.settings().tolerance()) + ")";
      facts.add(Map.entry("Convergence", "Worst relative violation: " + stages + tolerance));
    }
    return facts;
  }

  @Override
  String assurance() {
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
            ? " Did anything change at all? " + Text.pValue(fit.globalPValue().getAsDouble()) + "."
            : "";
    return (fit.tests().isPresent() ? "Pairs and edges were each" : "Edges were")
        + " tested at a false discovery rate of "
        + Text.brief(settings.fdr().orElseThrow())
        + blocks
        + "."
        + global;
  }

  private String passband(Passband passband) {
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

  private static List<String> labels(List<Input> inputs) {
    return inputs.isEmpty()
        ? List.of("the first series", "the second series")
        : inputs.stream().map(Input::label).toList();
  }

  /** Where a side came from, and how many of its rows were used. */
  private String source(int side) {
    int predicted = side == 0 ? fit.firstRows() : fit.secondRows();
    if (provenance().inputs().isEmpty()) {
      return Text.count(predicted, "row") + " predicted from their past";
    }
    Input input = provenance().inputs().get(side);
    return (input.file().isEmpty() ? "" : input.file() + ", ")
        + input.selection()
        + ": "
        + Text.count(input.rows(), "row")
        + " used"
        + (input.segments() > 1 ? ", in " + Text.count(input.segments(), "segment") : "");
  }

  /** The method, the size of the problem and the settings that change the answer. */
  private String model() {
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

  /** With several lags, the rows and columns are {@code name@1}, …, {@code name@p}. */
  private void deltaOmega(Matrix matrix, Writer out) throws IOException {
    List<String> labels = new ArrayList<>();
    for (int lag = 1; lag <= fit.lags(); lag++) {
      for (String channel : fit.channels()) {
        labels.add(fit.lags() == 1 ? channel : channel + "@" + lag);
      }
    }
    Csv csv = new Csv(out);
    csv.text("channel").row(labels);
    for (int i = 0; i < matrix.rows(); i++) {
      csv.text(labels.get(i));
      for (int j = 0; j < matrix.columns(); j++) {
        csv.number(matrix.get(i, j));
      }
      csv.endRow();
    }
  }
}
