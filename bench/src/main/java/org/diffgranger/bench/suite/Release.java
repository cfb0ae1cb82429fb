package org.diffgranger.bench.suite;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.diffgranger.InvalidInputException;

/** A checkout of the first release, which the same benchmarks run on through its public API. */
record Release(Path checkout) {
  static final String COMMIT = "f895830";

  /** Builds this checkout if it needs that. */
  static Release in(Path checkout, Programs programs) {
    Release release = new Release(checkout.toAbsolutePath());
    if (!programs.succeeds("bash", release.launcher().toString(), "--version")
        || !Files.isDirectory(release.jars())) {
      throw new InvalidInputException(
          checkout + " is not a checkout of diffgranger that builds: try its ./diffgranger.");
    }
    return release;
  }

  /** Unpacks and builds it under {@code bench/target}, unless the git history lacks it. */
  static Optional<Release> fromHistory(Path root, Programs programs, PrintWriter log) {
    Path checkout = root.resolve("bench/target/release-" + COMMIT);
    String archive = programs.file("release.tar").toString();
    try {
      if (!Files.isDirectory(new Release(checkout).jars())) {
        programs.run(
            List.of("git", "-C", root.toString(), "archive", "-o", archive, COMMIT), Map.of());
        log.println("Building the first release, commit " + COMMIT + ".");
        Files.createDirectories(checkout);
        programs.run(List.of("tar", "-xf", archive, "-C", checkout.toString()), Map.of());
      }
      return Optional.of(in(checkout, programs));
    } catch (IOException | InvalidInputException e) {
      log.println(
          "Leaving out the first release: commit "
              + COMMIT
              + " cannot be built from the git history. --release takes a checkout of it. "
              + e.getMessage());
      return Optional.empty();
    }
  }

  Path launcher() {
    return checkout.resolve("diffgranger");
  }

  /** Its jars come first, so that its classes are loaded in place of ours. */
  String classPathBefore(String ours) {
    return jars() + File.separator + "*" + File.pathSeparator + ours;
  }

  private Path jars() {
    return checkout.resolve("cli/target/launch/lib");
  }
}
