package org.diffgranger.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.diffgranger.Backend;
import org.diffgranger.CohortResult;
import org.diffgranger.CohortTests;
import org.diffgranger.Evoked;
import org.diffgranger.InvalidInputException;
import org.diffgranger.io.CohortData;
import org.diffgranger.io.CohortTable;
import org.diffgranger.io.Recordings;
import org.diffgranger.io.internal.report.CohortReport;
import org.diffgranger.io.internal.report.Publication;
import org.diffgranger.io.internal.summary.Provenance;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Reads a table of recordings, tests across its people and writes the result. */
@Command(
    name = "cohort",
    description =
        "Find the directed edges that differ between two groups or states, across people.",
    customSynopsis = {
      "diffgranger cohort TABLE --by COLUMN [--within COLUMN] [OPTIONS]",
      "       diffgranger cohort TABLE --condition COLUMN [OPTIONS]"
    },
    sortOptions = false,
    parameterListHeading = "%n",
    footer = {
      "",
      "Examples:",
      "  diffgranger cohort study.csv --by group --adjust age,sex --out changes",
      "  diffgranger cohort eeg.csv --by state --lags 3 --bands eeg --permutations 1000",
      "  diffgranger cohort bids --by group --within session --where task=rest",
      "  diffgranger cohort eeg.csv --condition annotations --first task --second rest"
    })
final class CohortCommand implements Producer {
  private final Terminal terminal;
  private final List<String> command;

  @Parameters(
      paramLabel = "TABLE",
      description =
          "Delimited text or a workbook with a row for each recording: file (relative to the"
              + " table), subject, and any other columns. Or the folder of a BIDS dataset.")
  private Path table = Path.of("");

  @Mixin(name = "Saving the result")
  private OutputOptions.WithNames out = new OutputOptions.WithNames();

  @Mixin(name = "The design")
  private DesignOptions design = new DesignOptions();

  @Mixin(name = "Testing")
  private TestOptions testing = new TestOptions();

  @Mixin(name = "Choosing the data")
  private ChannelOptions channels = new ChannelOptions();

  @Mixin(name = "When a file is ambiguous")
  private FormatOptions fileFormat = new FormatOptions();

  CohortCommand(Terminal terminal, List<String> command) {
    this.terminal = terminal;
    this.command = command;
  }

  @Override
  public void run() {
    out.publish(produce(), terminal);
  }

  /** Reads and tests. Notes and warnings go to the terminal. */
  @Override
  public Publication produce() {
    CohortTests tests = testing.tests().adjust(design.covariates()).progress(terminal);
    Recordings loader = fileFormat.configure(channels.configure(Recordings.loader()));
    CohortData data = design.table(table).open(loader);
    out.check(data.files());

    Backend.startInBackground();
    terminal.step("Reading");
    long start = System.nanoTime();
    CohortResult result = tests.run(data.cohort());
    Provenance made =
        out.finish(Provenance.of(data, result), command, terminal)
            .withNotes(data.notes(terminal.flags()::sentence))
            .withSeconds(OptionalDouble.empty(), OptionalDouble.of(FitCommand.secondsSince(start)));
    made.notes().forEach(note -> terminal.say("note: " + note));
    terminal.warn(made.warnings());
    return new CohortReport(result, made);
  }

  /** The options that say what the table's columns mean. */
  private static final class DesignOptions {
    @Option(
        names = "--by",
        paramLabel = "COLUMN",
        description =
            "The column with the groups or the states. The design is paired if people have both.")
    private @Nullable String by;

    @Option(
        names = "--within",
        paramLabel = "COLUMN",
        description =
            "Compare the groups in how each person changes between this column's two states.")
    private @Nullable String within;

    @Option(
        names = "--condition",
        paramLabel = "COLUMN",
        description =
            "Take both states from inside each file: by a column of it, or by its annotations.")
    private @Nullable String condition;

    @Option(
        names = "--first",
        paramLabel = "LABEL",
        description = "The first side: a label, several with commas, or a range of each file.")
    private @Nullable String first;

    @Option(names = "--second", paramLabel = "LABEL", description = "The same for the second side.")
    private @Nullable String second;

    @Option(
        names = "--where",
        paramLabel = "COLUMN=A,B",
        description = "Keep only these rows; with != leave them out. May be repeated.")
    private List<String> where = new ArrayList<>();

    @Option(names = "--common-channels", description = "Fit the channels that everyone has.")
    private boolean commonChannels;

    @Option(
        names = "--adjust",
        paramLabel = "COLUMN",
        split = ",",
        description = "Adjust for these covariates, numeric or categorical.")
    private List<String> adjust = new ArrayList<>();

    @Option(
        names = "--categorical",
        paramLabel = "COLUMN",
        split = ",",
        description = "Adjust for these as categories, although they are numbers.")
    private List<String> categorical = new ArrayList<>();

    List<String> covariates() {
      return Stream.concat(adjust.stream(), categorical.stream())
          .map(String::strip)
          .distinct()
          .toList();
    }

    CohortTable table(Path file) {
      if (within != null && by == null) {
        throw new InvalidInputException(
            "--within compares two groups, so name their column with --by.");
      }
      CohortTable table = by == null ? CohortTable.of(file) : CohortTable.of(file, by);
      table =
          table.covariates(covariates()).categorical(categorical).commonChannels(commonChannels);
      table = Options.apply(table, "--within", within, CohortTable::within);
      table = Options.apply(table, "--condition", condition, CohortTable::condition);
      for (String rule : where) {
        table = Options.apply(table, "--where", rule, CohortTable::where);
      }
      if (first != null && second != null) {
        return table.labels(first, second);
      }
      if (first != null || second != null) {
        throw new InvalidInputException("Give both --first and --second, or neither.");
      }
      return table;
    }
  }

  /** The options that configure the tests. The library holds their ranges. */
  private static final class TestOptions {
    @Option(
        names = "--lags",
        paramLabel = "N|auto",
        description = "VAR order (default: 1); auto tests pairs at all orders from 1 to 6 at once.")
    private @Nullable String lags;

    @Option(names = "--fdr", paramLabel = "Q", description = "False discovery rate (default: 0.1).")
    private @Nullable Double fdr;

    @Option(
        names = "--evoked",
        paramLabel = "auto|remove|keep",
        description = "Subtract each recording's trial average (default: auto, where it is clear).")
    private @Nullable Evoked evoked;

    @Mixin private BandsOption bands = new BandsOption();

    @Option(
        names = "--permutations",
        paramLabel = "N",
        description = "Add family-wise p-values from N relabellings of the people.")
    private @Nullable Integer permutations;

    @Option(names = "--seed", paramLabel = "N", description = "Seed them (default: 0).")
    private @Nullable Long seed;

    @Option(
        names = "--leading",
        paramLabel = "N",
        description = "Keep each person's values for the N leading findings (default: 100).")
    private @Nullable Integer leading;

    @Option(
        names = "--threads",
        paramLabel = "N",
        description = "Threads to use (default: all cores).")
    private @Nullable Integer threads;

    CohortTests tests() {
      CohortTests tests =
          Options.apply(CohortTests.atRate(0.1), "--fdr", fdr, (usual, q) -> CohortTests.atRate(q));
      tests =
          Options.apply(
              tests,
              "--lags",
              lags,
              (t, it) ->
                  it.equalsIgnoreCase("auto") ? t.autoLags() : t.lags(Options.count(it, "auto")));
      tests = Options.apply(tests, "--bands", bands.bands(), CohortTests::bands);
      tests = Options.apply(tests, "--permutations", permutations, CohortTests::permutations);
      tests = Options.apply(tests, "--evoked", evoked, CohortTests::evoked);
      tests = Options.apply(tests, "--seed", seed, CohortTests::seed);
      tests = Options.apply(tests, "--leading", leading, CohortTests::leading);
      return Options.apply(tests, "--threads", threads, CohortTests::threads).validate();
    }
  }
}
