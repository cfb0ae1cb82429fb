package org.diffgranger.io.internal.json;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.diffgranger.CohortResult;
import org.diffgranger.CohortResult.Covariate;
import org.diffgranger.CohortResult.FamilyWise;
import org.diffgranger.CohortResult.Person;
import org.diffgranger.internal.cohort.CohortOutcome;
import org.diffgranger.io.internal.summary.Provenance;

/** Writes {@code cohort.json}, and reads it back. Reading loads no native library. */
public final class CohortJson {
  public static final String FILE = "cohort.json";

  private static final int FORMAT_VERSION = 1;

  private enum Design {
    PAIRED,
    UNPAIRED
  }

  private CohortJson() {}

  public static Map<String, Object> of(CohortResult result, Provenance made) {
    Map<String, Object> json = ResultJson.start(FORMAT_VERSION, result.backend(), made);
    json.put("table", made.table());
    json.put("design", result.paired() ? Design.PAIRED : Design.UNPAIRED);
    json.put("first", result.firstLabel());
    json.put("second", result.secondLabel());
    json.put("names", made.names());
    json.put("states", result.states());
    json.put("directed", result.directed());
    json.put("pairOrders", result.pairOrders());
    json.put("covariates", result.covariates());
    json.put("fdr", result.fdr());
    json.put("bands", result.bands());
    json.put("lagsChosen", result.lagsChosen());
    json.put("dataWarnings", made.dataWarnings());
    json.put("warnings", made.resultWarnings());
    json.put("seconds", made.seconds());
    json.put("globalPValue", result.globalPValue());
    ResultJson.addFindings(json, result);
    json.put("familyWise", result.familyWise());
    json.put("people", result.people());
    return json;
  }

  public static Stored<CohortResult> read(Path fileOrFolder) {
    Value root = Value.parse(fileOrFolder, FILE);
    // The design is asked for first, since a fit's file has a version too.
    boolean paired = root.get("design").oneOf(Design.values()) == Design.PAIRED;
    root.version(FORMAT_VERSION);
    CohortResult result = result(root, paired);
    root.get("people").require(isRectangular(result), "people with values for the same findings");

    Provenance made =
        ResultJson.provenance(root, result.warnings())
            .withTable(root.get("table").text(), List.of())
            .withNames(twoOrNone(root.get("names")))
            .withDataWarnings(root.get("dataWarnings").list(ResultJson::warning))
            .withSeconds(OptionalDouble.empty(), root.get("seconds").optionalNumber());
    return new Stored<>(result, made);
  }

  private static CohortResult result(Value root, boolean paired) {
    ResultJson common = new ResultJson(root);
    List<String> labels = List.of(root.get("first").text(), root.get("second").text());
    List<Integer> orders =
        root.get("pairOrders").optional(CohortJson::orders).orElse(List.of(common.lags()));
    return new CohortOutcome(
        paired,
        labels.get(0),
        labels.get(1),
        common.edges(),
        common.pairs(Collections.max(orders)),
        common.bandChanges(),
        common.spectra(),
        List.of(),
        root.get("globalPValue").number(),
        root.get("familyWise").optional(stored -> familyWise(stored, root)),
        root.get("people").list(person -> person(person, labels)),
        root.get("covariates").listOf(Covariate.class),
        common.channels(),
        common.lags(),
        root.get("lagsChosen").flag(),
        root.get("fdr").positive(),
        root.get("bands").list(Value::band),
        common.samplingRate(),
        root.get("warnings").list(ResultJson::warning),
        ResultJson.backend(root),
        twoOrNone(root.get("states")),
        root.get("directed").optional(Value::flag).orElse(true),
        orders,
        common.leadLag(),
        common.channelSpectra());
  }

  private static List<Integer> orders(Value stored) {
    List<Integer> orders = stored.list(it -> it.between(1, ResultJson.MOST_LAGS));
    stored.require(!orders.isEmpty(), "one order or more");
    return orders;
  }

  private static List<String> twoOrNone(Value stored) {
    List<String> names = stored.optional(it -> it.list(Value::text)).orElse(List.of());
    stored.require(names.isEmpty() || names.size() == 2, "two names or none");
    return names;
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

  private static FamilyWise familyWise(Value stored, Value root) {
    for (String family : List.of("edges", "pairs", "bandChanges")) {
      int count = stored.get(family).list(Value::finite).size();
      stored.get(family).require(count == root.get(family).node().size(), "one for each finding");
    }
    return stored.as(FamilyWise.class);
  }

  private static Person person(Value person, List<String> labels) {
    Value label = person.get("label");
    label.require(labels.contains(label.text()), "the first label or the second");
    person.get("distance").finite();
    List.of("edgeValues", "bandValues").forEach(key -> person.get(key).list(Value::finite));
    return person.as(Person.class);
  }
}
