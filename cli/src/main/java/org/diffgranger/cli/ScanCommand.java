package org.diffgranger.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import org.diffgranger.Backend;
import org.diffgranger.ChangePoint;
import org.diffgranger.ChangeScan;
import org.diffgranger.InvalidInputException;
import org.diffgranger.ScanResult;
import org.diffgranger.Warning;
import org.diffgranger.io.Recordings;
import org.diffgranger.io.ScanData;
import org.diffgranger.io.internal.report.Publication;
import org.diffgranger.io.internal.report.ScanReport;
import org.diffgranger.io.internal.summary.Provenance;
import org.diffgranger.io.internal.summary.ScanFindings;
import org.diffgranger.io.internal.summary.Timeline;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

/** Reads one recording, finds when its network changed and writes the result. */
@Command(
    name = "scan",
    description = "Find when the network of one recording changed, and what changed.",
    customSynopsis = "diffgranger scan FILE [OPTIONS]",
    sortOptions = false,
    parameterListHeading = "%n",
    footer = {
      "",
      "Examples:",
      "  diffgranger scan night.edf --resample 100 --shortest 30s --out changes",
      "  diffgranger scan macro.csv --transform logdiff --format csv > changes.csv"
    })
final class ScanCommand implements Producer {
  private static final String CHOOSING = "Choosing the data";
  private static final String AMBIGUOUS = "When a file is ambiguous";

  private final Terminal terminal;
  private final List<String> command;

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "A recording, in any format that fit reads.")
  private Path file = Path.of("");

  @Mixin(name = "Saving the result")
  private OutputOptions out = new OutputOptions();

  @Mixin(name = "Scanning")
  private ScanOptions options = new ScanOptions();

  @Mixin(name = CHOOSING)
  private ChannelOptions channels = new ChannelOptions();

  @Mixin(name = AMBIGUOUS)
  private FormatOptions fileFormat = new FormatOptions();

  ScanCommand(Terminal terminal, List<String> command) {
    this.terminal = terminal;
    this.command = command;
  }

  @Override
  public void run() {
    out.publish(produce(), terminal);
  }

  /** Reads and scans. Notes and warnings go to the terminal as they arise. */
  @Override
  public Publication produce() {
    ChangeScan scan = options.scan().progress(terminal);
    Recordings loader = fileFormat.configure(channels.configure(Recordings.loader()));
    out.check(List.of(file));
    terminal.step("Reading");
    Backend.startInBackground();
    long start = System.nanoTime();
    ScanData data = ScanData.read(loader, file, options.range);
    double reading = FitCommand.secondsSince(start);
    List<String> notes = data.notes(terminal.flags()::sentence);
    notes.forEach(note -> terminal.say("note: " + note));
    List<Warning> warnings = data.warnings();
    terminal.warn(warnings);
    terminal.step("Scanning");
    start = System.nanoTime();
    ScanResult result;
    try {
      result = scan.run(data.series());
    } catch (InvalidInputException refusal) {
      throw refusal.within(file + ": ");
    }
    terminal.warn(result.warnings());
    Provenance made =
        new Provenance(result.warnings())
            .withInputs(List.of(data.input()))
            .withNotes(notes)
            .withDataWarnings(warnings)
            .withCommand(command)
            .withWarningsReworded(terminal.flags()::reword)
            .withSeconds(
                OptionalDouble.of(reading), OptionalDouble.of(FitCommand.secondsSince(start)));
    return new ScanReport(
        new ScanFindings(result, Timeline.of(data, result), next(data, result), Backend.current()),
        made);
  }

  /** The fit of the stretches around the largest change, which reads the file as the scan did. */
  private List<String> next(ScanData data, ScanResult result) {
    if (result.changes().isEmpty()) {
      return List.of();
    }
    ChangePoint largest = result.changes().get(0);
    List<String> words = new ArrayList<>(List.of("diffgranger", "fit", file.toString()));
    words.addAll(List.of("--first", range(data, largest.start(), largest.row() - 1)));
    words.addAll(List.of("--second", range(data, largest.row(), largest.end() - 1)));
    for (String mixin : List.of(CHOOSING, AMBIGUOUS)) {
      for (OptionSpec option : Objects.requireNonNull(spec.mixins().get(mixin)).options()) {
        for (String value : option.originalStringValues()) {
          words.add(option.longestName() + (option.arity().max() == 0 ? "" : "=" + value));
        }
      }
    }
    double fdr =
        result
            .whatChanged(largest)
            .map(it -> it.toFit().settings().fdr().orElseThrow())
            .orElse(0.1);
    words.addAll(List.of("--lags", options.lags, "--fdr", "" + fdr));
    return words;
  }

  private static String range(ScanData data, int first, int last) {
    if (!data.date(first).isEmpty()) {
      return data.date(first) + ".." + data.date(last);
    }
    int one = data.fileRow(first);
    int other = data.fileRow(last);
    return Math.min(one, other) + ":" + Math.max(one, other);
  }

  /** The options of the scan itself. */
  private static final class ScanOptions {
    @Option(
        names = "--range",
        paramLabel = "RANGE",
        description = "Scan only these rows (1:500), seconds (0s:30s) or dates (1984:).")
    private String range = ":";

    @Option(names = "--lags", paramLabel = "N|auto", description = "VAR order (default: auto).")
    private String lags = "auto";

    @Option(
        names = "--alpha",
        paramLabel = "A",
        description = "Accepted chance of a change where there is none (default: 0.05).")
    private double alpha = 0.05;

    @Option(
        names = "--shortest",
        paramLabel = "LENGTH",
        description = "Least distance between two changes, in rows (40) or seconds (5s).")
    private @Nullable String shortest;

    @Option(
        names = "--fdr",
        paramLabel = "Q|off",
        description = "False discovery rate of the tests of what changed (default: 0.1).")
    private @Nullable String fdr;

    @Option(names = "--seed", paramLabel = "N", description = "Seed of the shuffles (default: 0).")
    private long seed;

    @Option(
        names = "--threads",
        paramLabel = "N",
        description = "Threads to use (default: all cores).")
    private @Nullable Integer threads;

    ChangeScan scan() {
      if (range.contains(",")) {
        throw new InvalidInputException(
            "--range takes one range. To leave out rows within it, use --skip RANGES.");
      }
      ChangeScan scan =
          Options.apply(
              ChangeScan.atLevel(0.05), "--alpha", alpha, (s, a) -> ChangeScan.atLevel(a));
      scan =
          Options.apply(
              scan,
              "--lags",
              lags,
              (s, text) -> text.equalsIgnoreCase("auto") ? s : s.lags(Options.count(text, "auto")));
      scan = Options.apply(scan, "--shortest", shortest, ScanOptions::shortest);
      scan =
          Options.apply(
              scan,
              "--fdr",
              fdr,
              (s, text) ->
                  text.equalsIgnoreCase("off")
                      ? s.noTests()
                      : s.fdr(number(text, text, "a rate or off")));
      return Options.apply(scan, "--threads", threads, ChangeScan::threads).seed(seed);
    }

    private static ChangeScan shortest(ChangeScan scan, String text) {
      String seconds = "seconds such as 5s";
      return text.endsWith("s")
          ? scan.shortestSeconds(
              number(text.substring(0, text.length() - 1), text, "rows or " + seconds))
          : scan.shortest(Options.count(text, seconds));
    }

    private static double number(String digits, String typed, String wanted) {
      try {
        return Converters.number(digits.strip());
      } catch (TypeConversionException e) {
        throw new InvalidInputException("Give " + wanted + ", not '" + typed + "'.", e);
      }
    }
  }
}
