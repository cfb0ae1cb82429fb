package org.diffgranger.io.internal.json;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import org.diffgranger.Convergence;
import org.diffgranger.Fit;
import org.diffgranger.Matrix;
import org.diffgranger.OpenChange;
import org.diffgranger.Passband;
import org.diffgranger.TestResult;
import org.diffgranger.TuningCurve;
import org.diffgranger.Warning;
import org.diffgranger.internal.fit.FitResult;
import org.diffgranger.internal.fit.Scope;
import org.diffgranger.internal.fit.TestOutcome;
import org.diffgranger.io.Input;
import org.diffgranger.io.internal.summary.Provenance;

/** Writes {@code fit.json}, and reads any version of it. Reading loads no native library. */
public final class FitJson {
  public static final String FILE = "fit.json";

  private static final int FORMAT_VERSION = 2;

  private enum Source {
    DATA,
    FIT
  }

  private FitJson() {}

  public static Map<String, Object> of(Fit fit, Provenance made) {
    Map<String, Object> json = ResultJson.start(FORMAT_VERSION, fit.backend(), made);
    json.put("inputs", made.inputs());
    json.put("procedure", fit.procedure());
    json.put("options", SettingsJson.of(fit.settings()));
    json.put("predictedRows", sides(fit.firstRows(), fit.secondRows()));
    json.put(
        "passband",
        fit.passband()
            .map(
                it ->
                    Json.object(
                        "ranges",
                        it.ranges(),
                        "independentRows",
                        sides(it.firstRows(), it.secondRows()))));
    json.put("block", fit.tests().map(TestResult::block));
    json.put("nu", fit.nu());
    json.put("lambda", fit.lambda());
    json.put("eta", fit.eta());
    json.put("kkt", fit.convergence().byStage());
    json.put("globalPValue", fit.globalPValue());
    json.put(
        "warnings",
        Stream.concat(
                from(Source.DATA, made.dataWarnings()), from(Source.FIT, made.resultWarnings()))
            .toList());
    json.put("seconds", Json.object("read", made.readSeconds(), "fit", made.seconds()));
    ResultJson.addFindings(json, fit);
    if (fit.tests().isEmpty()) {
      List.of("pairs", "bandChanges", "spectra").forEach(key -> json.put(key, Optional.empty()));
    }
    json.put(
        "openChanges", fit.tests().map(it -> it.openChanges().stream().map(FitJson::of).toList()));
    json.put("tuningCurves", fit.tuningCurves());
    json.put("deltaOmega", fit.deltaOmega().map(FitJson::sparse));
    return json;
  }

  public static Stored<Fit> read(Path fileOrFolder) {
    return read(Value.parse(fileOrFolder, FILE));
  }

  /** Reads what {@link #of} made, which may lie inside another document. */
  public static Stored<Fit> read(Value root) {
    Fit fit = fit(root, root.version(FORMAT_VERSION));
    List<Input> inputs = root.get("inputs").listOf(Input.class);
    root.get("inputs").require(inputs.isEmpty() || inputs.size() == 2, "two inputs or none");
    Provenance made =
        ResultJson.provenance(root, fit.warnings())
            .withInputs(inputs)
            .withDataWarnings(warnings(root, Source.DATA))
            .withSeconds(duration(root, "read"), duration(root, "fit"));
    return new Stored<>(fit, made);
  }

  private static Fit fit(Value root, int version) {
    ResultJson common = new ResultJson(root);
    Scope scope =
        new Scope(
            common.channels(),
            common.lags(),
            root.get("predictedRows").get("first").count(),
            root.get("predictedRows").get("second").count(),
            common.samplingRate(),
            root.get("passband").optional(FitJson::passband),
            SettingsJson.read(root.get("options"), version),
            ResultJson.backend(root));
    List<TuningCurve> curves = root.get("tuningCurves").list(FitJson::curve);
    if (version > 1 && !root.get("pairs").isNull()) {
      return new TestOutcome(
              scope,
              common.pairs(common.lags()),
              common.edges(),
              root.get("openChanges").list(change -> openChange(change, common)),
              common.bandChanges(),
              common.spectra(),
              List.of(),
              root.get("globalPValue").number(),
              root.get("block").optionalCount(),
              curves,
              warnings(root, Source.FIT),
              common.leadLag(),
              common.channelSpectra())
          .toFit();
    }
    return new FitResult(
        scope,
        common.edges(),
        deltaOmega(root.get("deltaOmega"), (long) common.lags() * common.channels().size()),
        root.get("nu").optionalNumber(),
        root.get("lambda").list(Value::number),
        root.get("eta").list(Value::number),
        root.get("globalPValue").optionalNumber(),
        new Convergence(root.get("kkt").numbersByKey()),
        curves,
        warnings(root, Source.FIT),
        Optional.empty());
  }

  private static Map<String, Object> sides(int first, int second) {
    return Json.object("first", first, "second", second);
  }

  private static Passband passband(Value passband) {
    Value rows = passband.get("independentRows");
    return new Passband(
        passband.get("ranges").list(Value::band),
        rows.get("first").count(),
        rows.get("second").count());
  }

  private static Stream<Map<String, Object>> from(Source source, List<Warning> warnings) {
    return warnings.stream()
        .map(
            warning -> {
              Map<String, Object> json = Json.components(warning);
              json.put("source", source);
              return json;
            });
  }

  private static List<Warning> warnings(Value root, Source source) {
    return root.get("warnings").list(warning -> warning).stream()
        .filter(warning -> warning.get("source").oneOf(Source.values()) == source)
        .map(ResultJson::warning)
        .toList();
  }

  private static Map<String, Object> of(OpenChange change) {
    Map<String, Object> json =
        Json.object("to", change.to(), "p_value", change.pValue(), "q_value", change.qValue());
    json.put(
        "candidates",
        change.candidates().stream()
            .map(
                it ->
                    Json.object(
                        "from",
                        it.from(),
                        "lag",
                        it.lag(),
                        "delta_std",
                        it.deltaStd(),
                        "weight",
                        it.weight()))
            .toList());
    return json;
  }

  private static OpenChange openChange(Value change, ResultJson common) {
    Function<Value, OpenChange.Candidate> candidate =
        it ->
            new OpenChange.Candidate(
                common.channel(it, "from"),
                common.lag(it),
                it.get("delta_std").finite(),
                it.get("weight").finite());
    return new OpenChange(
        common.channel(change, "to"),
        change.get("candidates").list(candidate),
        change.get("p_value").number(),
        change.get("q_value").number());
  }

  private static TuningCurve curve(Value stored) {
    TuningCurve curve = stored.as(TuningCurve.class);
    int values = stored.get("values").list(Value::finite).size();
    stored.get("scores").require(curve.scores().size() == values, "as many as the values");
    stored.get("chosen").between(0, values - 1);
    return curve;
  }

  /** The nonzero entries as {@code [row, column, value]}, counting from 0. */
  private static Map<String, Object> sparse(Matrix matrix) {
    List<List<Number>> entries = new ArrayList<>();
    for (int i = 0; i < matrix.rows(); i++) {
      for (int j = 0; j < matrix.columns(); j++) {
        if (matrix.get(i, j) != 0) {
          entries.add(List.of(i, j, matrix.get(i, j)));
        }
      }
    }
    return Json.object("size", matrix.rows(), "entries", entries);
  }

  private static Optional<Matrix> deltaOmega(Value matrix, long expected) {
    if (matrix.isNull()) {
      return Optional.empty();
    }
    Value size = matrix.get("size");
    size.require(size.whole() == expected, expected + ", the channels times the lags");
    if ((double) Double.BYTES * expected * expected > Runtime.getRuntime().maxMemory()) {
      throw size.fault("is " + expected + ", and such a matrix does not fit in memory");
    }
    double[][] rows = new double[size.count()][size.count()];
    for (Value entry : matrix.get("entries").list(entry -> entry)) {
      List<Value> parts = entry.list(part -> part);
      entry.require(parts.size() == 3, "[row, column, value]");
      rows[parts.get(0).between(0, expected - 1)][parts.get(1).between(0, expected - 1)] =
          parts.get(2).finite();
    }
    return Optional.of(Matrix.of(rows));
  }

  static OptionalDouble duration(Value root, String step) {
    Value seconds = root.get("seconds").get(step);
    seconds.require(seconds.isNull() || seconds.finite() >= 0, "0 or more");
    return seconds.optionalNumber();
  }
}
