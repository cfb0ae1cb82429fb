package org.diffgranger.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.diffgranger.Backend;
import org.diffgranger.InvalidInputException;
import org.diffgranger.NativeLibraryException;
import org.diffgranger.NoSolutionException;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.UsageMessageSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.Spec;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code diffgranger} command. It turns every outcome into an exit code. */
@Command(
    name = "diffgranger",
    description = "Finds the directed (Granger) influences that differ between two time series.",
    synopsisSubcommandLabel = "COMMAND",
    commandListHeading = "%nCommands:%n",
    footer = {
      "",
      "Examples:",
      "  diffgranger demo",
      "  diffgranger fit before.csv after.csv --out changes",
      "  diffgranger cohort study.csv --by group --out changes",
      "  diffgranger scan recording.edf --out changes",
      "  diffgranger fit --help",
      "",
      "Exit codes: 0 done, 2 bad usage or input, 3 no solution at these settings,",
      "1 a fault in diffgranger."
    })
public final class Main implements Callable<Integer> {
  static final int DONE = 0;
  static final int FAULT = 1;
  static final int BAD_INPUT = 2;
  static final int NO_SOLUTION = 3;

  private final Terminal terminal;

  @Spec private CommandSpec spec;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      order = 1000,
      description = "Show this help.")
  private boolean help;

  @Option(
      names = {"-V", "--version"},
      description = "Show the version, the BLAS and the kernels.")
  private boolean version;

  private Main(Terminal terminal) {
    this.terminal = terminal;
  }

  /**
   * Runs the command, and exits.
   *
   * @param arguments the words after {@code diffgranger}
   */
  public static void main(String[] arguments) {
    List<String> words = List.of(arguments);
    if (words.size() > 1
        && List.of("fit", "scan").contains(words.get(0))
        && !words.contains("-h")
        && !words.contains("--help")) {
      loadBlasInBackground();
    }
    // No option takes a date or a connection, and picocli would load their classes.
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    System.exit(run(Terminal.system(), arguments));
  }

  /**
   * Loading OpenBLAS takes about as long as parsing the options. ND4J waits until they are known to
   * be good, and whoever needs the library next reports a failure.
   */
  private static void loadBlasInBackground() {
    Thread thread = new Thread(Backend::current, "diffgranger-blas");
    thread.setDaemon(true);
    thread.setUncaughtExceptionHandler((failed, error) -> {});
    thread.start();
  }

  static int run(Terminal terminal, String... arguments) {
    try {
      return parser(terminal, List.of(arguments)).execute(arguments);
    } catch (OutOfMemoryError | LinkageError e) {
      return explain(terminal, e);
    }
  }

  static CommandLine parser(Terminal terminal, List<String> arguments) {
    List<String> command = Stream.concat(Stream.of("diffgranger"), arguments.stream()).toList();
    Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
    commands.put("fit", () -> new FitCommand(terminal, command));
    commands.put("cohort", () -> new CohortCommand(terminal, command));
    commands.put("scan", () -> new ScanCommand(terminal, command));
    commands.put("demo", () -> new DemoCommand(terminal, command));
    if (!arguments.isEmpty() && commands.containsKey(arguments.get(0))) {
      // Reading a command's options by reflection takes tens of milliseconds.
      commands.keySet().retainAll(arguments.subList(0, 1));
    } else {
      commands.put("completion", () -> new CompletionCommand(terminal));
    }
    CommandLine parser = new CommandLine(new Main(terminal));
    commands.forEach(
        (name, made) -> parser.addSubcommand(withSections(new CommandLine(made.get()))));
    return parser
        .registerConverter(Double.class, Converters::number)
        .registerConverter(Integer.class, Converters::count)
        .registerConverter(Long.class, Converters::whole)
        .registerConverter(Path.class, Converters::path)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setOut(new PrintWriter(terminal.out()))
        .setErr(terminal.err())
        .setExecutionStrategy(parsed -> execute(terminal, parsed))
        .setParameterExceptionHandler((e, words) -> badUsage(terminal, e))
        .setExecutionExceptionHandler((e, failed, parsed) -> explain(terminal, e));
  }

  private static CommandLine withSections(CommandLine command) {
    if (command.getCommand() instanceof FitCommand
        || command.getCommand() instanceof CohortCommand
        || command.getCommand() instanceof ScanCommand) {
      command
          .getHelpSectionMap()
          .put(UsageMessageSpec.SECTION_KEY_OPTION_LIST, FitCommand::optionList);
    }
    return command;
  }

  @Override
  public Integer call() {
    if (!version) {
      spec.commandLine().usage(terminal.err());
      return BAD_INPUT;
    }
    Backend backend = Backend.current();
    String java =
        System.getProperty("java.version")
            + " on "
            + System.getProperty("os.name")
            + " "
            + System.getProperty("os.arch");
    terminal.print(
        "diffgranger %s\nBLAS: %s\nkernels: %s\nJava: %s\n"
            .formatted(backend.version(), backend.blas(), backend.kernels(), java));
    return DONE;
  }

  private static int execute(Terminal terminal, ParseResult parsed) {
    terminal.serve((parsed.hasSubcommand() ? parsed.subcommand() : parsed).commandSpec());
    return new CommandLine.RunLast().execute(parsed);
  }

  private static int badUsage(Terminal terminal, ParameterException e) {
    terminal.say("error: " + e.getMessage());
    if (e instanceof UnmatchedArgumentException unmatched && unmatched.isUnknownOption()) {
      unmatched.printSuggestions(terminal.err());
    }
    terminal.say("See '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
    return BAD_INPUT;
  }

  static int explain(Terminal terminal, Throwable failure) {
    // A failure in a worker or in a class's initialiser arrives wrapped.
    for (Throwable e = failure; e != null; e = e.getCause()) {
      if (e instanceof InvalidInputException invalid) {
        terminal.say("error: " + terminal.flags().message(invalid));
        return BAD_INPUT;
      }
      if (e instanceof NativeLibraryException) {
        terminal.say("error: " + e.getMessage());
        return BAD_INPUT;
      }
      if (e instanceof NoSolutionException) {
        terminal.say("error: " + e.getMessage());
        return NO_SOLUTION;
      }
      if (e instanceof OutOfMemoryError) {
        terminal.say(
            "error: This needs more than the "
                + (Runtime.getRuntime().maxMemory() >> 20)
                + " MiB of memory that Java may use. Fit fewer channels (--channels), lags (--lags)"
                + " or rows (--every), or allow more, as in DIFFGRANGER_JAVA_OPTS=-Xmx32g.");
        return BAD_INPUT;
      }
    }
    terminal.say("error: This is a fault in diffgranger. Please report it, with the lines below.");
    failure.printStackTrace(terminal.err());
    terminal.err().flush();
    return FAULT;
  }

  @Command(
      name = "completion",
      description = "Print a completion script for bash or zsh.",
      footer = {"", "Example:", "  source <(diffgranger completion)"})
  private static final class CompletionCommand implements Runnable {
    private final Terminal terminal;

    @Spec private CommandSpec spec;

    CompletionCommand(Terminal terminal) {
      this.terminal = terminal;
    }

    @Override
    public void run() {
      terminal.print(AutoComplete.bash(spec.root().name(), spec.root().commandLine()));
    }
  }
}
