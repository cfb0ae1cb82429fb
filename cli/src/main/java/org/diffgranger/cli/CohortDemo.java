package org.diffgranger.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import org.diffgranger.Cohort;
import org.diffgranger.CohortResult;
import org.diffgranger.CohortTests;
import org.diffgranger.Edge;
import org.diffgranger.Series;
import org.diffgranger.cli.DemoCommand.Score;
import org.diffgranger.internal.simulate.Population;
import org.diffgranger.io.internal.display.Columns;
import org.diffgranger.io.internal.output.Content;
import org.diffgranger.io.internal.report.CohortReport;
import org.diffgranger.io.internal.summary.Provenance;

/** Tests a simulated cohort, and sets what was found beside what is true. */
final class CohortDemo {
  private static final int GROUP = 30;
  private static final int CHANNELS = 16;
  private static final int ROWS = 200;
  private static final int CHANGES = 10;
  private static final double SIZE = 0.12;
  private static final double RATE = 0.1;
  private static final List<String> LABELS = List.of("patients", "controls");

  private CohortDemo() {}

  static void run(Terminal terminal, List<String> command, OutOption out) {
    SplittableRandom random = new SplittableRandom(1);
    Population population = Population.draw(CHANNELS, 1, CHANGES, SIZE, random);
    List<Cohort.Recording> recordings = new ArrayList<>();
    for (int person = 0; person < 2 * GROUP; person++) {
      double[][] network = population.onSide(population.person(1, random), person / GROUP);
      Series series = Series.of(Population.record(network, ROWS, random));
      recordings.add(Cohort.Recording.of("s" + (person + 1), LABELS.get(person / GROUP), series));
    }
    long start = System.nanoTime();
    CohortResult result =
        CohortTests.atRate(RATE)
            .progress(terminal)
            .run(new Cohort(LABELS.get(0), LABELS.get(1), recordings));
    double seconds = FitCommand.secondsSince(start);

    Score score = Score.of(result.channels(), population.change(), changes(result));
    String design =
        "A simulated cohort of %s patients and %s controls, with %s channels and %s rows each."
                .formatted(GROUP, GROUP, CHANNELS, ROWS)
            + " Everyone has a network of their own, but only %s of the %s influences differ"
                .formatted(CHANGES, CHANNELS * CHANNELS)
            + " between the groups on average.";
    String verdict = score.verdict() + " The tests allow for one false edge in ten.";
    Provenance made =
        new Provenance(result.warnings())
            .withNotes(List.of(design, verdict))
            .withCommand(command)
            .withSeconds(OptionalDouble.empty(), OptionalDouble.of(seconds));
    terminal.warn(made.warnings());
    String text =
        String.join(
            "\n",
            Columns.wrap(design),
            Columns.align(score.rows(), 3),
            Columns.wrap(verdict),
            Columns.wrap("A change is the patients' mean coefficient minus the controls'."),
            "Next: diffgranger cohort TABLE.csv --by COLUMN --out changes\n");
    out.publish(new CohortReport(result, made), Content.of(text), terminal);
  }

  private static double[][] changes(CohortResult result) {
    double[][] changes = new double[CHANNELS][CHANNELS];
    for (Edge edge : result.edges()) {
      changes[result.channels().indexOf(edge.from())][result.channels().indexOf(edge.to())] =
          edge.delta();
    }
    return changes;
  }
}
