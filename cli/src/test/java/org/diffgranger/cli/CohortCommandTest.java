package org.diffgranger.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.inference.TTest;
import org.diffgranger.CohortResult;
import org.diffgranger.Edge;
import org.diffgranger.InvalidInputException;
import org.diffgranger.io.CohortAnalysis;
import org.diffgranger.io.Results;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Sixteen files in which a drives b, more strongly in those with an odd number. */
class CohortCommandTest {
  private static final int FILES = 16;

  @TempDir Path folder;
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();
  private final List<String> rows = new ArrayList<>();

  @BeforeEach
  void writeRecordings() throws IOException {
    rows.add("file,subject,group,age,site");
    for (int f = 0; f < FILES; f++) {
      Random random = new Random(31L * f + 7);
      StringBuilder text = new StringBuilder("a,b,c\n");
      double previous = 0;
      for (int t = 0; t < 300; t++) {
        double driven = (f % 2 == 0 ? 0.2 : 0.7) * previous + random.nextGaussian();
        previous = random.nextGaussian();
        text.append(previous + "," + driven + "," + random.nextGaussian() + "\n");
      }
      Files.writeString(folder.resolve(f + ".csv"), text);
      rows.add(
          f
              + ".csv,s"
              + f
              + ","
              + (f % 2 == 0 ? "off" : "on")
              + ","
              + (20 + f * f % 7)
              + ","
              + (1 + f % 3));
    }
  }

  @Test
  void writesEveryFileAndReadsTheResultBack() throws IOException {
    String options = " --lags 2 --rate 100 --bands alpha --permutations 200 --seed 5 --format json";
    assertThat(run("--by group --first on --second off --out /out" + options)).isZero();
    Path result = folder.resolve("out");
    String json = Files.readString(result.resolve("cohort.json"));
    assertThat(out).hasToString(json);
    CohortAnalysis analysis = CohortAnalysis.read(result);
    assertThat(text(analysis, Results.Format.JSON)).isEqualTo(json);
    assertThat(text(analysis, Results.Format.HTML))
        .isEqualTo(Files.readString(result.resolve("report.html")))
        .contains("unpaired, 16 people", "Each person", "Outliers", "p_fwe");

    Edge edge = analysis.result().edges().get(0);
    assertThat(edge.from() + edge.to() + edge.lag()).isEqualTo("ab1");
    assertThat(edge.delta()).isCloseTo(0.5, within(0.1));
    assertThat(Files.readString(result.resolve("edges.csv")))
        .startsWith(
            "from,to,lag,delta,delta_std,std_error,lower,upper,p_value,q_value,p_fwe\na,b,1,");
    assertThat(Files.readAllLines(result.resolve("pairs.csv")).get(1)).startsWith("a,b,");
    assertThat(Files.readAllLines(result.resolve("bands.csv")).get(1)).startsWith("a,b,alpha,0.");
    List<String> people = Files.readAllLines(result.resolve("people.csv"));
    assertThat(people.get(0))
        .startsWith("subject,label,recordings,rows,distance,outlier,a -> b lag 1");
    double p = edge.test().orElseThrow().pValue();
    assertThat(new TTest().tTest(firstValues(people, "on"), firstValues(people, "off")))
        .isCloseTo(p, within(1e-6 * p));

    Files.writeString(
        result.resolve("cohort.json"), json.replace("\"label\": \"on\"", "\"label\": \"x\""));
    assertThatThrownBy(() -> CohortAnalysis.read(result))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("people[1].label");
  }

  @Test
  void tellsAPairedDesignFromTheTable() throws IOException {
    for (int f = 0; f < FILES; f++) {
      rows.set(f + 1, rows.get(f + 1).replace(",s" + f + ",", ",s" + f / 2 + ","));
    }
    assertThat(run("--by GROUP --adjust age --categorical site")).isZero();
    assertThat(out.toString())
        .contains("paired, 8 people in both states", "age (numeric) and site (3 categories)")
        .doesNotContain("unpaired");
  }

  @Test
  void matchesChannelsByNameAndLeavesOutOnesThatOnlySomeHave() throws IOException {
    CohortResult plain = result("");
    rewrite(3, line -> line.equals("a,b,c") ? "C,A,B" : line.replaceAll("(.*),(.*)", "$2,$1"));
    rewrite(5, line -> line + (line.equals("a,b,c") ? ",ECG" : "," + line.length()));
    assertThat(result(" --exclude ecg,EOG").edges()).isEqualTo(plain.edges());
    assertThat(err.toString())
        .contains("No recording has the channel \"EOG\"")
        .doesNotContain("ecg");
  }

  @Test
  void listsEveryProblemAndWritesNothing() throws IOException {
    Files.delete(folder.resolve("0.csv"));
    Files.writeString(folder.resolve("2.csv"), "a,b,c\n1,2,3\n4,oops,6\n7,8,9\n");
    rewrite(3, line -> line.replace("a,b,c", "a,b,d"));
    rewrite(4, line -> line.equals("a,b,c") ? line : line.replaceAll(",[^,]*$", ",0"));
    Files.copy(folder.resolve("6.csv"), folder.resolve("copy.csv"));
    rows.add("./5.csv,s20,on,30,1");
    rows.add("copy.csv,s21,on,NA,1");
    rows.add(",s22,on,30,1");
    rows.set(8, "7.csv,,on,30,1");
    rows.set(9, "8.csv,s8,,30,1");
    assertThat(run("--by group --adjust age,group --out /out")).isEqualTo(Main.BAD_INPUT);
    assertThat(err.toString())
        .contains(
            "0.csv (line 2): there is no such file",
            "\"oops\"",
            "3.csv (line 5) lacks c and also has d",
            "4.csv: channel c is constant",
            "./5.csv is listed twice, in lines 7 and 18",
            "copy.csv (line 19) holds the same data as 6.csv",
            "age is missing for copy.csv (line 19)",
            "line 20 names no file",
            "7.csv (line 9) has no subject",
            "8.csv (line 10) has no label",
            "group determines the groups");
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource({
    "--by arm --adjust sex, no column \"arm\" and no column \"sex\"",
    "--by site, use --first 1",
    "--by group --first on, both --first and --second",
    "--by group --first on --second ON, Both sides",
    "--by group --first on --second sham, but not \"sham\"",
    "--by group --fdr 1, --fdr:",
    "--by group --permutations 0, --permutations:",
    "--by group --bands eeg, at least 2 lags",
    "--by group --bands eeg --lags 2, use --rate",
    "--lags 2, --by"
  })
  void refusesBadUsage(String options, String message) throws IOException {
    assertThat(run(options)).isEqualTo(Main.BAD_INPUT);
    assertThat(err.toString()).contains(message);
  }

  @Test
  void saysWhoWasLeftOutAndGroupsTheFilesWarnings() throws IOException {
    rows.set(16, "15.csv,s15,sham,30,1");
    for (int f : new int[] {9, 2, 4}) {
      Files.writeString(
          folder.resolve(f + ".csv"), Files.readString(folder.resolve(f + ".csv")) + "1,NA,2\n");
    }
    assertThat(run("--by group --first on --second off --adjust site")).isZero();
    assertThat(err.toString())
        .contains("left out 1 row with another label: s15 (sham)", "use --categorical site")
        .containsPattern("2\\.csv: values of b are missing.*Likewise \\S*4\\.csv, \\S*9\\.csv");
  }

  @Test
  void usersTextStaysText() throws IOException {
    rows.replaceAll(row -> row.replace(",s1,", ",=1+1<script>,").replace(",on,", ",<b>on,"));
    assertThat(run("--by group --out /out")).isZero();
    assertThat(Files.readString(folder.resolve("out/people.csv"))).contains("\n'=1+1<script>,");
    assertThat(Files.readString(folder.resolve("out/report.html")))
        .contains("=1+1&lt;script&gt;")
        .doesNotContain("1<script>", "<b>on");
  }

  @Test
  void neverOverwritesItsTable() throws IOException {
    Path table = Files.write(folder.resolve("people.csv"), rows);
    assertThat(main("cohort", table.toString(), "--by", "group", "--out", folder.toString()))
        .isEqualTo(Main.BAD_INPUT);
    assertThat(Files.readAllLines(table)).isEqualTo(rows);
  }

  @Test
  void theDemoSetsFoundBesideTrue() {
    assertThat(main("demo", "--cohort", "--out", folder.resolve("out").toString())).isZero();
    assertThat(out.toString())
        .containsPattern("found (9|10) of the 10 true changes, and [012] false");
    assertThat(CohortAnalysis.read(folder.resolve("out")).result().people()).hasSize(60);
  }

  private CohortResult result(String options) throws IOException {
    assertThat(run("--by group --out /out" + options)).as(err.toString()).isZero();
    return CohortAnalysis.read(folder.resolve("out")).result();
  }

  private int run(String options) throws IOException {
    Files.write(folder.resolve("study.csv"), rows);
    return main(
        Stream.of(("cohort /study.csv " + options).split(" "))
            .map(word -> word.startsWith("/") ? folder + word : word)
            .toArray(String[]::new));
  }

  private int main(String... words) {
    return Main.run(new Terminal(out, err, false, System::nanoTime), words);
  }

  private void rewrite(int file, UnaryOperator<String> line) throws IOException {
    Path path = folder.resolve(file + ".csv");
    Files.write(path, Files.readAllLines(path).stream().map(line).toList());
  }

  private static String text(CohortAnalysis analysis, Results.Format format) throws IOException {
    StringWriter text = new StringWriter();
    analysis.print(format, text);
    return text.toString();
  }

  private static double[] firstValues(List<String> people, String label) {
    return people.stream()
        .map(line -> Arrays.asList(line.split(",", -1)))
        .filter(cells -> cells.get(1).equals(label))
        .mapToDouble(cells -> Double.parseDouble(cells.get(6)))
        .toArray();
  }
}
