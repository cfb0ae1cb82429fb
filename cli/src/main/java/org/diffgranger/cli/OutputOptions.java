package org.diffgranger.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.diffgranger.InvalidInputException;
import org.diffgranger.io.internal.report.Publication;
import org.diffgranger.io.internal.summary.Provenance;
import picocli.CommandLine.Option;

/** Where a command's result goes, and in which form. */
class OutputOptions extends OutOption {
  enum FormatName {
    table,
    csv,
    json
  }

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "What goes to standard output: table (default), csv or json.")
  private FormatName format = FormatName.table;

  void publish(Publication result, Terminal terminal) {
    publish(
        result,
        out -> result.print(Publication.Form.valueOf(Options.constant(format)), out),
        terminal);
  }

  /** The same for a result that has two sides. */
  static final class WithNames extends OutputOptions {
    @Option(
        names = "--names",
        paramLabel = "A,B",
        split = ",",
        hideParamSyntax = true,
        description = "What the output calls the two sides.")
    private List<String> names = new ArrayList<>();

    @Override
    void check(List<Path> inputs) {
      long distinct =
          names.stream().filter(name -> !name.isBlank()).map(String::strip).distinct().count();
      if (!names.isEmpty() && (names.size() != 2 || distinct != 2)) {
        throw new InvalidInputException(
            "--names needs two different names with a comma between them, but got \""
                + String.join(",", names)
                + "\".");
      }
      super.check(inputs);
    }

    /** Adds the sides' names and the command, and words the warnings' advice in flags. */
    Provenance finish(Provenance made, List<String> command, Terminal terminal) {
      return made.withNames(names.stream().map(String::strip).toList())
          .withCommand(command)
          .withWarningsReworded(terminal.flags()::reword);
    }
  }
}
