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
import org.diffgranger.io.Analysis;
import org.diffgranger.io.Input;
import org.diffgranger.io.internal.json.FitJsonWriter;
import org.diffgranger.io.internal.output.Content;
import org.diffgranger.io.internal.output.OutputFolder;
import org.diffgranger.io.internal.summary.CsvTables;

/** Which files make up a result. */
public final class ResultFolder {
  private static final String EDGES = "edges.csv";
  private static final String DELTA_OMEGA = "delta_omega.csv";
  private static final String JSON = "fit.json";
  private static final String REPORT = "report.html";

  private ResultFolder() {}

  public static void check(Path folder, List<Path> inputs) {
    new OutputFolder(folder, ResultFolder::isResult, inputs).check();
  }

  public static void write(Analysis analysis, Path folder) {
    Fit fit = analysis.fit();
    Figures figures = Figures.of(fit);
    Map<String, Content> files = new LinkedHashMap<>();
    files.put(EDGES, out -> CsvTables.edges(fit, out));
    fit.deltaOmega()
        .ifPresent(matrix -> files.put(DELTA_OMEGA, out -> CsvTables.deltaOmega(fit, matrix, out)));
    files.put(JSON, out -> FitJsonWriter.write(analysis, out));
    files.put(REPORT, Content.of(ReportPage.html(analysis, figures)));
    figures.byFileName(fit).forEach((name, svg) -> files.put(name, Content.of(svg)));
    new OutputFolder(folder, ResultFolder::isResult, inputFiles(analysis)).replace(files);
  }

  public static Path jsonAt(Path fileOrFolder) {
    return Files.isDirectory(fileOrFolder) ? fileOrFolder.resolve(JSON) : fileOrFolder;
  }

  private static boolean isResult(String name) {
    return Set.of(EDGES, DELTA_OMEGA, JSON, REPORT).contains(name)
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
