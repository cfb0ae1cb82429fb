package org.diffgranger.simulations.eeg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.diffgranger.Fit;
import org.diffgranger.Method;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.simulations.eeg.Protocol.Scaling;
import org.diffgranger.simulations.report.Table;
import org.diffgranger.simulations.run.Run;

/**
 * The direct fit under each scaling and each choice of channels: all 21, the 19 on the scalp, and
 * every 18 of those that keep Pz and Fz, the two that the paper names.
 */
record Sensitivity(List<Row> rows) {
  record Row(String channels, List<Fit> byScaling, Fit byDefault) {}

  static Sensitivity of(SeizureRecording recording, Run run) {
    Map<String, List<String>> choices = new LinkedHashMap<>();
    choices.put("All 21", SeizureRecording.CHANNELS);
    choices.put("19 on the scalp", SeizureRecording.SCALP);
    for (String dropped : SeizureRecording.SCALP) {
      if (!List.of("Pz", "Fz").contains(dropped)) {
        choices.put(
            "18, without " + dropped,
            SeizureRecording.SCALP.stream().filter(c -> !c.equals(dropped)).toList());
      }
    }
    List<Map.Entry<String, List<String>>> chosen = List.copyOf(choices.entrySet());
    int count = run.quick() ? 2 : chosen.size();
    run.progress().start(run.experiment() + ": choices of channels", 0, count);
    return new Sensitivity(
        Workers.of(run.threads())
            .map(
                count,
                k -> {
                  Protocol protocol = new Protocol(recording, chosen.get(k).getValue());
                  List<Fit> fits =
                      Arrays.stream(Scaling.values())
                          .map(scaling -> protocol.fit(Method.DIRECT, scaling))
                          .toList();
                  Row row = new Row(chosen.get(k).getKey(), fits, protocol.defaultFit());
                  run.progress().step();
                  return row;
                }));
  }

  /** All the fits that follow the paper's protocol. */
  List<Fit> fits() {
    return rows.stream().flatMap(row -> row.byScaling.stream()).toList();
  }

  IntSummaryStatistics edgeCounts() {
    return fits().stream().mapToInt(fit -> fit.edges().size()).summaryStatistics();
  }

  Table table() {
    List<String> header = new ArrayList<>(List.of("Channels"));
    Arrays.stream(Scaling.values()).forEach(scaling -> header.add(scaling.label));
    header.add("Our default");
    Table table = new Table(header);
    for (Row row : rows) {
      List<String> cells = new ArrayList<>(List.of(row.channels));
      row.byScaling.forEach(fit -> cells.add(cell(fit)));
      cells.add(cell(row.byDefault));
      table.row(cells);
    }
    return table;
  }

  private static String cell(Fit fit) {
    return fit.edges().size()
        + " ("
        + Hubs.of(fit.channels(), fit.edges()).rank("Pz")
        + ")"
        + (endedEarly(fit) ? " †" : "");
  }

  private static boolean endedEarly(Fit fit) {
    return fit.warnings().stream().anyMatch(warning -> warning.code().equals("path-ended"));
  }
}
