package org.diffgranger.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.diffgranger.Series;
import org.diffgranger.internal.simulate.Designs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Compiles and runs every Java block of the README and the docs. The blocks of a page share their
 * variables, and may use the arrays {@code before} and {@code after} or the CSV files of those
 * names.
 */
class DocumentedCodeTest {
  private static final Pattern BLOCK = Pattern.compile("```java\\R(.*?)```", Pattern.DOTALL);
  private static final String PROGRAM =
      """
      import java.nio.file.*;
      import java.util.*;
      import org.diffgranger.*;
      import org.diffgranger.io.*;

      public class Documented {
        public static void main(String[] arguments) throws Exception {
          double[][] before = Recordings.loader().read(Path.of("before.csv")).toArray();
          double[][] after = Recordings.loader().read(Path.of("after.csv")).toArray();
          PAGES
        }
      }
      """;

  @Test
  void everyBlockRuns(@TempDir Path folder) throws IOException, InterruptedException {
    List<Path> pages = new ArrayList<>(List.of(Path.of("../README.md")));
    try (Stream<Path> docs = Files.list(Path.of("../docs"))) {
      docs.filter(page -> page.toString().endsWith(".md")).sorted().forEach(pages::add);
    }
    StringBuilder code = new StringBuilder();
    for (Path page : pages) {
      code.append(
          BLOCK
              .matcher(Files.readString(page))
              .results()
              .map(block -> block.group(1))
              .collect(Collectors.joining("", "{ // " + page.getFileName() + "\n", "}\n")));
    }
    assertThat(code).contains("DiffGranger.direct()", "DTrace.of(");
    Designs.Pair pair = Designs.dense(8, 1);
    write(folder.resolve("before.csv"), pair.first().simulate(3000, 2));
    write(folder.resolve("after.csv"), pair.second().simulate(3000, 3));
    Files.writeString(folder.resolve("Documented.java"), PROGRAM.replace("PAGES", code));

    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Dfile.encoding=UTF-8",
                "-cp",
                System.getProperty("java.class.path"),
                "Documented.java")
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
  }

  private static void write(Path file, Series series) throws IOException {
    List<String> lines = new ArrayList<>(List.of("Fp1,Fp2,F3,F4,C3,C4,Cz,Pz"));
    for (double[] row : series.toArray()) {
      lines.add(Arrays.stream(row).mapToObj(Double::toString).collect(Collectors.joining(",")));
    }
    Files.write(file, lines);
  }
}
