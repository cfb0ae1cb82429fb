package org.diffgranger.bench.suite;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.diffgranger.bench.ColumnPathBenchmark.Regression;
import org.diffgranger.bench.Referee;

/** glmnet's time for the column paths, by R's own clock, so without R's start-up. */
record Glmnet(double milliseconds, String threshold, String version) {
  /** Empty if R or glmnet is not installed. */
  static Optional<Glmnet> run(Regression regression, Programs programs) throws IOException {
    if (!programs.succeeds(List.of("Rscript", "-e", "library(glmnet)"))) {
      return Optional.empty();
    }
    Path script = programs.file("glmnet.R");
    try (InputStream in = Objects.requireNonNull(Glmnet.class.getResourceAsStream("glmnet.R"))) {
      Files.copy(in, script);
    }
    Path penalties =
        Files.write(
            programs.file("penalties.txt"),
            Arrays.stream(regression.penalties()).mapToObj(Double::toString).toList());
    Path rows = programs.csv("regression.csv", regression.rows(), Double::toString);
    String[] fields =
        programs
            .run(
                List.of(
                    "Rscript",
                    script.toString(),
                    rows.toString(),
                    penalties.toString(),
                    Double.toString(Referee.TOLERANCE)))
            .output()
            .strip()
            .split("\\s+");
    if (!(Double.parseDouble(fields[1]) <= Referee.TOLERANCE)) {
      throw new IllegalStateException("glmnet reached a violation of only " + fields[1] + ".");
    }
    return Optional.of(new Glmnet(1000 * Double.parseDouble(fields[0]), fields[2], fields[3]));
  }
}
