package org.diffgranger.cli;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.Stream;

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
        | Main.run(silent, "fit", first, second, "--every", "2", "--fdr", "0.1", "--format", "json")
        | Main.run(silent, "demo", "--out", out);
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
