package org.diffgranger.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.diffgranger.io.Analysis;
import org.diffgranger.io.Results;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --out}, for every command that writes files. */
final class OutOption {
  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "Write the report, the tables, the figures and the result as JSON to this folder.")
  private @Nullable Path folder;

  Optional<Path> folder() {
    return Optional.ofNullable(folder);
  }

  void check(List<Path> inputs) {
    if (folder != null) {
      Results.checkFolder(folder, inputs);
    }
  }

  void write(Analysis analysis, Terminal terminal) {
    if (folder != null) {
      terminal.step("Writing");
      Results.write(analysis, folder);
    }
  }

  void announce(Terminal terminal) {
    if (folder != null) {
      terminal.say("Wrote " + folder.resolve("report.html") + " and the files beside it.");
    }
  }
}
