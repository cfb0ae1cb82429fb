package org.diffgranger.cli;

import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.diffgranger.Band;
import org.diffgranger.Result;
import org.diffgranger.Warning;
import org.diffgranger.io.internal.display.Text;
import org.diffgranger.io.internal.report.ComparisonReport;
import org.diffgranger.io.internal.report.Publication;
import org.diffgranger.io.internal.report.ScanReport;
import org.diffgranger.io.internal.summary.Field;
import org.diffgranger.io.internal.summary.Findings;
import org.diffgranger.io.internal.summary.Listing;
import org.jspecify.annotations.Nullable;

/** A result as Python takes it, through the public methods. */
final class Outcome {
  /** A column that crosses in one piece. Texts are indices into the labels, and NaN is missing. */
  @SuppressWarnings("ArrayRecordComponent")
  record Column(String name, String kind, double[] values, String[] labels) {}

  private final Publication result;

  Outcome(Publication result) {
    this.result = result;
  }

  public List<String> notes() {
    return result.provenance().notes().stream().map(Text::printable).toList();
  }

  public List<Warning> warnings() {
    return result.provenance().warnings();
  }

  public String text() {
    List<String> next = result instanceof ScanReport scan ? scan.findings().next() : List.of();
    if (next.isEmpty()) {
      return result.text();
    }
    // A scan ends on the command that looks closer.
    String call = Calls.keywordsOf("fit").call(next.subList(3, next.size()));
    return result.text().replace(Text.printable(Text.shellCommand(next)), Text.printable(call));
  }

  public String picture() {
    return result.picture();
  }

  public String json() throws IOException {
    StringWriter json = new StringWriter();
    result.print(Publication.Form.JSON, json);
    return json.toString();
  }

  public Call save(String folder) {
    return new Call(
        terminal -> {
          result.write(Converters.path(folder));
          return folder;
        });
  }

  /** Only for a comparison. */
  public Result result() {
    return findings().result();
  }

  /** Only for a comparison. */
  public List<String> bands() {
    return findings().bands().stream().map(Band::name).toList();
  }

  public List<String> tables() {
    return List.copyOf(listings().keySet());
  }

  /** The columns of one of the {@link #tables}. */
  public List<Column> table(String name) {
    return columns(Objects.requireNonNull(listings().get(name)));
  }

  private Findings findings() {
    return ((ComparisonReport) result).findings();
  }

  private Map<String, Listing<?>> listings() {
    Map<String, Listing<?>> all = new LinkedHashMap<>();
    result.listings().forEach(it -> all.put(it.file().replace(".csv", ""), it));
    if (result instanceof ComparisonReport) {
      all.put("changed_pairs", findings().listings().changedPairs());
    }
    return all;
  }

  private static <T> List<Column> columns(Listing<T> listing) {
    List<Column> columns = new ArrayList<>();
    for (Field<T> field : listing.columns()) {
      Map<String, Integer> labels = new LinkedHashMap<>();
      double[] values =
          listing.rows().stream()
              .mapToDouble(row -> code(field.value().apply(row), labels))
              .toArray();
      columns.add(
          new Column(
              field.name(), field.kind().name(), values, labels.keySet().toArray(String[]::new)));
    }
    return columns;
  }

  private static double code(@Nullable Object cell, Map<String, Integer> labels) {
    if (cell instanceof String text) {
      return labels.computeIfAbsent(text, unseen -> labels.size());
    }
    return cell instanceof Number number ? number.doubleValue() : Double.NaN;
  }
}
