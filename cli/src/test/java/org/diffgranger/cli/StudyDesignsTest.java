package org.diffgranger.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.inference.TTest;
import org.diffgranger.CohortResult;
import org.diffgranger.Edge;
import org.diffgranger.io.CohortAnalysis;
import org.diffgranger.io.Results;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * A trial of twelve people, kept in three ways: as a BIDS dataset, as a table of its files, and as
 * one file for each person. Channel a drives b by 0.2, and by 0.7 in those on the drug afterwards.
 */
class StudyDesignsTest {
  private static final int PEOPLE = 12;
  private static final int ROWS = 300;
  private static final String TRIAL = " --by arm --within session";

  @TempDir Path folder;
  private String summary = "";
  private String messages = "";

  @BeforeEach
  void writeStudy() throws IOException {
    List<String> table = new ArrayList<>(List.of("file,subject,arm,session,age"));
    List<String> joined = new ArrayList<>(List.of("file,subject,arm"));
    List<String> participants = new ArrayList<>(List.of("\uFEFFparticipant_id\tage\tarm"));
    for (int p = 0; p < PEOPLE; p++) {
      String arm = p % 2 == 0 ? "drug" : "sham";
      int age = 20 + p * p % 11;
      List<String> both = new ArrayList<>(List.of("a,b,c,phase"));
      for (String session : List.of("pre", "post")) {
        boolean treated = p % 2 == 0 && session.equals("post");
        List<String> rows = rows(new Random(977L * table.size()), treated ? 0.7 : 0.2);
        write(file(p, session), Stream.concat(Stream.of("a,b,c"), rows.stream()).toList());
        rows.forEach(row -> both.add(row + "," + session));
        table.add(String.join(",", file(p, session), "sub-" + p, arm, session, "" + age));
      }
      write(p + ".csv", both);
      joined.add(p + ".csv,sub-" + p + "," + arm);
      participants.add("sub-" + p + "\t" + age + "\t" + arm);
    }
    write("study.csv", table);
    write("joined.csv", joined);
    write("bids/participants.tsv", participants);
  }

  @Test
  void withinTestsEachPersonsChangeAndSaysSo() throws IOException {
    CohortResult result = result("study.csv" + TRIAL);
    assertThat(result.states()).containsExactly("post", "pre");
    assertThat(result.paired()).isFalse();
    Edge edge = result.edges().get(0);
    assertThat(edge.from() + edge.to()).isEqualTo("ab");
    assertThat(edge.delta()).isCloseTo(0.5, within(0.12));
    double p = edge.test().orElseThrow().pValue();
    assertThat(new TTest().tTest(values("drug"), values("sham"))).isCloseTo(p, within(1e-6 * p));
    assertThat(List.of(summary, page()))
        .allSatisfy(
            text ->
                assertThat(text)
                    .contains(
                        "between drug and sham in the change between post and pre",
                        "(post minus pre) is higher in drug",
                        "12 people in two groups, each in post and pre",
                        "6 people in 12 recordings"));
    assertThat(page())
        .contains(
            "gain (post minus pre)", "power in post is divided by that in pre", "ratio of power");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "bids --by arm --within session | 1",
        "bids/participants.tsv --by arm --within ses --where task=rest | 1",
        "bids --by arm --within session --first ses-pre --second ses-post | -1",
        "study.csv --by arm --within session --first sham --second drug | -1",
        "study.csv --by arm --within session --first sham --second drug --where session=pre,post |"
            + " 1",
        "joined.csv --by arm --condition phase | 1",
        "joined.csv --by arm --within phase --condition phase --first pre --second post | -1",
        "joined.csv --by arm --first 301:600 --second 1:300 --exclude phase | 1"
      })
  void everyWayOfKeepingTheTrialGivesItsResult(String command, int sign) throws IOException {
    Edge expected = result("study.csv" + TRIAL).edges().get(0);
    Edge edge = result(command).edges().get(0);
    assertThat(edge.delta()).isCloseTo(sign * expected.delta(), within(1e-6));
    assertThat(edge.test().orElseThrow().standardError())
        .isCloseTo(expected.test().orElseThrow().standardError(), within(1e-6));
  }

  @Test
  void aDatasetGivesCovariatesAndOneStateCanBeChosen() throws IOException {
    String options = " --by arm --where session=post --where subject!=sub-3 --adjust age";
    Edge expected = result("study.csv" + options).edges().get(0);
    rewrite("bids/participants.tsv", row -> row.replace("\t20\t", "\t\uFF12\uFF10\t"));
    CohortResult result = result("bids" + options);
    assertThat(result.people()).hasSize(PEOPLE - 1);
    assertThat(result.edges().get(0).delta()).isCloseTo(expected.delta(), within(1e-6));
    assertThat(
            result("joined.csv --by arm --condition phase --where phase=post")
                .edges()
                .get(0)
                .delta())
        .isCloseTo(
            result("bids --by arm --where session=post").edges().get(0).delta(), within(1e-6));
  }

  @Test
  void aDatasetPoolsSessionsWithANoteButNeverTasks() throws IOException {
    assertThat(result("bids --by arm").people()).allMatch(person -> person.recordings() == 2);
    assertThat(messages).contains("sessions (post, pre) are pooled");
    write(file(4, "pre").replace("rest", "tap"), List.of("a,b,c"));
    assertThat(run("bids" + TRIAL)).isEqualTo(Main.BAD_INPUT);
    assertThat(messages).contains("differ in task (rest, tap)", "use --where task=rest");
  }

  @Test
  void aRunMayHoldOnlyOneOfTheConditions() throws IOException {
    String options = " --by arm --condition phase --first post --second pre";
    double expected = result("joined.csv" + options).edges().get(0).delta();
    List<String> lines = Files.readAllLines(folder.resolve("0.csv"));
    for (String phase : List.of("pre", "post")) {
      write(
          phase + ".csv",
          lines.stream().filter(it -> it.endsWith(phase) || it.endsWith("phase")).toList());
    }
    rewrite(
        "joined.csv",
        row -> row.startsWith("0.csv") ? "pre.csv,sub-0,drug\npost.csv,sub-0,drug" : row);
    assertThat(result("joined.csv" + options).edges().get(0).delta())
        .isCloseTo(expected, within(1e-6));
    assertThat(messages).contains("pre.csv: it serves for one side only");
  }

  @Test
  void aChannelThatIsBadInOneFileGoesFromAllAndItsHolesCostNoRows() throws IOException {
    write(
        file(0, "post").replace("eeg.csv", "channels.tsv"),
        List.of("name\ttype\tstatus", "a\tEEG\tgood", "b\tEEG\tgood", "c\tEEG\tbad"));
    rewrite(file(5, "pre"), row -> row.endsWith("7") ? row.replaceFirst("[^,]+$", "NA") : row);
    assertThat(run("bids" + TRIAL)).isEqualTo(Main.BAD_INPUT);
    assertThat(messages)
        .contains("sub-0_ses-post_task-rest_eeg.csv: it marks c as bad", "--common-channels");
    List<Edge> expected = result("bids --exclude c" + TRIAL).edges();
    assertThat(result("bids --common-channels" + TRIAL).edges()).isEqualTo(expected);
    assertThat(messages).contains("left out c (lacking for sub-0)").doesNotContain("are missing");
  }

  @Test
  void theChecksReachTheLastPersonAndNameTheRowOfTheirFile() throws IOException {
    List<String> lines = new ArrayList<>(Files.readAllLines(folder.resolve("11.csv")));
    lines.set(450, "900,0.1,0.2,post");
    write("11.csv", lines);
    result("joined.csv --condition phase");
    assertThat(messages).containsPattern("warning: [^\n]*11\\.csv \\(line 13\\) in post[^\n]*450");
  }

  @Test
  void aTableOfBadRowsIsGivenUpAfterAFew() throws IOException {
    Stream<String> rows =
        IntStream.range(0, 50_000).mapToObj(r -> "no" + r + ".csv,s" + r + ",g" + r % 2);
    write("bad.csv", Stream.concat(Stream.of("file,subject,arm"), rows).toList());
    assertThat(run("bad.csv --by arm")).isEqualTo(Main.BAD_INPUT);
    assertThat(messages).contains("more than 20 of its 50000", "no0.csv (line 2)").hasLineCount(6);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "study.csv --within session | name their column with --by",
        "study.csv --by arm --within arm | both the groups and the states",
        "study.csv --by arm --within visit | no column \"visit\"",
        "study.csv --by arm --within age | use --where age=20,21",
        "study.csv --by arm --where age | --where: \"age\" is not of the form",
        "study.csv --by arm --where subject!=nobody | but not \"nobody\"",
        "joined.csv --by arm --within arm2 --condition phase --first pre --second mid | mid",
        "bids/sub-1 --by arm | no BIDS dataset",
        "bids --by sex | The columns are file, subject, session, task, datatype, age, arm"
      })
  void refusesWhatIsNoDesign(String command, String message) {
    assertThat(run(command)).isEqualTo(Main.BAD_INPUT);
    assertThat(messages).contains(message);
  }

  @Test
  void namesReplaceTheLabelsInAllThatIsShown() throws IOException {
    CohortResult result = result("study.csv --names Treated,Control" + TRIAL);
    assertThat(List.of(result.firstLabel(), result.secondLabel())).containsExactly("drug", "sham");
    assertThat(List.of(summary, page()))
        .allSatisfy(
            text ->
                assertThat(text)
                    .contains("between Treated and Control", "higher in Treated")
                    .doesNotContain("drug", "sham"));
    assertThat(values("Treated")).hasSize(PEOPLE / 2);
    assertThat(values("Treated")[0]).isCloseTo(0.5, within(0.25));
  }

  @Test
  void aNarrowBandCohortShowsNoDirection() throws IOException {
    for (int p = 0; p < PEOPLE; p++) {
      write(file(p, "post"), narrowBand(new Random(131L * p), p % 2 == 0 ? 0.9 : 0.1));
    }
    CohortResult result = result("bids --by arm --where session=post --lags 2");
    assertThat(result.directed()).isFalse();
    assertThat(messages).contains("hides the direction");
    assertThat(summary).containsPattern("a -- b|b -- a").doesNotContain("->", "Edges");
    assertThat(List.of(summary, page()))
        .allSatisfy(
            text ->
                assertThat(text)
                    .contains("The direction is unresolved")
                    .doesNotContain("directed influence differ"));
    assertThat(page()).contains(">others<").doesNotContain("→", ">out<", "One arrow");
    assertThat(Files.readAllLines(folder.resolve("out/pairs.csv")).stream().skip(1))
        .isNotEmpty()
        .allMatch(row -> row.endsWith(",unresolved"));
  }

  private static List<String> rows(Random random, double coupling) {
    List<String> rows = new ArrayList<>();
    double source = 0;
    for (int t = 0; t < ROWS; t++) {
      double driven = coupling * source + random.nextGaussian();
      source = random.nextGaussian();
      rows.add(source + "," + driven + "," + random.nextGaussian());
    }
    return rows;
  }

  /** Sums of the waves from 0.08 to 0.14 cycles a row, in which b follows a by two rows. */
  private static List<String> narrowBand(Random random, double coupling) {
    int length = 1000;
    double[][] channels = new double[3][length + 2];
    for (double[] channel : channels) {
      for (int cycles = 80; cycles < 140; cycles++) {
        double cosine = random.nextGaussian();
        double sine = random.nextGaussian();
        for (int t = 0; t < channel.length; t++) {
          double angle = 2 * Math.PI * cycles * t / length;
          channel[t] += cosine * Math.cos(angle) + sine * Math.sin(angle);
        }
      }
    }
    List<String> rows = new ArrayList<>(List.of("a,b,c"));
    for (int t = 2; t < length + 2; t++) {
      rows.add(
          channels[0][t]
              + ","
              + (channels[1][t] + coupling * channels[0][t - 2])
              + ","
              + channels[2][t]);
    }
    return rows;
  }

  private static String file(int person, String session) {
    return "bids/sub-%1$d/ses-%2$s/eeg/sub-%1$d_ses-%2$s_task-rest_eeg.csv"
        .formatted(person, session);
  }

  /** The result as it is read back, which must print as the command did. */
  private CohortResult result(String command) throws IOException {
    assertThat(run(command)).as(messages).isZero();
    Path out = folder.resolve("out");
    CohortAnalysis stored = CohortAnalysis.read(out);
    assertThat(printed(stored, Results.Format.JSON))
        .isEqualTo(Files.readString(out.resolve("cohort.json")));
    assertThat(printed(stored, Results.Format.HTML))
        .isEqualTo(Files.readString(out.resolve("report.html")));
    assertThat(summary)
        .startsWith(printed(stored, Results.Format.TABLE).replaceAll("\\s+", " ").strip());
    return stored.result();
  }

  private int run(String command) {
    List<String> words = new ArrayList<>(List.of(command.split(" ")));
    words.set(0, folder.resolve(words.get(0)).toString());
    words.addAll(0, List.of("cohort", "--out=" + folder.resolve("out")));
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int exit =
        Main.run(new Terminal(out, err, false, System::nanoTime), words.toArray(String[]::new));
    summary = out.toString().replaceAll("\\s+", " ");
    messages = err.toString();
    return exit;
  }

  private static String printed(CohortAnalysis analysis, Results.Format format) throws IOException {
    StringWriter text = new StringWriter();
    analysis.print(format, text);
    return text.toString();
  }

  private String page() throws IOException {
    return Files.readString(folder.resolve("out/report.html"));
  }

  /** The values of one side's people for the leading edge. */
  private double[] values(String label) throws IOException {
    return Files.readAllLines(folder.resolve("out/people.csv")).stream()
        .map(line -> line.split(",", -1))
        .filter(cells -> cells[1].equals(label))
        .mapToDouble(cells -> Double.parseDouble(cells[6]))
        .toArray();
  }

  private void rewrite(String name, UnaryOperator<String> line) throws IOException {
    write(name, Files.readAllLines(folder.resolve(name)).stream().map(line).toList());
  }

  private void write(String name, List<String> lines) throws IOException {
    Path path = folder.resolve(name);
    Files.createDirectories(path.resolveSibling(""));
    Files.write(path, lines);
  }
}
