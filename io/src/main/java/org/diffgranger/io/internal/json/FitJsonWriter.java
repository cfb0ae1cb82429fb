package org.diffgranger.io.internal.json;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.diffgranger.Fit;
import org.diffgranger.Matrix;
import org.diffgranger.Passband;
import org.diffgranger.Procedure;
import org.diffgranger.Settings;
import org.diffgranger.TestResult;
import org.diffgranger.Warning;
import org.diffgranger.io.Analysis;
import org.diffgranger.io.Input;

/** Streams {@code fit.json}. */
public final class FitJsonWriter {
  /** Raised only when a key changes its meaning or goes away. Readers ignore new keys. */
  static final int FORMAT_VERSION = 2;

  private final JsonOutput out;
  private final JsonGenerator json;
  private final PartWriter parts;

  private FitJsonWriter(JsonOutput out) {
    this.out = out;
    json = out.json();
    parts = new PartWriter(out);
  }

  public static void write(Analysis analysis, Writer writer) throws IOException {
    JsonOutput.document(writer, out -> new FitJsonWriter(out).document(analysis));
  }

  private void document(Analysis analysis) throws IOException {
    Fit fit = analysis.fit();
    json.writeNumberField("formatVersion", FORMAT_VERSION);
    parts.versions(fit.backend());
    out.texts("command", analysis.command());
    out.objects("inputs", analysis.inputs(), this::input);
    json.writeStringField("procedure", lowerCase(fit.procedure()));
    options(fit.settings(), fit.procedure() == Procedure.TESTS);
    out.texts("channels", fit.channels());
    json.writeNumberField("lags", fit.lags());
    out.optional("samplingRate", fit.samplingRate());
    rows("predictedRows", fit.firstRows(), fit.secondRows());
    passband(fit);
    out.optional("nu", fit.nu());
    out.numbers("lambda", fit.lambda());
    out.numbers("eta", fit.eta());
    out.numbersByKey("kkt", fit.convergence().byStage());
    out.optional("globalPValue", fit.globalPValue());
    out.texts("notes", analysis.notes());
    warnings(analysis);
    json.writeObjectFieldStart("seconds");
    out.optional("read", analysis.readSeconds());
    out.optional("fit", analysis.fitSeconds());
    json.writeEndObject();
    out.objects("edges", fit.edges(), parts::edge);
    tests(fit);
    out.objects("tuningCurves", fit.tuningCurves(), parts::curve);
    json.writeFieldName("deltaOmega");
    if (fit.deltaOmega().isPresent()) {
      sparse(fit.deltaOmega().get());
    } else {
      json.writeNull();
    }
  }

  private void input(Input input) throws IOException {
    json.writeStringField("label", input.label());
    json.writeStringField("file", input.file());
    json.writeStringField("selection", input.selection());
    json.writeNumberField("rows", input.rows());
    json.writeNumberField("segments", input.segments());
  }

  /** The tests use no estimator and no tuning, and only they use blocks. */
  private void options(Settings settings, boolean tested) throws IOException {
    json.writeObjectFieldStart("options");
    json.writeStringField("method", tested ? null : lowerCase(settings.method()));
    json.writeStringField("tuning", tested ? null : lowerCase(settings.tuning()));
    out.optional("lags", settings.lags());
    out.optional("nu", settings.nu());
    out.optional("lambda", settings.lambda());
    out.optional("eta", settings.eta());
    json.writeBooleanField("raw", settings.raw());
    json.writeNumberField("threshold", settings.threshold());
    json.writeNumberField("tolerance", settings.tolerance());
    json.writeNumberField("seed", settings.seed());
    out.optional("stability", settings.stability());
    out.optional("fdr", settings.fdr());
    if (tested && settings.block().isEmpty()) {
      json.writeStringField("block", settings.autoBlock() ? "auto" : "off");
    } else {
      out.optional("block", settings.block());
    }
    if (settings.passband().isPresent()) {
      json.writeObjectFieldStart("passband");
      parts.band(settings.passband().get());
      json.writeEndObject();
    } else {
      json.writeStringField("passband", settings.autoPassband() ? "auto" : "off");
    }
    out.objects("bands", settings.bands(), parts::band);
    json.writeEndObject();
  }

  private void passband(Fit fit) throws IOException {
    if (fit.passband().isEmpty()) {
      json.writeNullField("passband");
      return;
    }
    Passband passband = fit.passband().get();
    json.writeObjectFieldStart("passband");
    out.objects("ranges", passband.ranges(), parts::band);
    rows("independentRows", passband.firstRows(), passband.secondRows());
    json.writeEndObject();
  }

  private void rows(String name, int first, int second) throws IOException {
    json.writeObjectFieldStart(name);
    json.writeNumberField("first", first);
    json.writeNumberField("second", second);
    json.writeEndObject();
  }

  private void tests(Fit fit) throws IOException {
    if (fit.tests().isEmpty()) {
      for (String key : List.of("block", "pairs", "openChanges", "bandChanges", "spectra")) {
        json.writeNullField(key);
      }
      return;
    }
    TestResult tests = fit.tests().get();
    out.optional("block", tests.block());
    out.objects("pairs", tests.pairs(), parts::pair);
    out.objects("openChanges", tests.openChanges(), parts::openChange);
    out.objects("bandChanges", tests.bandChanges(), parts::bandChange);
    out.objects("spectra", tests.spectra(), parts::spectrum);
  }

  private void warnings(Analysis analysis) throws IOException {
    List<Warning> warnings = analysis.warnings();
    int aboutData = warnings.size() - analysis.fit().warnings().size();
    out.objects(
        "warnings",
        IntStream.range(0, warnings.size()).boxed().toList(),
        i -> {
          parts.warning(warnings.get(i));
          json.writeStringField("source", i < aboutData ? "data" : "fit");
        });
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

  private static String lowerCase(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
