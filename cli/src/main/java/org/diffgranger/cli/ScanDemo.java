package org.diffgranger.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.diffgranger.Backend;
import org.diffgranger.ChangeScan;
import org.diffgranger.ScanResult;
import org.diffgranger.Series;
import org.diffgranger.internal.simulate.Episodes;
import org.diffgranger.io.internal.display.Columns;
import org.diffgranger.io.internal.display.Text;
import org.diffgranger.io.internal.output.Content;
import org.diffgranger.io.internal.report.ScanReport;
import org.diffgranger.io.internal.summary.Provenance;
import org.diffgranger.io.internal.summary.ScanFindings;
import org.diffgranger.io.internal.summary.Timeline;

/** Scans a simulated recording, and sets what was found beside what is true. */
final class ScanDemo {
  private static final int CHANNELS = 8;
  private static final int HERTZ = 100;

  // In seconds.
  private static final int START = 40;
  private static final int END = 70;
  private static final int LOUDER = 95;
  private static final int LENGTH = 120;

  private ScanDemo() {}

  static void run(Terminal terminal, List<String> command, OutOption out) {
    Episodes truth = Episodes.of(CHANNELS, 1);
    Series series =
        truth
            .simulate(START * HERTZ, END * HERTZ, LOUDER * HERTZ, LENGTH * HERTZ, 2)
            .withSamplingRate(HERTZ);
    long start = System.nanoTime();
    ScanResult result = ChangeScan.atLevel(0.05).progress(terminal).run(series);
    double seconds = FitCommand.secondsSince(start);
    List<String> pairs = new ArrayList<>();
    double[][] delta = truth.models().delta(1);
    for (int e = 0; e < CHANNELS * CHANNELS; e++) {
      if (delta[e / CHANNELS][e % CHANNELS] != 0) {
        pairs.add(
            series.channels().get(e / CHANNELS) + " -> " + series.channels().get(e % CHANNELS));
      }
    }
    String design =
        ("A simulated recording of " + LENGTH + " s. From " + START + " s to " + END + " s, ")
            + (pairs.size() + " influences are different: " + Text.series(pairs, "and") + ". At ")
            + (LOUDER + " s every channel grows twice as loud, which is no change of the network.");
    Provenance made =
        new Provenance(result.warnings())
            .withNotes(List.of(design))
            .withSeconds(OptionalDouble.empty(), OptionalDouble.of(seconds))
            .withCommand(command);
    terminal.warn(made.warnings());
    ScanReport report =
        new ScanReport(
            new ScanFindings(result, Timeline.of(series, result), List.of(), Backend.current()),
            made);
    String text =
        String.join(
            "\n",
            Columns.wrap(design),
            report.text(),
            "Next: diffgranger scan FILE --out changes\n");
    out.publish(report, Content.of(text), terminal);
  }
}
