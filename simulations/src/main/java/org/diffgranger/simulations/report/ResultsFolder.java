package org.diffgranger.simulations.report;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.diffgranger.InvalidInputException;
import org.diffgranger.io.internal.output.Content;
import org.diffgranger.io.internal.output.OutputFolder;

/**
 * A folder for each experiment, and an index of whatever those hold. So one experiment can be run
 * again alone.
 *
 * @param experiments the names of all experiments, in the order of the page
 */
public record ResultsFolder(Path root, List<String> experiments, boolean quick) {
  private static final String PAGE = "README.md";
  private static final String STAMP = "<!-- Written by simulations/run. -->";
  private static final String QUICK = "_Quick mode: too few replicates to support a verdict._";

  /**
   * Refuses now what would be refused after a long run, and anything that is not ours to replace.
   */
  public void check(List<String> chosen) {
    new OutputFolder(root, PAGE::equals, List.of()).check();
    if (Files.exists(root.resolve(PAGE)) && !page(root).contains(STAMP)) {
      throw refusal(root.resolve(PAGE) + " was not written by an earlier run");
    }
    for (String name : chosen) {
      folder(name).check();
      if (holdsResults(root.resolve(name)) && !page(root.resolve(name)).contains(STAMP)) {
        throw refusal(root.resolve(name) + " holds files that no earlier run wrote");
      }
    }
    for (String name : experiments) {
      String page = page(root.resolve(name));
      if (quick && page.contains(STAMP) && !page.contains(QUICK)) {
        throw refusal("it holds the results of a full run, which a quick one must not replace");
      }
    }
  }

  /** Replaces one experiment's files together, and then the README. */
  public void write(String name, Section section) {
    Map<String, Content> files = new TreeMap<>();
    section.files().forEach((file, text) -> files.put(file, Content.of(text)));
    files.put(
        PAGE,
        Content.of(section.markdown() + (quick ? "\n" + QUICK + "\n\n" : "\n") + STAMP + "\n"));
    folder(name).replace(files);
    OutputFolder.write(root, Map.of(PAGE, Content.of(index())));
  }

  /** A page that judges claims of the paper fills the first table, and any other the second. */
  private String index() {
    Table paper = new Table("Place", "The paper's claim", "What we found", "Holds");
    Table ours = new Table("Experiment", "What we found");
    List<String> missing = new ArrayList<>();
    for (String name : experiments) {
      String page = page(root.resolve(name));
      List<String> lines = page.lines().toList();
      if (!page.contains(STAMP) || lines.size() <= 3) {
        missing.add("`" + name + "`");
        continue;
      }
      String link = "[" + lines.get(0).replace("## ", "") + "](" + name + "/" + PAGE + ")";
      String caveat = page.contains(QUICK) ? " " + QUICK : "";
      List<List<String>> claims = Table.rowsUnder(Section.CLAIM_HEADER, page);
      if (claims.isEmpty()) {
        ours.row(link, lines.get(2) + caveat);
      }
      for (List<String> claim : claims) {
        paper.row(
            link.replace(" of the paper", ""), claim.get(0), claim.get(1) + caveat, claim.get(2));
      }
    }
    return """
    # Results

    We repeated the experiments of Wang, Ma and Shojaie's paper on the direct estimation of
    differential Granger causality. Below, `d` counts the channels and `n` the rows of each series. An
    *edge* is one influence that changed, and a *true positive* is a reported edge that is real. S1 and
    S2 are the paper's baselines, which fit each series alone. A "±" gives a 95%% confidence interval.

    %s

    The paper names neither the time window nor the channels of its EEG, so ours are inferred.
    [Reproducing the paper](../docs/reproducing-the-paper.md) has the commands and each departure from
    the paper. `simulations/run` writes every page, and works out each verdict from its numbers.

    ## Our own experiments

    A *null* run is one in which nothing differs. The [glossary](../docs/glossary.md) has the other terms.

    %s

    %sSpeed is measured in the [benchmarks](benchmarks/README.md).%s

    %s
    """
        .formatted(
            paper.markdown(),
            ours.markdown(),
            missing.isEmpty() ? "" : "Not run: " + String.join(", ", missing) + ".\n\n",
            timedApart("biobank", "A [very large cohort]")
                + timedApart("python", "The [Python package]"),
            STAMP);
  }

  private String timedApart(String folder, String subject) {
    return Files.exists(root.resolve(folder).resolve(PAGE))
        ? " " + subject + "(" + folder + "/README.md) is timed on a page of its own."
        : "";
  }

  private OutputFolder folder(String name) {
    return new OutputFolder(root.resolve(name), ResultsFolder::isResult, List.of());
  }

  private static boolean isResult(String file) {
    return file.equals(PAGE) || file.endsWith(".csv") || file.endsWith(".svg");
  }

  private boolean holdsResults(Path folder) {
    try (Stream<Path> files = Files.isDirectory(folder) ? Files.list(folder) : Stream.empty()) {
      return files.anyMatch(file -> isResult(String.valueOf(file.getFileName())));
    } catch (IOException e) {
      throw refusal(folder + " cannot be read");
    }
  }

  /** A folder's page, or nothing. */
  private String page(Path folder) {
    Path page = folder.resolve(PAGE);
    try {
      return Files.exists(page) ? new String(Files.readAllBytes(page), StandardCharsets.UTF_8) : "";
    } catch (IOException e) {
      throw refusal(page + " cannot be read");
    }
  }

  private InvalidInputException refusal(String cause) {
    return new InvalidInputException(
        "Cannot write to " + root + ": " + cause + ". Choose another --out.");
  }
}
