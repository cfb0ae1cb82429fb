package org.diffgranger.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.diffgranger.io.Results;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Unpacks the archive into a path with spaces, and uses it through a link on the PATH. */
@DisabledOnOs(OS.WINDOWS)
class ArchiveIT {
  @TempDir static Path folder;

  private record Outcome(int exit, String out, String err) {}

  @BeforeAll
  static void install() throws IOException {
    Path bin = Files.createDirectory(folder.resolve("bin"));
    try (ZipFile zip = new ZipFile(new File(System.getProperty("archive")))) {
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        Path file = folder.resolve("my programs").resolve(entry.getName());
        if (!entry.isDirectory()) {
          Files.createDirectories(file.getParent());
          Files.copy(zip.getInputStream(entry), file);
          file.toFile().setExecutable((entry.getUnixMode() & 0100) != 0);
          if (file.endsWith("diffgranger")) {
            Files.createSymbolicLink(bin.resolve("diffgranger"), bin.relativize(file));
          }
        }
      }
    }
    Files.writeString(folder.resolve("before.csv"), Recording.csv(0.8));
    Files.writeString(folder.resolve("after.csv"), Recording.csv(0));
  }

  @Test
  void theDemoRunsWithoutStrayWarnings() throws Exception {
    Outcome outcome = shell("diffgranger demo");
    assertThat(outcome.err()).isEmpty();
    assertThat(outcome.out()).contains("true changes");
    assertThat(outcome.exit()).isZero();
  }

  @Test
  void fitRunsOnTheFastPathInTheCLocale() throws Exception {
    Outcome outcome =
        shell(
            "f=$(printf 'caf\\303\\251 1.csv'); cp before.csv \"$f\"; LC_ALL=C diffgranger fit"
                + " \"$f\" after.csv --lags 2 --out 'my results'");
    assertThat(outcome.out()).as(outcome.err()).contains("café 1.csv");
    assertThat(Results.read(folder.resolve("my results")).fit().backend().kernels())
        .startsWith("vector");
    assertThat(shell("diffgranger --version").out()).contains("OpenBLAS", "kernels: vector");
  }

  @Test
  void aShortRunDoesWithoutTheOptimisingCompilerUnlessThatIsAskedFor() throws Exception {
    String fit = "diffgranger fit before.csv after.csv --format json";
    assertThat(shell(fit).out()).contains("\"scalar\"");
    assertThat(shell(fit + " --lags=auto --fdr=0.1").out()).contains("\"scalar\"");
    assertThat(shell("DIFFGRANGER_JAVA_OPTS=-XX:TieredStopAtLevel=4 " + fit).out())
        .contains("\"vector");
    String large = "(cat after.csv; yes 0.5,0.25,1 | head -n 200000) > large.csv; ";
    assertThat(shell(large + fit.replace("after", "large")).out()).contains("\"vector");
  }

  @Test
  void nativesAreNeededOnlyToFitAndTheirAbsenceGetsAdvice() throws Exception {
    String foreign =
        "DIFFGRANGER_JAVA_OPTS=-Dorg.bytedeco.javacpp.platform=linux-ppc64le diffgranger ";
    assertThat(shell(foreign + "fit --help").exit()).isZero();
    assertThat(shell(foreign + "fit before.csv after.csv --nu -1").err()).startsWith("error: --nu");
    Outcome outcome = shell(foreign + "fit before.csv after.csv");
    assertThat(outcome.err()).contains("did not load").doesNotContain("\tat ");
    assertThat(outcome.exit()).isEqualTo(2);
  }

  @Test
  void everyLinkLeadsToAFileOfTheArchive() throws IOException {
    List<Path> targets = new ArrayList<>();
    for (Path page : unpacked(".md")) {
      Pattern.compile("]\\((?!https?:)([^)#]+)")
          .matcher(Files.readString(page))
          .results()
          .forEach(link -> targets.add(page.resolveSibling(link.group(1))));
    }
    assertThat(targets).hasSizeGreaterThan(100).allMatch(Files::exists);
  }

  @Test
  void everyLibraryIsNeededAndHasItsLicenceNamed() throws IOException {
    String notice = Files.readString(unpacked("THIRD-PARTY.txt").get(0));
    assertThat(notice).doesNotContain("Unknown");
    assertThat(unpacked(".jar"))
        .map(jar -> jar.getFileName().toString().replaceFirst("-\\d.*", ""))
        .doesNotContain("junit", "protobuf", "jna", "jna-platform")
        .allMatch(name -> name.startsWith("diffgranger") || notice.contains(":" + name + " "));
  }

  private static List<Path> unpacked(String ending) throws IOException {
    try (Stream<Path> files = Files.walk(folder.resolve("my programs"))) {
      return files.filter(file -> file.toString().endsWith(ending)).toList();
    }
  }

  @Test
  void aMissingJavaIsNamed() throws Exception {
    Outcome outcome = shell("JAVA_HOME=/nowhere diffgranger demo");
    assertThat(outcome.err()).contains("Java was not found in JAVA_HOME");
    assertThat(outcome.exit()).isEqualTo(2);
  }

  @Test
  void completionOffersTheMethods() throws Exception {
    String script =
        "source <(diffgranger completion); COMP_LINE='diffgranger fit --method d';"
            + " COMP_WORDS=($COMP_LINE); COMP_CWORD=3; _complete_diffgranger; echo ${COMPREPLY[*]}";
    assertThat(shell(script).out()).contains("direct", "dantzig").doesNotContain("joint");
  }

  @Test
  void theRRecipeRuns() throws Exception {
    assumeTrue(
        shell("Rscript -e 'library(jsonlite)'").exit() == 0, "R with jsonlite is not installed");
    Outcome outcome = shell("Rscript " + recipe());
    assertThat(outcome.out())
        .as(outcome.err())
        .containsPattern("1 +a +b +1 +0\\.[5-9]")
        .contains("In the cohort: a -> b");
  }

  /** Writes the page's blocks of R to one script. */
  private static String recipe() throws IOException {
    String page = Files.readString(Path.of("../docs/python-and-r.md"));
    List<String> code =
        Pattern.compile("(?s)```r\\R(.*?)```")
            .matcher(page)
            .results()
            .map(block -> block.group(1))
            .toList();
    return Files.write(folder.resolve("recipe.r"), code).getFileName().toString();
  }

  private static Outcome shell(String script) throws IOException, InterruptedException {
    Path out = folder.resolve("stdout");
    Path err = folder.resolve("stderr");
    ProcessBuilder builder =
        new ProcessBuilder("bash", "-c", script)
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    Map<String, String> environment = builder.environment();
    environment.put("PATH", folder.resolve("bin") + File.pathSeparator + environment.get("PATH"));
    environment.put("JAVA_HOME", System.getProperty("java.home"));
    environment.remove("JAVA_TOOL_OPTIONS");
    int exit = builder.start().waitFor();
    return new Outcome(exit, Files.readString(out), Files.readString(err));
  }
}
