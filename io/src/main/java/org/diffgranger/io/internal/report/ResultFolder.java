package org.diffgranger.io.internal.report;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.diffgranger.io.internal.json.CohortJson;
import org.diffgranger.io.internal.json.FitJson;
import org.diffgranger.io.internal.json.ScanJson;
import org.diffgranger.io.internal.output.Content;
import org.diffgranger.io.internal.output.OutputFolder;
import org.diffgranger.io.internal.summary.Listings;
import org.diffgranger.io.internal.summary.ScanFindings;

/** Which files make up a result. */
public final class ResultFolder {
  static final String DELTA_OMEGA = "delta_omega.csv";
  static final String REPORT = "report.html";

  private static final Set<String> NAMES =
      Set.of(Listings.EDGES, DELTA_OMEGA, FitJson.FILE, REPORT);

  private static final Set<String> TEST_NAMES =
      Set.of(Listings.PAIRS, Listings.BANDS, Listings.OPEN_CHANGES, Listings.ALL_EDGES);

  private static final Set<String> COHORT_NAMES =
      Set.of(CohortJson.FILE, Listings.PEOPLE, "people-values.svg", "people-distance.svg");

  private static final Set<String> SCAN_NAMES =
      Set.of(ScanJson.FILE, ScanFindings.CHANGES, ScanReport.TIMELINE);

  private ResultFolder() {}

  public static void check(Path folder, List<Path> inputs) {
    new OutputFolder(folder, ResultFolder::isResult, inputs).check();
  }

  /** Writes the files in place of the folder's earlier result. */
  static void replace(Path folder, Map<String, Content> files, List<Path> inputs) {
    new OutputFolder(
            folder, name -> files.containsKey(name) || isFromEarlierRun(folder, name), inputs)
        .replace(files);
  }

  /**
   * A user may have a {@code people.csv} or a {@code pairs.csv} of their own, with no result beside
   * it.
   */
  private static boolean isFromEarlierRun(Path folder, String name) {
    boolean scanned = Files.exists(folder.resolve(ScanJson.FILE));
    if (SCAN_NAMES.contains(name) || (scanned && name.equals(Listings.PAIRS))) {
      return scanned;
    }
    if (Files.exists(folder.resolve(CohortJson.FILE))) {
      return isResult(name);
    }
    if (COHORT_NAMES.contains(name)) {
      return false;
    }
    return isResult(name)
        && (!TEST_NAMES.contains(name) || Files.exists(folder.resolve(Listings.OPEN_CHANGES)));
  }

  /**
   * Whether a fit, a cohort or a scan may write a file of this name: each replaces the other whole.
   */
  public static boolean isResult(String name) {
    return NAMES.contains(name)
        || TEST_NAMES.contains(name)
        || COHORT_NAMES.contains(name)
        || SCAN_NAMES.contains(name)
        || Figures.FILE_NAME.matcher(name).matches();
  }
}
