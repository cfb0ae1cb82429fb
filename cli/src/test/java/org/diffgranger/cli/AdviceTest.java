package org.diffgranger.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.diffgranger.Warning;
import org.diffgranger.io.Results;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Follows the advice of the checks and of the fit as a user would: by copying it from the message.
 */
class AdviceTest {
  private static final Pattern ADVISED =
      Pattern.compile(", use (--[a-z]+)(?:[ =](\\S+))?\\.(?= |$)");

  @TempDir Path folder;
  private StringWriter err = new StringWriter();

  /**
   * A warning's code, the fault that raises it in channels × time, and the options of the first
   * run.
   */
  static Stream<Arguments> faults() {
    return Stream.of(
        fault("spikes", "", x -> x[1][70] = 900),
        fault("spikes", "--every 3", x -> Arrays.fill(x[1], 300, 303, 900)),
        fault("spikes", "--transform diff", x -> x[1][70] = 900),
        fault("spikes", "--skip 5", x -> x[1][70] = 900),
        fault("spikes", "--rate 200 --resample 100", x -> x[1][70] = 200),
        fault("spikes", "", x -> IntStream.range(1, 20).forEach(k -> x[1][50 * k] = -999)),
        fault("flat-padding", "", AdviceTest::pad),
        fault("flat-padding", "--every 4", AdviceTest::pad),
        fault("flat-channel", "", x -> Arrays.fill(x[2], 100, 200, 0.5)),
        fault("duplicate-channel", "", x -> Arrays.setAll(x[3], t -> 2 * x[0][t])),
        fault("rank-deficient", "", x -> Arrays.setAll(x[3], t -> x[0][t] + 2 * x[1][t])),
        fault("rank-deficient", "", x -> Arrays.setAll(x[3], t -> -x[0][t] - x[1][t] - x[2][t])),
        fault(
            "trend",
            "",
            x -> Arrays.stream(x).forEach(c -> Arrays.setAll(c, t -> c[t] + 10 + t / 20.0))),
        fault("more-lags", "", x -> echo(x, 2)),
        fault("more-lags", "--lags 2 --fdr 0.1", x -> echo(x, 3)),
        fault("more-lags", "--lags 12", x -> echo(x, 13)),
        fault("more-lags", "--lags 2 --rate 400", x -> echo(x, 3)),
        fault("oversampled", "--rate 500", AdviceTest::smooth),
        fault("oversampled", "", AdviceTest::smooth),
        fault("filter-ignored", "--tuning abic", AdviceTest::smooth),
        fault(
            "lags-at-limit",
            "--lags auto",
            x -> IntStream.of(3, 6, 9, 12).forEach(lag -> echo(x, lag))),
        fault("needs-block", "--fdr 0.1 --block off", AdviceTest::burst));
  }

  @ParameterizedTest(name = "{0} {1}")
  @MethodSource("faults")
  void eachAdviceEndsItsWarning(String code, String options, Consumer<double[][]> fault)
      throws IOException {
    write(4, code.equals("oversampled") ? 5000 : 2000, fault);
    follow(code, options);
  }

  @Test
  void aTransposedMatrixIsTurnedRound() throws IOException {
    write(150, 6, x -> {});
    for (String name : List.of("a.csv", "b.csv")) {
      Files.write(folder.resolve(name), Files.readAllLines(folder.resolve(name)).subList(1, 7));
    }
    run(List.of());
    assertThat(err.toString()).contains("use --transpose.");
    assertThat(warnings(List.of("--transpose"), "transposed")).isEmpty();
    assertThat(warnings(List.of("--no-transpose"), "transposed"))
        .isNotEmpty()
        .allMatch(warning -> !warning.message().contains("--"));
  }

  @Test
  void theDenseResultOfTheAbicGivesWay() throws IOException {
    write(
        12,
        1000,
        x ->
            Arrays.stream(x)
                .limit(6)
                .forEach(c -> Arrays.setAll(c, t -> c[t] + (t > 0 ? 0.3 * c[t - 1] : 0))));
    follow("not-sparse", "--tuning abic");
  }

  /** With a fixed penalty or a vote the tests would be refused, so they must not be advised. */
  @Test
  void theTestsAreAdvisedOnlyWhereTheyCanRun() throws IOException {
    int[] files = {0};
    write(
        6,
        2000,
        x -> {
          IntStream.range(1, 3).forEach(c -> Arrays.setAll(x[c], t -> x[0][t] + 0.02 * x[c][t]));
          double drive = 0.15 * files[0]++;
          IntStream.range(3, 6)
              .forEach(c -> Arrays.setAll(x[c], t -> x[c][t] + (t > 0 ? drive * x[0][t - 1] : 0)));
        });
    follow("uncertain-sources", "");
    for (List<String> options : List.of(List.of("--nu", "0.1"), List.of("--stability", "2"))) {
      assertThat(warnings(options, "uncertain-sources")).allMatch(it -> it.advice().isEmpty());
    }
  }

  @ParameterizedTest
  @CsvSource({"--fdr 0.1 --block 400, --block", "--rate 100 --passband 10:10.1, --passband"})
  void aSettingThatLeavesTooLittleIsReplaced(String given, String flag) throws IOException {
    write(4, 500, x -> {});
    List<String> options = List.of(given.split(" "));
    assertThat(run(options)).isEqualTo(2);
    Matcher advice = ADVISED.matcher(err.toString().strip());
    assertThat(advice.find()).isTrue();
    assertThat(advice.group(1)).isEqualTo(flag);
    assertThat(run(followed(options, advice))).isZero();
  }

  @Test
  void refusedSettingsAreMendedOneByOne() throws IOException {
    write(4, 500, x -> {});
    List<String> options = List.of("--bands", "eeg");
    for (String expected : List.of("--fdr", "--lags", "--rate")) {
      assertThat(run(options)).isEqualTo(2);
      Matcher advice = ADVISED.matcher(err.toString().strip());
      assertThat(advice.find()).isTrue();
      assertThat(advice.group(1)).isEqualTo(expected);
      options = followed(options, advice);
    }
    assertThat(run(options)).isZero();
  }

  @Test
  void whatTheUserHasJustDoneIsNotAdvised() throws IOException {
    write(4, 500, x -> Arrays.setAll(x[0], t -> x[0][t] + t * t / 50.0));
    assertThat(warnings(List.of("--transform", "diff"), "trend"))
        .isNotEmpty()
        .allSatisfy(warning -> assertThat(warning.message()).endsWith("stationary series."));
  }

  private void follow(String code, String given) {
    List<String> options = given.isEmpty() ? List.of() : List.of(given.split(" "));
    List<Warning> raised = warnings(options, code);
    assertThat(raised).isNotEmpty();
    Warning warning = raised.get(0);
    assertThat(err.toString()).contains(warning.message());
    assertThat(folder.resolve("out/report.html")).content().contains(", use --");
    int tried = 0;
    for (Matcher advice = ADVISED.matcher(warning.message()); advice.find(); tried++) {
      List<String> next = followed(options, advice);
      assertThat(next).isNotEqualTo(options);
      assertThat(warnings(next, code)).as("after %s", next).isEmpty();
    }
    assertThat(tried).isPositive().isEqualTo(warning.advice().size());
  }

  /**
   * Lists add up, and any other option takes its new value. Placeholders get what the user knows.
   */
  private static List<String> followed(List<String> options, Matcher advice) {
    List<String> next = new ArrayList<>(options);
    String flag = advice.group(1);
    int earlier = next.indexOf(flag);
    if (earlier >= 0 && !List.of("--skip", "--exclude").contains(flag)) {
      next.subList(earlier, earlier + 2).clear();
    }
    String value =
        switch (advice.group(2)) {
          case "HZ" -> "100";
          case "CODE" -> "-999";
          case "RANGES" -> "50:960";
          default -> advice.group(2);
        };
    next.addAll(List.of(flag, value));
    return next;
  }

  private List<Warning> warnings(List<String> options, String code) {
    assertThat(run(options)).as("%s: %s", options, err).isZero();
    return Results.read(folder.resolve("out")).warnings().stream()
        .filter(warning -> warning.code().equals(code))
        .toList();
  }

  private int run(List<String> options) {
    err = new StringWriter();
    Stream<String> start =
        Stream.of("fit", folder + "/a.csv", folder + "/b.csv", "--out", folder + "/out");
    return Main.run(
        new Terminal(new StringWriter(), err, false, System::nanoTime),
        Stream.concat(start, options.stream()).toArray(String[]::new));
  }

  /** Two files of independent noise, both with the fault. */
  private void write(int channels, int rows, Consumer<double[][]> fault) throws IOException {
    Random random = new Random(1);
    for (String name : List.of("a.csv", "b.csv")) {
      double[][] x = new double[channels][rows];
      Arrays.stream(x).forEach(channel -> Arrays.setAll(channel, t -> random.nextGaussian()));
      fault.accept(x);
      List<String> lines = new ArrayList<>();
      lines.add(
          IntStream.range(0, channels).mapToObj(c -> "ch" + c).collect(Collectors.joining(",")));
      for (int t = 0; t < rows; t++) {
        int row = t;
        lines.add(
            Arrays.stream(x).map(c -> String.valueOf(c[row])).collect(Collectors.joining(",")));
      }
      Files.write(folder.resolve(name), lines);
    }
  }

  private static Arguments fault(String code, String options, Consumer<double[][]> fault) {
    return Arguments.of(code, options, fault);
  }

  private static void pad(double[][] x) {
    Arrays.stream(x).forEach(channel -> Arrays.fill(channel, 1900, 2000, 0));
  }

  private static void echo(double[][] x, int lag) {
    for (int t = lag; t < x[0].length; t++) {
      x[1][t] += 0.6 * x[0][t - lag];
    }
  }

  /** A windowed-sinc filter that keeps the frequencies below 0.06 cycles per row. */
  private static void smooth(double[][] x) {
    double[] taps = new double[201];
    Arrays.setAll(
        taps,
        k ->
            (k == 100 ? 0.12 * Math.PI : Math.sin(0.12 * Math.PI * (k - 100)) / (k - 100))
                * Math.pow(Math.sin(Math.PI * k / 200), 2));
    for (double[] channel : x) {
      double[] raw = channel.clone();
      Arrays.setAll(
          channel,
          t ->
              IntStream.range(0, taps.length)
                  .mapToDouble(k -> taps[k] * raw[(t + k) % raw.length])
                  .sum());
    }
  }

  /** Each channel's past is echoed for a while, with a sign that keeps changing. */
  private static void burst(double[][] x) {
    for (double[] channel : x) {
      for (int t = 1; t < channel.length; t++) {
        channel[t] += (t / 16 % 2 == 0 ? 0.8 : -0.8) * channel[t - 1];
      }
    }
  }
}
