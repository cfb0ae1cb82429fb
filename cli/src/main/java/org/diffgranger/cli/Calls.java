package org.diffgranger.cli;

import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.diffgranger.ColumnLasso;
import org.diffgranger.DTrace;
import org.diffgranger.InvalidInputException;
import org.diffgranger.Matrix;
import org.diffgranger.Solution;
import org.diffgranger.SolutionPath;
import org.diffgranger.Warning;
import org.diffgranger.io.internal.table.Held;
import org.diffgranger.io.internal.table.Holdings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** What the package in {@code python/} can ask for. It calls the public methods. */
final class Calls {
  private static final Map<String, Keywords> KEYWORDS = new ConcurrentHashMap<>();

  private Calls() {}

  /** The keywords of a command. */
  public static List<String> keywords(String name) {
    return keywordsOf(name).names();
  }

  /** Runs a command up to its {@link Outcome}. A file is a path, or the name of what is held. */
  public static Call command(
      String name, String[] files, Map<String, String[]> keywords, Map<String, Held> held) {
    return new Call(
        terminal -> {
          List<String> words = new ArrayList<>(List.of(name));
          words.addAll(List.of(files));
          words.addAll(keywordsOf(name).words(keywords));
          CommandLine parser = Main.parser(terminal, words);
          CommandSpec command = subcommand(parser, name);
          parse(parser, command, words, terminal);
          Map<Path, Held> byPath = new HashMap<>();
          held.forEach((key, recording) -> byPath.put(Path.of(key), recording));
          return new Outcome(Holdings.with(byPath, ((Producer) command.userObject())::produce));
        });
  }

  public static Call dtrace(double[][] sigma1, double[][] sigma2, Map<String, String[]> keywords) {
    return new Call(
        terminal -> {
          PathOptions asked = PathOptions.of(keywords, terminal);
          DTrace problem = DTrace.of(matrix("sigma1", sigma1), matrix("sigma2", sigma2));
          problem = Options.apply(problem, "--tolerance", asked.tolerance, DTrace::tolerance);
          problem = Options.apply(problem, "--threads", asked.threads, DTrace::threads);
          return solutions(
              asked.penalties == null
                  ? problem.path(asked.count, asked.minRatio)
                  : problem.path(asked.penalties),
              terminal);
        });
  }

  public static Call lasso(double[][] gram, double[][] targets, Map<String, String[]> keywords) {
    return new Call(
        terminal -> {
          PathOptions asked = PathOptions.of(keywords, terminal);
          ColumnLasso problem = ColumnLasso.of(matrix("gram", gram), matrix("targets", targets));
          problem = Options.apply(problem, "--tolerance", asked.tolerance, ColumnLasso::tolerance);
          problem = Options.apply(problem, "--threads", asked.threads, ColumnLasso::threads);
          return solutions(
              asked.penalties == null
                  ? problem.path(asked.count, asked.minRatio)
                  : problem.path(asked.penalties),
              terminal);
        });
  }

  static Keywords keywordsOf(String name) {
    return KEYWORDS.computeIfAbsent(
        name,
        key -> {
          Terminal unused = new Terminal(Writer.nullWriter(), Writer.nullWriter(), false, () -> 0);
          return new Keywords(subcommand(Main.parser(unused, List.of(name)), name));
        });
  }

  private static CommandSpec subcommand(CommandLine parser, String name) {
    return Objects.requireNonNull(parser.getSubcommands().get(name)).getCommandSpec();
  }

  private static void parse(
      CommandLine parser, CommandSpec command, List<String> words, Terminal terminal) {
    terminal.serve(new Flags(command, Keywords::typed));
    try {
      parser.parseArgs(words.toArray(String[]::new));
    } catch (ParameterException e) {
      throw new InvalidInputException(
          String.valueOf(e.getMessage()).replaceFirst("option", "keyword"), e);
    }
  }

  private static Matrix matrix(String name, double[][] rows) {
    try {
      return Matrix.of(rows);
    } catch (InvalidInputException e) {
      throw e.within(name + ": ");
    }
  }

  private static List<Solution> solutions(SolutionPath path, Terminal terminal) {
    if (path.earlyEnd().isPresent()) {
      if (path.solutions().isEmpty()) {
        throw path.earlyEnd().get();
      }
      String cause = String.valueOf(path.earlyEnd().get().getMessage());
      terminal.warn(List.of(new Warning("path-ended", "The path ended early. " + cause)));
    }
    return path.solutions();
  }

  /** The keywords of a stage, which no command has. */
  private static final class PathOptions {
    @Option(names = "--penalties")
    private double @Nullable [] penalties;

    @Option(names = "--count")
    private int count;

    @Option(names = "--min-ratio")
    private double minRatio;

    @Option(names = "--tolerance")
    private @Nullable Double tolerance;

    @Option(names = "--threads")
    private @Nullable Integer threads;

    static PathOptions of(Map<String, String[]> keywords, Terminal terminal) {
      CommandLine parser = new CommandLine(new PathOptions());
      CommandSpec spec = parser.getCommandSpec();
      parse(parser, spec, new Keywords(spec).words(keywords), terminal);
      return parser.getCommand();
    }
  }
}
