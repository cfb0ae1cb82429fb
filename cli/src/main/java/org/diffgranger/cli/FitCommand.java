package org.diffgranger.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.diffgranger.Backend;
import org.diffgranger.Fit;
import org.diffgranger.Series;
import org.diffgranger.Warning;
import org.diffgranger.io.Comparison;
import org.diffgranger.io.Recordings;
import org.diffgranger.io.internal.report.FitReport;
import org.diffgranger.io.internal.report.Publication;
import org.diffgranger.io.internal.summary.Provenance;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Parameters;

/** Reads two sides, fits them and writes the result. */
@Command(
    name = "fit",
    description = "Find the directed edges that differ between two recordings.",
    customSynopsis = {
      "diffgranger fit FIRST SECOND [OPTIONS]",
      "       diffgranger fit FILE --condition COLUMN [OPTIONS]",
      "       diffgranger fit FILE --first RANGE --second RANGE [OPTIONS]"
    },
    sortOptions = false,
    parameterListHeading = "%n",
    footer = {
      "",
      "Examples:",
      "  diffgranger fit before.csv after.csv --out changes",
      "  diffgranger fit open.edf closed.edf --lags auto --fdr 0.1 --bands eeg",
      "  diffgranger fit eeg.csv --condition class --format csv > edges.csv",
      "  diffgranger fit macro.csv --first :1983 --second 1984: --transform diff"
    })
final class FitCommand implements Producer {

  private final Terminal terminal;
  private final List<String> command;

  @Parameters(
      arity = "1..2",
      paramLabel = "FILE",
      hideParamSyntax = true,
      description =
          "Delimited text, EDF, BDF, BrainVision, EEGLAB, MATLAB, NumPy or Excel, with time running"
              + " down the rows.")
  private List<Path> files = new ArrayList<>();

  @Mixin(name = "Saving the result")
  private OutputOptions.WithNames out = new OutputOptions.WithNames();

  @Mixin(name = "Choosing the data")
  private DataOptions data = new DataOptions();

  @Mixin(name = "Fitting")
  private ModelOptions model = new ModelOptions();

  @Mixin(name = "When a file is ambiguous")
  private FormatOptions fileFormat = new FormatOptions();

  FitCommand(Terminal terminal, List<String> command) {
    this.terminal = terminal;
    this.command = command;
  }

  @Override
  public void run() {
    out.publish(produce(), terminal);
  }

  /** Reads and fits. Notes and warnings go to the terminal as they arise. */
  @Override
  public Publication produce() {
    BiFunction<Series, Series, Fit> procedure = model.procedure(terminal);
    Recordings loader = fileFormat.configure(data.configure(Recordings.loader()));
    Function<Recordings, Comparison> sides = data.sides(files);
    out.check(files);

    terminal.step("Reading");
    Backend.startInBackground();
    long start = System.nanoTime();
    Comparison comparison = sides.apply(loader);
    double reading = secondsSince(start);
    List<String> notes = comparison.notes(terminal.flags()::sentence);
    notes.forEach(note -> terminal.say("note: " + note));
    terminal.step("Fitting");
    start = System.nanoTime();
    // The checks take one thread, and the fit leaves some of its cores idle while it warms up.
    CompletableFuture<Void> checks =
        CompletableFuture.runAsync(
            () -> terminal.warn(comparison.warnings()),
            model.hasOneThread()
                ? Runnable::run
                : task -> new Thread(task, "diffgranger-checks").start());
    Fit fit;
    try {
      fit = procedure.apply(comparison.first(), comparison.second());
    } finally {
      checks.join();
    }
    double fitting = secondsSince(start);
    Provenance made =
        out.finish(Provenance.of(comparison, fit), command, terminal)
            .withNotes(notes)
            .withSeconds(OptionalDouble.of(reading), OptionalDouble.of(fitting));
    made.notes().stream().skip(notes.size()).forEach(note -> terminal.say("note: " + note));
    List<Warning> all = made.warnings();
    terminal.warn(all.subList(comparison.warnings().size(), all.size()));
    return new FitReport(fit, made);
  }

  /**
   * Lists the options under the names of their mixins. Picocli's argument groups have headings too,
   * but when one option is repeated they silently forget those before it.
   */
  static String optionList(Help help) {
    List<OptionSpec> others = new ArrayList<>(help.commandSpec().options());
    StringBuilder sections = new StringBuilder();
    for (Map.Entry<String, CommandSpec> mixin : help.commandSpec().mixins().entrySet()) {
      List<OptionSpec> options = mixin.getValue().options();
      others.removeAll(options);
      sections.append(help.createHeading("%n%s:%n", mixin.getKey()));
      sections.append(help.optionListExcludingGroups(options));
    }
    return help.optionListExcludingGroups(others) + sections;
  }

  static double secondsSince(long start) {
    return (System.nanoTime() - start) / 1e9;
  }
}
