package org.diffgranger.io.internal.json;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.diffgranger.Convergence;
import org.diffgranger.Edge;
import org.diffgranger.Fit;
import org.diffgranger.Matrix;
import org.diffgranger.Method;
import org.diffgranger.Passband;
import org.diffgranger.Settings;
import org.diffgranger.Tuning;
import org.diffgranger.TuningCurve;
import org.diffgranger.Warning;
import org.diffgranger.internal.fit.FitResult;
import org.diffgranger.internal.fit.FitSettings;
import org.diffgranger.internal.fit.Scope;
import org.diffgranger.internal.fit.TestOutcome;
import org.diffgranger.io.Analysis;
import org.diffgranger.io.Input;

/**
 * Reads {@code fit.json} back, in any version up to the present one. It loads no native library.
 */
public final class FitJsonReader {
  private enum Source {
    DATA,
    FIT
  }

  private enum Choice {
    AUTO,
    OFF
  }

  private FitJsonReader() {}

  public static Analysis read(Path file) {
    Value root = Value.parse(file);
    Value version = root.get("formatVersion");
    if (version.whole() < 1 || version.whole() > FitJsonWriter.FORMAT_VERSION) {
      throw version.fault(
          "is "
              + version.whole()
              + ", but this release reads only versions 1 to "
              + FitJsonWriter.FORMAT_VERSION);
    }
    Analysis analysis =
        Analysis.of(fit(root, version.whole()))
            .withNotes(root.get("notes").list(Value::text))
            .withDataWarnings(warnings(root, Source.DATA))
            .withCommand(root.get("command").list(Value::text));
    List<Input> inputs = root.get("inputs").list(FitJsonReader::input);
    if (!inputs.isEmpty()) {
      root.get("inputs").require(inputs.size() == 2, "two inputs or none");
      analysis = analysis.withInputs(inputs.get(0), inputs.get(1));
    }
    Value seconds = root.get("seconds");
    return seconds.get("fit").isNull()
        ? analysis
        : analysis.withSeconds(duration(seconds.get("read")), duration(seconds.get("fit")));
  }

  private static Fit fit(Value root, long version) {
    PartReader parts = new PartReader(root);
    Scope scope = scope(root, parts, version);
    List<Edge> edges = root.get("edges").list(parts::edge);
    List<TuningCurve> curves = root.get("tuningCurves").list(PartReader::curve);
    if (version > 1 && !root.get("pairs").isNull()) {
      return new TestOutcome(
              scope,
              root.get("pairs").list(parts::pair),
              edges,
              root.get("openChanges").list(parts::openChange),
              root.get("bandChanges").list(parts::bandChange),
              root.get("spectra").list(parts::spectrum),
              List.of(),
              root.get("globalPValue").number(),
              root.get("block").optionalCount(),
              curves,
              warnings(root, Source.FIT),
              Optional.empty(),
              Optional.empty())
          .toFit();
    }
    return new FitResult(
        scope,
        edges,
        deltaOmega(root.get("deltaOmega"), (long) parts.lags() * parts.channels().size()),
        root.get("nu").optionalNumber(),
        root.get("lambda").list(Value::number),
        root.get("eta").list(Value::number),
        root.get("globalPValue").optionalNumber(),
        new Convergence(root.get("kkt").numbersByKey()),
        curves,
        warnings(root, Source.FIT),
        Optional.empty());
  }

  private static Scope scope(Value root, PartReader parts, long version) {
    Value rate = root.get("samplingRate");
    return new Scope(
        parts.channels(),
        parts.lags(),
        root.get("predictedRows").get("first").count(),
        root.get("predictedRows").get("second").count(),
        version == 1 || rate.isNull() ? OptionalDouble.empty() : OptionalDouble.of(rate.positive()),
        version == 1 ? Optional.empty() : passband(root.get("passband")),
        settings(root.get("options"), version),
        PartReader.versions(root.get("versions")));
  }

  private static Optional<Passband> passband(Value passband) {
    if (passband.isNull()) {
      return Optional.empty();
    }
    Value rows = passband.get("independentRows");
    return Optional.of(
        new Passband(
            passband.get("ranges").list(PartReader::band),
            rows.get("first").count(),
            rows.get("second").count()));
  }

  private static Input input(Value input) {
    return new Input(
        input.get("label").text(),
        input.get("file").text(),
        input.get("selection").text(),
        input.get("rows").count(),
        input.get("segments").count());
  }

  private static Settings settings(Value options, long version) {
    Value method = options.get("method");
    Value tuning = options.get("tuning");
    FitSettings.Builder settings =
        new FitSettings.Builder(method.isNull() ? Method.DIRECT : method.oneOf(Method.values()));
    settings.tuning = tuning.isNull() ? Tuning.EBIC : tuning.oneOf(Tuning.values());
    settings.lags = options.get("lags").optionalCount();
    settings.nu = options.get("nu").optionalNumber();
    settings.lambda = options.get("lambda").optionalNumber();
    settings.eta = options.get("eta").optionalNumber();
    settings.raw = options.get("raw").flag();
    settings.threshold = options.get("threshold").number();
    settings.tolerance = options.get("tolerance").number();
    settings.seed = options.get("seed").whole();
    settings.stability = options.get("stability").optionalCount();
    settings.fdr = options.get("fdr").optionalNumber();
    Value block = options.get("block");
    if (block.isText()) {
      settings.autoBlock = isAuto(block);
    } else {
      settings.block = block.optionalCount();
      // The tests of version 1 used blocks only when they were given.
      settings.autoBlock = settings.fdr.isEmpty();
    }
    Value passband = options.get("passband");
    settings.autoPassband = version > 1 && passband.isText() && isAuto(passband);
    if (version > 1) {
      settings.passband =
          passband.isText() ? Optional.empty() : Optional.of(PartReader.band(passband));
      settings.bands = options.get("bands").list(PartReader::band);
    }
    return settings.build();
  }

  private static boolean isAuto(Value choice) {
    return choice.oneOf(Choice.values()) == Choice.AUTO;
  }

  private static List<Warning> warnings(Value root, Source source) {
    return root.get("warnings").list(warning -> warning).stream()
        .filter(warning -> warning.get("source").oneOf(Source.values()) == source)
        .map(PartReader::warning)
        .toList();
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

  private static double duration(Value seconds) {
    seconds.require(seconds.finite() >= 0, "0 or more");
    return seconds.finite();
  }
}
