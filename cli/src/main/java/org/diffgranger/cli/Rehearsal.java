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
import org.diffgranger.Series;
import org.diffgranger.io.internal.output.Csv;
import org.diffgranger.io.internal.output.SampleFiles;

/**
 * Runs the usual commands on throwaway data. The start script records the classes that this loads,
 * so that real runs need not parse and verify them again.
 */
final class Rehearsal {
  private static final int RATE = 100;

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
    String edf =
        SampleFiles.edf(folder.resolve("eeg.edf"), List.of(eeg(0.5)), RATE, 100).toString();
    String array = SampleFiles.npy(folder.resolve("eeg.npy"), eeg(-0.5)).toString();
    return Main.run(silent, "fit", first, second, "--out", out)
        | Main.run(silent, "fit", first, second, "--every", "2", "--format", "json")
        | Main.run(silent, "fit", first, second, "--lags=2", "--fdr=0.1")
        | Main.run(
            silent, "fit", edf, array, "--lags=auto", "--fdr=0.1", "--bands=eeg", "--out", out)
        | Main.run(
            silent, "fit", edf, "--first=0s:10s", "--second=10s:", "--lags=auto", "--fdr=0.1")
        | Main.run(
            silent, "cohort", cohort(folder), "--by=group", "--permutations=99", "--out", out)
        | Main.run(silent, "scan", edf, "--out", out)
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

  /**
   * Rhythms in bursts, each of which drives the next channel. They take the tests through what real
   * EEG does: several lags, blocks, and a change that is not sparse.
   */
  private static Series eeg(double drive) {
    List<String> names =
        List.of("Fp1 Fp2 F7 F3 Fz F4 F8 T3 C3 Cz C4 T4 T5 P3 Pz P4 T6 O1 O2".split(" "));
    Random random = new Random(Double.hashCode(drive));
    double[][] x = new double[names.size()][30 * RATE];
    for (int t = 7; t < x[0].length; t++) {
      for (int c = 0; c < x.length; c++) {
        x[c][t] =
            0.5 * x[c][t - 1]
                - 0.3 * x[c][t - 2]
                + (t / RATE % 4 == 0 ? 3 : 1) * random.nextGaussian();
        for (int from = Math.max(0, c - 7); from < c; from++) {
          x[c][t] += drive / 4 * x[from][t - (c - from)];
        }
      }
    }
    // Neighbouring electrodes see nearly the same, so some changes cannot be given one source.
    for (int c = 1; c < x.length; c += 4) {
      for (int t = 0; t < x[c].length; t++) {
        x[c][t] = x[c - 1][t] + 0.1 * x[c][t];
      }
    }
    return Series.ofChannels(x).named(names);
  }
}
