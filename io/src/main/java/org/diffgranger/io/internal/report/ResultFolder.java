package org.diffgranger.io.internal.report;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.diffgranger.Fit;
import org.diffgranger.Procedure;
import org.diffgranger.TestResult;
import org.diffgranger.io.Analysis;
import org.diffgranger.io.Input;
import org.diffgranger.io.internal.json.FitJsonWriter;
import org.diffgranger.io.internal.output.Content;
import org.diffgranger.io.internal.output.OutputFolder;
import org.diffgranger.io.internal.summary.CsvTables;
import org.diffgranger.io.internal.summary.Listings;

/** Which files make up a result. */
public final class ResultFolder {
  private static final String ALL_EDGES = "all_edges.csv";
  private static final String DELTA_OMEGA = "delta_omega.csv";
  private static final String JSON = "fit.json";
  private static final String REPORT = "report.html";

  private static final String COHORT_JSON = "cohort.json";

  private static final Set<String> NAMES = Set.of(Listings.EDGES, DELTA_OMEGA, JSON, REPORT);

  private static final Set<String> TEST_NAMES =
      Set.of(Listings.PAIRS, Listings.BANDS, Listings.OPEN_CHANGES, ALL_EDGES);

  private static final Set<String> COHORT_NAMES =
      Set.of(COHORT_JSON, "people.csv", "people-values.svg", "people-distance.svg");

  private ResultFolder() {}

  public static void check(Path folder, List<Path> inputs) {
    new OutputFolder(folder, ResultFolder::isResult, inputs).check();
  }

  public static void write(Analysis analysis, Path folder) {
    Fit fit = analysis.fit();
    Figures figures = ReportPage.figures(analysis);
    Map<String, Content> files = new LinkedHashMap<>();
    files.put(REPORT, out -> out.write(ReportPage.html(analysis, figures)));
    files.put(Listings.EDGES, out -> CsvTables.edges(fit, out));
    fit.deltaOmega()
        .ifPresent(matrix -> files.put(DELTA_OMEGA, out -> CsvTables.deltaOmega(fit, matrix, out)));
    fit.tests().ifPresent(tests -> addTests(files, tests, !fit.settings().bands().isEmpty()));
    files.put(JSON, out -> FitJsonWriter.write(analysis, out));

    files.putAll(figures.byFileName());
    replace(folder, files, inputFiles(analysis));
  }

  /** Writes the files of a fit or a cohort in place of the folder's earlier result. */
  public static void replace(Path folder, Map<String, Content> files, List<Path> inputs) {
    new OutputFolder(
            folder, name -> files.containsKey(name) || isFromEarlierRun(folder, name), inputs)
        .replace(files);
  }

  /**
   * A user may have a {@code people.csv} or a {@code pairs.csv} of their own, with no result beside
   * it.
   */
  private static boolean isFromEarlierRun(Path folder, String name) {
    if (Files.exists(folder.resolve(COHORT_JSON))) {
      return isResult(name);
    }
    if (COHORT_NAMES.contains(name)) {
      return false;
    }
    return isResult(name)
        && (!TEST_NAMES.contains(name) || Files.exists(folder.resolve(Listings.OPEN_CHANGES)));
  }

  private static void addTests(Map<String, Content> files, TestResult tests, boolean bands) {
    files.put(Listings.PAIRS, Listings.pairs(tests.pairs())::writeCsv);
    files.put(Listings.OPEN_CHANGES, Listings.openChanges(tests.openChanges())::writeCsv);
    if (bands) {
      files.put(Listings.BANDS, Listings.bands(tests.bandChanges())::writeCsv);
    }
    if (!tests.allEdges().isEmpty()) {
      files.put(ALL_EDGES, Listings.edges(tests.allEdges(), Procedure.TESTS)::writeCsv);
    }
  }

  public static Path jsonAt(Path fileOrFolder) {
    return Files.isDirectory(fileOrFolder) ? fileOrFolder.resolve(JSON) : fileOrFolder;
  }

  /** Whether a fit or a cohort may write a file of this name: each replaces the other whole. */
  public static boolean isResult(String name) {
    return NAMES.contains(name)
        || TEST_NAMES.contains(name)
        || COHORT_NAMES.contains(name)
        || Figures.FILE_NAME.matcher(name).matches();
  }

  private static List<Path> inputFiles(Analysis analysis) {
    List<Path> files = new ArrayList<>();
    for (Input input : analysis.inputs()) {
      try {
        files.add(Path.of(input.file()));
      } catch (InvalidPathException e) {
        // A path recorded on another system names no file here.
      }
    }
    return files;
  }
}
