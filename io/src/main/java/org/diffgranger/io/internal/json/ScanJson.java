package org.diffgranger.io.internal.json;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.diffgranger.ChangePoint;
import org.diffgranger.ScanResult;
import org.diffgranger.TestResult;
import org.diffgranger.Warning;
import org.diffgranger.internal.scan.ScanOutcome;
import org.diffgranger.io.Input;
import org.diffgranger.io.internal.summary.Provenance;
import org.diffgranger.io.internal.summary.ScanFindings;
import org.diffgranger.io.internal.summary.Timeline;

/**
 * Writes and reads {@code scan.json}. Its rows are the series' own, from 0, and the timeline finds
 * them in the file. The tests of each change are a whole {@code fit.json}.
 */
public final class ScanJson {
  public static final String FILE = "scan.json";

  private static final int FORMAT_VERSION = 1;

  private ScanJson() {}

  public static Map<String, Object> of(ScanFindings findings, Provenance made) {
    ScanResult result = findings.result();
    Map<String, Object> json = ResultJson.start(FORMAT_VERSION, findings.backend(), made);
    json.put("inputs", made.inputs());
    json.put("channels", result.channels());
    json.put("rows", result.rows());
    json.put("samplingRate", result.samplingRate());
    json.put("lags", result.lags());
    json.put("block", result.block());
    json.put("shortest", result.shortest());
    json.put("alpha", result.level());
    json.put("fdr", result.fdr());
    json.put("seed", result.seed());
    json.put("dataWarnings", made.dataWarnings());
    json.put("warnings", made.resultWarnings());
    json.put("seconds", Json.object("read", made.readSeconds(), "scan", made.seconds()));
    json.put("next", findings.next());
    json.put("changes", result.changes().stream().map(it -> change(it, findings)).toList());
    json.put("evidence", result.evidence());
    json.put("timeline", findings.timeline());
    return json;
  }

  private static Map<String, Object> change(ChangePoint change, ScanFindings findings) {
    Map<String, Object> json = Json.components(change);
    json.put("at", findings.timeline().at(change.row()));
    json.put(
        "tests",
        findings
            .result()
            .whatChanged(change)
            .map(tests -> FitJson.of(tests.toFit(), new Provenance(tests.warnings()))));
    return json;
  }

  public static Stored<ScanFindings> read(Path fileOrFolder) {
    Value root = Value.parse(fileOrFolder, FILE);
    root.version(FORMAT_VERSION);
    ScanResult result = result(root);
    List<Input> inputs = root.get("inputs").listOf(Input.class);
    root.get("inputs").require(inputs.size() <= 1, "one input or none");
    Provenance made =
        ResultJson.provenance(root, result.warnings())
            .withInputs(inputs)
            .withDataWarnings(root.get("dataWarnings").listOf(Warning.class))
            .withSeconds(FitJson.duration(root, "read"), FitJson.duration(root, "scan"));
    return new Stored<>(
        new ScanFindings(
            result,
            timeline(root.get("timeline"), result.rows()),
            root.get("next").list(Value::text),
            ResultJson.backend(root)),
        made);
  }

  private static ScanResult result(Value root) {
    ResultJson common = new ResultJson(root);
    int rows = root.get("rows").between(2, Integer.MAX_VALUE);
    List<ChangePoint> changes = new ArrayList<>();
    Map<Integer, TestResult> tests = new HashMap<>();
    for (Value stored : root.get("changes").list(change -> change)) {
      ChangePoint change = stored.as(ChangePoint.class);
      stored.get("end").between(2, rows);
      stored.get("row").between(change.start() + 1L, change.end() - 1L);
      stored.get("earliest").between(0, change.row());
      stored.get("latest").between(change.row(), rows - 1L);
      stored.get("size").finite();
      changes.add(change);
      stored
          .get("tests")
          .optional(FitJson::read)
          .flatMap(fit -> fit.result().tests())
          .ifPresent(found -> tests.put(change.row(), found));
    }
    return new ScanOutcome(
        changes,
        tests,
        root.get("evidence")
            .list(
                it ->
                    new ScanResult.Evidence(
                        it.get("row").between(0, rows), it.get("value").finite())),
        common.channels(),
        rows,
        common.samplingRate(),
        common.lags(),
        root.get("block").between(1, rows),
        root.get("shortest").between(1, rows),
        root.get("alpha").positive(),
        root.get("fdr").optionalNumber(),
        root.get("seed").whole(),
        root.get("warnings").listOf(Warning.class));
  }

  private static Timeline timeline(Value stored, int rows) {
    Timeline timeline = stored.as(Timeline.class);
    int last = -1;
    for (Value moment : stored.get("moments").list(each -> each)) {
      last = moment.get("row").between(last + 1L, rows - 1L);
      moment.get("seconds").optional(Value::finite);
    }
    for (Value trace : stored.get("traces").list(each -> each)) {
      trace.get("low").list(Value::finite);
      trace.get("high").list(Value::finite);
    }
    return timeline;
  }
}
