package org.diffgranger.cli;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.diffgranger.io.internal.output.Csv;

/**
 * Runs the usual commands on throwaway data. The start script records the classes that this loads,
 * so that real runs need not parse and verify them again.
 */
final class Rehearsal {
  private Rehearsal() {}

  public static void main(String[] arguments) throws IOException {
    Path folder = Files.createTempDirectory("diffgranger");
    int worst;
    try {
      worst = run(folder);
    } finally {
      try (Stream<Path> files = Files.walk(folder)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
    System.exit(worst);
  }

  static int run(Path folder) throws IOException {
    Terminal silent =
        new Terminal(Writer.nullWriter(), Writer.nullWriter(), true, System::nanoTime);
    String first = recording(folder.resolve("first.csv"), 0.6);
    String second = recording(folder.resolve("second.csv"), 0);
    String out = folder.resolve("out").toString();
    return Main.run(silent, "fit", first, second, "--out", out)
        | Main.run(silent, "fit", first, second, "--every", "2", "--format", "json")
        | Main.run(
            silent,
            "fit",
            first,
            second,
            "--lags=2",
            "--fdr=0.1",
            "--rate=100",
            "--bands=eeg",
            "--out",
            out)
        | Main.run(
            silent, "cohort", cohort(folder), "--by=group", "--permutations=99", "--out", out)
        | Main.run(silent, "demo", "--out", out);
  }

  /** The table of two small groups, in one of which C3 drives C4. */
  private static String cohort(Path folder) throws IOException {
    List<List<String>> rows = new ArrayList<>(List.of(List.of("file", "subject", "group")));
    for (int person = 0; person < 12; person++) {
      String name = "person" + person;
      recording(folder.resolve(name + ".csv"), 0.6 * (person % 2) + 0.001 * person);
      rows.add(List.of(name + ".csv", name, person % 2 == 0 ? "a" : "b"));
    }
    return Files.writeString(folder.resolve("cohort.csv"), Csv.of(rows)).toString();
  }

  /** Noise in which C3 drives C4. */
  private static String recording(Path file, double drive) throws IOException {
    Random random = new Random(Double.hashCode(drive));
    StringBuilder text = new StringBuilder("C3,C4,Pz\n");
    double previous = 0;
    for (int row = 0; row < 400; row++) {
      double driven = drive * previous + random.nextGaussian();
      previous = random.nextGaussian();
      text.append(previous).append(',').append(driven).append(',');
      text.append(random.nextGaussian()).append('\n');
    }
    return Files.writeString(file, text).toString();
  }
}
