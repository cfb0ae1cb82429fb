package org.diffgranger.cli;

import java.nio.file.Path;
import java.util.List;
import org.diffgranger.io.Results;
import org.diffgranger.io.internal.output.Content;
import org.diffgranger.io.internal.report.Publication;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --out}, for every command that writes files. */
class OutOption {
  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "Write the report, the tables, the figures and the result as JSON to this folder.")
  private @Nullable Path folder;

  void check(List<Path> inputs) {
    if (folder != null) {
      Results.checkFolder(folder, inputs);
    }
  }

  /** Writes the folder, if there is one, and then prints this text. */
  void publish(Publication result, Content text, Terminal terminal) {
    if (folder != null) {
      terminal.step("Writing");
      result.write(folder);
    }
    terminal.print(text);
    if (folder != null) {
      terminal.say("Wrote " + folder.resolve("report.html") + " and the files beside it.");
    }
  }
}
