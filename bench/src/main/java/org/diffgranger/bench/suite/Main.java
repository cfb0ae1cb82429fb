package org.diffgranger.bench.suite;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import org.diffgranger.InvalidInputException;
import org.diffgranger.io.internal.output.Content;
import org.diffgranger.io.internal.output.OutputFolder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The command behind {@code bench/run}. */
@Command(
    name = "bench/run",
    description =
        "Runs the benchmark suite, which takes about a quarter of an hour on two cores. Run nothing"
            + " else meanwhile.")
public final class Main implements Callable<Integer> {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  private boolean help;

  @Option(
      names = "--quick",
      description = "Run small workloads once each, only to show that the suite works.")
  private boolean quick;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where to write: results/benchmarks, or bench/target/quick with --quick.")
  private @Nullable Path out;

  public static void main(String[] arguments) {
    System.exit(new CommandLine(new Main()).execute(arguments));
  }

  @Override
  public Integer call() throws IOException {
    Path root = Path.of(System.getProperty("diffgranger.root", "."));
    Path folder =
        out != null ? out : root.resolve(quick ? "bench/target/quick" : "results/benchmarks");
    try {
      // Fails now, not after the run, if the folder cannot be written.
      OutputFolder.write(folder, Map.of());
    } catch (InvalidInputException e) {
      System.err.println("bench/run: " + e.getMessage());
      return 2;
    }
    Jmh jmh = new Jmh(quick);
    Page page = new Page(quick);
    try (Programs programs = new Programs(root)) {
      PathRace.measure(jmh, page);
      WholeFit.measure(jmh, programs, page);
      CommandLineCosts.measure(programs, page);
      Scaling.measure(jmh, page);
    }
    Map<String, Content> files = new LinkedHashMap<>();
    page.files().forEach((name, text) -> files.put(name, writer -> writer.write(text)));
    files.put("jmh.json", writer -> writer.write(jmh.json()));
    OutputFolder.write(folder, files);
    System.out.println(page.targetTable() + "\nWrote " + folder.resolve("README.md"));
    return 0;
  }
}
