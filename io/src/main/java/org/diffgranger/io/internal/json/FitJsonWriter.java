package org.diffgranger.io.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.diffgranger.Edge;
import org.diffgranger.Fit;
import org.diffgranger.Matrix;
import org.diffgranger.Settings;
import org.diffgranger.TuningCurve;
import org.diffgranger.Warning;
import org.diffgranger.io.Analysis;
import org.diffgranger.io.Input;

/**
 * Streams {@code fit.json}. Data binding is left out: it takes longer to start than a small fit.
 */
public final class FitJsonWriter {
  /** Raised only when a key changes its meaning or goes away. Readers ignore new keys. */
  static final int FORMAT_VERSION = 1;

  private final JsonGenerator json;

  private FitJsonWriter(JsonGenerator json) {
    this.json = json;
  }

  public static void write(Analysis analysis, Writer out) throws IOException {
    JsonFactory factory =
        JsonFactory.builder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .build();
    Separators separators =
        Separators.createDefaultInstance()
            .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
            .withArrayEmptySeparator("")
            .withObjectEmptySeparator("");
    try (JsonGenerator json = factory.createGenerator(out)) {
      json.setPrettyPrinter(
          new DefaultPrettyPrinter(separators).withObjectIndenter(new DefaultIndenter("  ", "\n")));
      new FitJsonWriter(json).document(analysis);
    }
    out.write('\n');
  }

  private void document(Analysis analysis) throws IOException {
    Fit fit = analysis.fit();
    json.writeStartObject();
    json.writeNumberField("formatVersion", FORMAT_VERSION);
    json.writeObjectFieldStart("versions");
    json.writeStringField("diffgranger", fit.backend().version());
    json.writeStringField("kernels", fit.backend().kernels());
    json.writeStringField("blas", fit.backend().blas());
    json.writeEndObject();
    array("command", analysis.command(), json::writeString);
    array("inputs", analysis.inputs(), this::input);
    options(fit.settings());
    array("channels", fit.channels(), json::writeString);
    json.writeNumberField("lags", fit.lags());
    json.writeObjectFieldStart("predictedRows");
    json.writeNumberField("first", fit.firstRows());
    json.writeNumberField("second", fit.secondRows());
    json.writeEndObject();
    optional("nu", fit.nu());
    numbers("lambda", fit.lambda());
    numbers("eta", fit.eta());
    json.writeObjectFieldStart("kkt");
    for (Map.Entry<String, Double> stage : fit.convergence().byStage().entrySet()) {
      json.writeNumberField(stage.getKey(), stage.getValue());
    }
    json.writeEndObject();
    optional("globalPValue", fit.globalPValue());
    array("notes", analysis.notes(), json::writeString);
    warnings(analysis);
    json.writeObjectFieldStart("seconds");
    optional("read", analysis.readSeconds());
    optional("fit", analysis.fitSeconds());
    json.writeEndObject();
    array("edges", fit.edges(), this::edge);
    array("tuningCurves", fit.tuningCurves(), this::curve);
    json.writeFieldName("deltaOmega");
    if (fit.deltaOmega().isPresent()) {
      sparse(fit.deltaOmega().get());
    } else {
      json.writeNull();
    }
    json.writeEndObject();
  }

  private void input(Input input) throws IOException {
    json.writeStartObject();
    json.writeStringField("label", input.label());
    json.writeStringField("file", input.file());
    json.writeStringField("selection", input.selection());
    json.writeNumberField("rows", input.rows());
    json.writeNumberField("segments", input.segments());
    json.writeEndObject();
  }

  private void options(Settings settings) throws IOException {
    json.writeObjectFieldStart("options");
    json.writeStringField("method", settings.method().name().toLowerCase(Locale.ROOT));
    json.writeStringField("tuning", settings.tuning().name().toLowerCase(Locale.ROOT));
    optional("lags", settings.lags());
    optional("nu", settings.nu());
    optional("lambda", settings.lambda());
    optional("eta", settings.eta());
    json.writeBooleanField("raw", settings.raw());
    json.writeNumberField("threshold", settings.threshold());
    json.writeNumberField("tolerance", settings.tolerance());
    json.writeNumberField("seed", settings.seed());
    optional("stability", settings.stability());
    optional("fdr", settings.fdr());
    optional("block", settings.block());
    json.writeEndObject();
  }

  private void warnings(Analysis analysis) throws IOException {
    List<Warning> warnings = analysis.warnings();
    int aboutData = warnings.size() - analysis.fit().warnings().size();
    json.writeArrayFieldStart("warnings");
    for (int i = 0; i < warnings.size(); i++) {
      json.writeStartObject();
      json.writeStringField("code", warnings.get(i).code());
      json.writeStringField("source", i < aboutData ? "data" : "fit");
      json.writeStringField("message", warnings.get(i).message());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void edge(Edge edge) throws IOException {
    json.writeStartObject();
    json.writeStringField("from", edge.from());
    json.writeStringField("to", edge.to());
    json.writeNumberField("lag", edge.lag());
    json.writeNumberField("delta", edge.delta());
    json.writeNumberField("delta_std", edge.deltaStd());
    if (edge.test().isPresent()) {
      Edge.Test test = edge.test().get();
      json.writeNumberField("std_error", test.standardError());
      json.writeNumberField("lower", test.lower());
      json.writeNumberField("upper", test.upper());
      json.writeNumberField("p_value", test.pValue());
      json.writeNumberField("q_value", test.qValue());
    }
    if (edge.votes().isPresent()) {
      json.writeNumberField("votes_positive", edge.votes().get().positive());
      json.writeNumberField("votes_negative", edge.votes().get().negative());
    }
    json.writeEndObject();
  }

  private void curve(TuningCurve curve) throws IOException {
    json.writeStartObject();
    json.writeStringField("parameter", curve.parameter());
    json.writeStringField("criterion", curve.criterion());
    numbers("values", curve.values());
    numbers("scores", curve.scores());
    json.writeNumberField("chosen", curve.chosen());
    json.writeEndObject();
  }

  /** The nonzero entries as {@code [row, column, value]}, counting from 0. */
  private void sparse(Matrix matrix) throws IOException {
    json.writeStartObject();
    json.writeNumberField("size", matrix.rows());
    json.writeArrayFieldStart("entries");
    for (int i = 0; i < matrix.rows(); i++) {
      for (int j = 0; j < matrix.columns(); j++) {
        double value = matrix.get(i, j);
        if (value != 0) {
          json.writeStartArray();
          json.writeNumber(i);
          json.writeNumber(j);
          json.writeNumber(value);
          json.writeEndArray();
        }
      }
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private void optional(String name, OptionalDouble value) throws IOException {
    if (value.isPresent()) {
      json.writeNumberField(name, value.getAsDouble());
    } else {
      json.writeNullField(name);
    }
  }

  private void optional(String name, OptionalInt value) throws IOException {
    if (value.isPresent()) {
      json.writeNumberField(name, value.getAsInt());
    } else {
      json.writeNullField(name);
    }
  }

  private void numbers(String name, List<Double> values) throws IOException {
    array(name, values, value -> json.writeNumber(value.doubleValue()));
  }

  private <T> void array(String name, List<T> items, Item<T> item) throws IOException {
    json.writeArrayFieldStart(name);
    for (T each : items) {
      item.write(each);
    }
    json.writeEndArray();
  }

  private interface Item<T> {
    void write(T item) throws IOException;
  }
}
