package org.diffgranger.io.internal.cohort;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.diffgranger.CohortResult;
import org.diffgranger.CohortResult.Covariate;
import org.diffgranger.CohortResult.FamilyWise;
import org.diffgranger.CohortResult.Person;
import org.diffgranger.internal.cohort.CohortOutcome;
import org.diffgranger.io.internal.json.JsonOutput;
import org.diffgranger.io.internal.json.PartReader;
import org.diffgranger.io.internal.json.PartWriter;
import org.diffgranger.io.internal.json.Value;

/** Writes {@code cohort.json}, and reads it back. Reading loads no native library. */
public final class CohortJson {
  /** Raised only when a key changes its meaning or goes away. Readers ignore new keys. */
  private static final int FORMAT_VERSION = 1;

  private enum Design {
    PAIRED,
    UNPAIRED
  }

  private CohortJson() {}

  public static void write(CohortRun run, Writer writer) throws IOException {
    JsonOutput.document(
        writer,
        out -> {
          writeSetting(run, out);
          writeFindings(run.result(), out);
          out.objects("people", run.result().people(), person -> writePerson(person, out));
        });
  }

  public static CohortRun read(Path file) {
    Value root = Value.parse(file);
    Value version = root.get("formatVersion");
    root.get("design").oneOf(Design.values());
    if (version.whole() != FORMAT_VERSION) {
      throw version.fault(
          "is " + version.whole() + ", but this release reads only version " + FORMAT_VERSION);
    }
    CohortResult result = result(root);
    return CohortRun.of(
            result,
            root.get("table").text(),
            root.get("notes").list(Value::text),
            root.get("dataWarnings").list(PartReader::warning))
        .withCommand(root.get("command").list(Value::text), root.get("seconds").optionalNumber());
  }

  private static void writeSetting(CohortRun run, JsonOutput out) throws IOException {
    CohortResult result = run.result();
    JsonGenerator json = out.json();
    PartWriter parts = new PartWriter(out);
    json.writeNumberField("formatVersion", FORMAT_VERSION);
    parts.versions(result.backend());
    out.texts("command", run.command());
    json.writeStringField("table", run.table());
    json.writeStringField("design", result.paired() ? "paired" : "unpaired");
    json.writeStringField("first", result.firstLabel());
    json.writeStringField("second", result.secondLabel());
    out.objects(
        "covariates",
        result.covariates(),
        covariate -> {
          json.writeStringField("name", covariate.name());
          out.texts("categories", covariate.categories());
        });
    json.writeNumberField("fdr", result.fdr());
    out.objects("bands", result.bands(), parts::band);
    out.texts("channels", result.channels());
    json.writeNumberField("lags", result.lags());
    json.writeBooleanField("lagsChosen", result.lagsChosen());
    out.optional("samplingRate", result.samplingRate());
    out.texts("notes", run.notes());
    out.objects("dataWarnings", run.dataWarnings(), parts::warning);
    out.objects("warnings", run.testWarnings(), parts::warning);
    out.optional("seconds", run.seconds());
  }

  private static void writeFindings(CohortResult result, JsonOutput out) throws IOException {
    JsonGenerator json = out.json();
    PartWriter parts = new PartWriter(out);
    json.writeNumberField("globalPValue", result.globalPValue());
    out.objects("edges", result.edges(), parts::edge);
    out.objects("pairs", result.pairs(), parts::pair);
    out.objects("bandChanges", result.bandChanges(), parts::bandChange);
    out.objects("spectra", result.spectra(), parts::spectrum);
    if (result.familyWise().isEmpty()) {
      json.writeNullField("familyWise");
      return;
    }
    FamilyWise familyWise = result.familyWise().get();
    json.writeObjectFieldStart("familyWise");
    json.writeNumberField("permutations", familyWise.permutations());
    json.writeNumberField("seed", familyWise.seed());
    json.writeNumberField("globalPValue", familyWise.globalPValue());
    out.numbers("edges", familyWise.edges());
    out.numbers("pairs", familyWise.pairs());
    out.numbers("bandChanges", familyWise.bandChanges());
    json.writeEndObject();
  }

  private static void writePerson(Person person, JsonOutput out) throws IOException {
    JsonGenerator json = out.json();
    json.writeStringField("subject", person.subject());
    json.writeStringField("label", person.label());
    json.writeNumberField("recordings", person.recordings());
    json.writeNumberField("rows", person.rows());
    json.writeNumberField("distance", person.distance());
    json.writeBooleanField("outlier", person.outlier());
    out.numbers("edgeValues", person.edgeValues());
    out.numbers("bandValues", person.bandValues());
  }

  private static CohortResult result(Value root) {
    PartReader parts = new PartReader(root);
    List<String> labels = List.of(root.get("first").text(), root.get("second").text());
    CohortResult result =
        new CohortOutcome(
            root.get("design").oneOf(Design.values()) == Design.PAIRED,
            labels.get(0),
            labels.get(1),
            List.copyOf(root.get("edges").list(parts::edge)),
            List.copyOf(root.get("pairs").list(parts::pair)),
            List.copyOf(root.get("bandChanges").list(parts::bandChange)),
            List.copyOf(root.get("spectra").list(parts::spectrum)),
            List.of(),
            root.get("globalPValue").number(),
            root.get("familyWise").isNull() ? Optional.empty() : Optional.of(familyWise(root)),
            List.copyOf(root.get("people").list(person -> person(person, labels))),
            List.copyOf(root.get("covariates").list(CohortJson::covariate)),
            List.copyOf(parts.channels()),
            parts.lags(),
            root.get("lagsChosen").flag(),
            root.get("fdr").positive(),
            List.copyOf(root.get("bands").list(PartReader::band)),
            root.get("samplingRate").optionalNumber(),
            List.copyOf(root.get("warnings").list(PartReader::warning)),
            PartReader.versions(root.get("versions")),
            List.of(),
            true,
            List.of(parts.lags()),
            Optional.empty(),
            Optional.empty());
    root.get("people").require(isRectangular(result), "people with values for the same findings");
    return result;
  }

  private static boolean isRectangular(CohortResult result) {
    List<List<Integer>> counts =
        result.people().stream()
            .map(person -> List.of(person.edgeValues().size(), person.bandValues().size()))
            .distinct()
            .toList();
    return counts.size() == 1
        && counts.get(0).get(0) <= result.edges().size()
        && counts.get(0).get(1) <= result.bandChanges().size();
  }

  private static FamilyWise familyWise(Value root) {
    Value part = root.get("familyWise");
    return new FamilyWise(
        part.get("permutations").count(),
        part.get("seed").whole(),
        part.get("globalPValue").finite(),
        pValues(root, "edges"),
        pValues(root, "pairs"),
        pValues(root, "bandChanges"));
  }

  private static List<Double> pValues(Value root, String family) {
    Value values = root.get("familyWise").get(family);
    List<Double> pValues = values.list(Value::finite);
    values.require(pValues.size() == root.get(family).node().size(), "one for each finding");
    return pValues;
  }

  private static Covariate covariate(Value covariate) {
    return new Covariate(
        covariate.get("name").text(), covariate.get("categories").list(Value::text));
  }

  private static Person person(Value person, List<String> labels) {
    Value label = person.get("label");
    label.require(labels.contains(label.text()), "the first label or the second");
    return new Person(
        person.get("subject").text(),
        label.text(),
        person.get("recordings").count(),
        person.get("rows").whole(),
        person.get("distance").finite(),
        person.get("outlier").flag(),
        person.get("edgeValues").list(Value::finite),
        person.get("bandValues").list(Value::finite));
  }
}
