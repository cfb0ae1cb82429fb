package org.diffgranger.io.internal.cohort;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.diffgranger.CohortResult;
import org.diffgranger.CohortResult.Person;
import org.diffgranger.Procedure;
import org.diffgranger.io.internal.output.Content;
import org.diffgranger.io.internal.output.Csv;
import org.diffgranger.io.internal.report.ResultFolder;
import org.diffgranger.io.internal.summary.Findings;
import org.diffgranger.io.internal.summary.Listings;

/** Which files make up a cohort's result. */
public final class CohortFolder {
  static final String PEOPLE = "people.csv";
  private static final String JSON = "cohort.json";

  private CohortFolder() {}

  public static void write(CohortRun run, Path folder, List<Path> inputs) {
    CohortResult result = run.result();
    Findings findings = new CohortWording(run).findings();
    CohortPage page = new CohortPage(run);
    Map<String, Content> files = new LinkedHashMap<>();
    files.put(Listings.EDGES, out -> edges(run, out));
    files.put(Listings.PAIRS, findings.pairListing()::writeCsv);
    if (!result.bands().isEmpty()) {
      files.put(Listings.BANDS, findings.bandListing()::writeCsv);
    }
    if (!result.allEdges().isEmpty()) {
      files.put("all_edges.csv", Listings.edges(result.allEdges(), Procedure.TESTS)::writeCsv);
    }
    files.put(PEOPLE, out -> people(result, out));
    files.put(JSON, out -> CohortJson.write(run, out));
    files.put("report.html", Content.of(page.html()));
    files.putAll(page.figures());
    ResultFolder.replace(folder, files, inputs);
  }

  public static Path jsonAt(Path fileOrFolder) {
    return Files.isDirectory(fileOrFolder) ? fileOrFolder.resolve(JSON) : fileOrFolder;
  }

  public static void edges(CohortRun run, Writer out) throws IOException {
    new CohortWording(run).findings().edgeListing().writeCsv(out);
  }

  /** A row for each person under each of their labels, and a column for each leading finding. */
  private static void people(CohortResult result, Writer out) throws IOException {
    List<Measure> measures =
        Stream.concat(Measure.ofEdges(result).stream(), Measure.ofBands(result).stream()).toList();
    Csv csv = new Csv(out);
    List.of("subject", "label", "recordings", "rows", "distance", "outlier").forEach(csv::text);
    csv.row(measures.stream().map(Measure::column).toList());
    for (Person person : result.people()) {
      csv.text(person.subject()).text(person.label());
      csv.whole(person.recordings()).whole(person.rows());
      csv.number(person.distance()).whole(person.outlier() ? 1 : 0);
      measures.forEach(measure -> csv.number(measure.value().applyAsDouble(person)));
      csv.endRow();
    }
  }
}
