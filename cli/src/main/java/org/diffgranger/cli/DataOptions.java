package org.diffgranger.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.diffgranger.InvalidInputException;
import org.diffgranger.io.Comparison;
import org.diffgranger.io.Recordings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that choose the two sides, and their rows and channels. */
final class DataOptions {
  @Option(
      names = "--condition",
      paramLabel = "COLUMN",
      description = "Split one file by this column, or by its 'annotations' or 'markers'.")
  private @Nullable String condition;

  @Option(
      names = "--first",
      paramLabel = "RANGE",
      description =
          "The first side's rows (1:500), seconds (0s:30s) or dates (:1983); with --condition, its"
              + " labels.")
  private @Nullable String first;

  @Option(names = "--second", paramLabel = "RANGE", description = "The same for the second side.")
  private @Nullable String second;

  @Mixin private ChannelOptions content = new ChannelOptions();

  Recordings configure(Recordings loader) {
    return content.configure(loader);
  }

  /** Decides how the files give two sides, without reading them yet. */
  Function<Recordings, Comparison> sides(List<Path> files) {
    if (files.size() > 2) {
      throw new InvalidInputException(
          "Give one file or two, but there is a third: " + files.get(2) + ".");
    }
    Path file = files.get(0);
    String one = first;
    String other = second;
    // A table of events names the sides, unless ranges do.
    boolean byEvents =
        content.hasEvents() && files.size() == 1 && (one == null || !one.matches(".*(:|\\.\\.).*"));
    String column = condition == null && byEvents ? "events" : condition;
    if (files.size() == 2) {
      if (column != null) {
        throw new InvalidInputException("--condition splits one file, but two were given.");
      }
      return one == null && other == null
          ? loader -> loader.twoFiles(file, files.get(1))
          : loader ->
              loader.byRanges(
                  file,
                  Objects.requireNonNullElse(one, ":"),
                  files.get(1),
                  Objects.requireNonNullElse(other, ":"));
    }
    if (one != null && other != null) {
      return column == null
          ? loader -> loader.byRanges(file, one, other)
          : loader -> loader.byCondition(file, column, one, other);
    }
    if (one != null || other != null) {
      throw new InvalidInputException("With one file, give both --first and --second.");
    }
    if (column == null) {
      throw new InvalidInputException(
          "There is only one side to compare. Give a second file, or split this one with"
              + " --condition COLUMN or with --first RANGE --second RANGE.");
    }
    return loader -> loader.byCondition(file, column);
  }
}
