package org.diffgranger.io.internal.json;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.diffgranger.Backend;
import org.diffgranger.Convergence;
import org.diffgranger.Edge;
import org.diffgranger.Fit;
import org.diffgranger.InvalidInputException;
import org.diffgranger.Matrix;
import org.diffgranger.Method;
import org.diffgranger.Settings;
import org.diffgranger.Tuning;
import org.diffgranger.TuningCurve;
import org.diffgranger.Warning;
import org.diffgranger.internal.fit.FitResult;
import org.diffgranger.internal.fit.FitSettings;
import org.diffgranger.internal.fit.Scope;
import org.diffgranger.io.Analysis;
import org.diffgranger.io.Input;

/** Reads {@code fit.json} back. It loads no native library. */
public final class FitJsonReader {
  /** Far above any order that can be fitted; it bounds the work that a damaged file can ask for. */
  private static final int MOST_LAGS = 100_000;

  private enum Source {
    DATA,
    FIT
  }

  private FitJsonReader() {}

  public static Analysis read(Path file) {
    Value root = parse(file);
    Value version = root.get("formatVersion");
    if (version.whole() != FitJsonWriter.FORMAT_VERSION) {
      throw version.fault(
          "is "
              + version.whole()
              + ", but this release reads only version "
              + FitJsonWriter.FORMAT_VERSION);
    }
    Analysis analysis =
        Analysis.of(fit(root))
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

  private static Value parse(Path file) {
    JsonMapper mapper =
        JsonMapper.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();
    try (InputStream in = Files.newInputStream(file)) {
      return new Value(file, "", mapper.readTree(in));
    } catch (NoSuchFileException e) {
      throw new InvalidInputException(file + ": there is no such file.", e);
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation();
      String place = at == null ? "" : ", line " + at.getLineNr() + ", column " + at.getColumnNr();
      throw new InvalidInputException(
          file + place + ": this is not valid JSON: " + e.getOriginalMessage(), e);
    } catch (IOException e) {
      throw new InvalidInputException(file + ": cannot be read: " + e.getMessage(), e);
    }
  }

  private static Fit fit(Value root) {
    List<String> channels = root.get("channels").list(Value::text);
    Set<String> known = new HashSet<>(channels);
    root.get("channels")
        .require(!channels.isEmpty() && known.size() == channels.size(), "distinct names");
    int lags = root.get("lags").between(1, MOST_LAGS);
    Value versions = root.get("versions");
    return new FitResult(
        new Scope(
            channels,
            lags,
            root.get("predictedRows").get("first").count(),
            root.get("predictedRows").get("second").count(),
            OptionalDouble.empty(),
            Optional.empty(),
            settings(root.get("options")),
            new Backend(
                versions.get("diffgranger").text(),
                versions.get("kernels").text(),
                versions.get("blas").text())),
        root.get("edges").list(edge -> edge(edge, known, lags)),
        deltaOmega(root.get("deltaOmega"), (long) lags * channels.size()),
        root.get("nu").optionalNumber(),
        root.get("lambda").list(Value::number),
        root.get("eta").list(Value::number),
        root.get("globalPValue").optionalNumber(),
        new Convergence(root.get("kkt").numbersByKey()),
        root.get("tuningCurves").list(FitJsonReader::curve),
        warnings(root, Source.FIT),
        Optional.empty());
  }

  private static Input input(Value input) {
    return new Input(
        input.get("label").text(),
        input.get("file").text(),
        input.get("selection").text(),
        input.get("rows").count(),
        input.get("segments").count());
  }

  private static Settings settings(Value options) {
    return new FitSettings(
        options.get("method").oneOf(Method.values()),
        options.get("tuning").oneOf(Tuning.values()),
        options.get("lags").optionalCount(),
        options.get("nu").optionalNumber(),
        options.get("lambda").optionalNumber(),
        options.get("eta").optionalNumber(),
        options.get("raw").flag(),
        options.get("threshold").number(),
        options.get("tolerance").number(),
        options.get("seed").whole(),
        options.get("stability").optionalCount(),
        options.get("fdr").optionalNumber(),
        options.get("block").optionalCount(),
        false,
        Optional.empty(),
        false,
        List.of());
  }

  private static List<Warning> warnings(Value root, Source source) {
    return root.get("warnings").list(warning -> warning).stream()
        .filter(warning -> warning.get("source").oneOf(Source.values()) == source)
        .map(warning -> new Warning(warning.get("code").text(), warning.get("message").text()))
        .toList();
  }

  private static Edge edge(Value edge, Set<String> channels, int lags) {
    for (Value end : List.of(edge.get("from"), edge.get("to"))) {
      end.require(channels.contains(end.text()), "one of the channels");
    }
    return new Edge(
        edge.get("from").text(),
        edge.get("to").text(),
        edge.get("lag").between(1, lags),
        edge.get("delta").finite(),
        edge.get("delta_std").finite(),
        edge.has("p_value") ? Optional.of(test(edge)) : Optional.empty(),
        edge.has("votes_positive") ? Optional.of(votes(edge)) : Optional.empty());
  }

  private static Edge.Test test(Value edge) {
    return new Edge.Test(
        edge.get("std_error").number(),
        edge.get("lower").number(),
        edge.get("upper").number(),
        edge.get("p_value").number(),
        edge.get("q_value").number());
  }

  private static Edge.Votes votes(Value edge) {
    return new Edge.Votes(edge.get("votes_positive").number(), edge.get("votes_negative").number());
  }

  private static TuningCurve curve(Value curve) {
    List<Double> values = curve.get("values").list(Value::finite);
    List<Double> scores = curve.get("scores").list(Value::number);
    curve.get("scores").require(scores.size() == values.size(), "as many as the values");
    return new TuningCurve(
        curve.get("parameter").text(),
        curve.get("criterion").text(),
        values,
        scores,
        curve.get("chosen").between(0, values.size() - 1));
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
