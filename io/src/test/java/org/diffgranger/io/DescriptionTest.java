package org.diffgranger.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.DoubleBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.diffgranger.Series;
import org.diffgranger.io.internal.array.InMemory;
import org.diffgranger.io.internal.table.Holdings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is done with what a recording says about itself, whichever format has said it. */
class DescriptionTest extends FormatSamples {
  private static final Path HELD = Path.of("held");

  /** Channels a and b at 10 Hz, from whose values {@link #rowsOf} tells the row. */
  private static InMemory recording(int rows) {
    double[] values =
        IntStream.range(0, 2 * rows)
            .mapToDouble(i -> i % 2 == 0 ? marked(i / 2) : i * 7 % 11)
            .toArray();
    return new InMemory()
        .numbers("data", DoubleBuffer.wrap(values), rows, 2)
        .numbers("sfreq", 10)
        .texts("ch_names", "a", "b");
  }

  private static Recordings holding(InMemory recording) {
    return Holdings.with(Map.of(HELD, recording), Recordings::loader);
  }

  /** Each entry is an onset, a duration and a text. */
  private static Recordings annotated(String... entries) {
    List<String[]> parts = Stream.of(entries).map(entry -> entry.split(" ", 3)).toList();
    return holding(
        recording(20)
            .numbers("onset", parts.stream().mapToDouble(p -> Double.parseDouble(p[0])).toArray())
            .numbers(
                "duration", parts.stream().mapToDouble(p -> Double.parseDouble(p[1])).toArray())
            .texts("description", parts.stream().map(p -> p[2]).toArray(String[]::new)));
  }

  /** Trials of so many rows, cut from {@code x} at these rows and each raised by its offset. */
  private static InMemory trials(
      double[][] x, int rows, IntToDoubleFunction offset, int... starts) {
    DoubleBuffer values = DoubleBuffer.allocate(starts.length * x[0].length * rows);
    for (int t = 0; t < starts.length; t++) {
      for (int c = 0; c < x[0].length; c++) {
        for (int row = 0; row < rows; row++) {
          values.put(x[starts[t] + row][c] + offset.applyAsDouble(t));
        }
      }
    }
    return new InMemory()
        .numbers("data", values.flip(), starts.length, x[0].length, rows)
        .numbers("sfreq", 10);
  }

  private static Series read(InMemory recording) {
    return holding(recording).read(HELD);
  }

  private static void assertTakes(Series series, int... rows) {
    assertThat(rowsOf(series.channel(0))).containsExactly(rows);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"BAD_blink", "bad", "Bad Interval/Userdefined", "Comment/BAD_", "BAD_@@b"})
  void aBadSpanIsLeftOutAndItsBlockGoesOn(String text) {
    Recordings loader = annotated("0 0 rest", "0.3 0.4 " + text, "1 0 task");
    Comparison sides = loader.byCondition(HELD, "markers");
    assertTakes(sides.first(), 0, 1, 2, 7, 8, 9);
    assertThat(sides.first().segmentLengths()).containsExactly(3, 3);
    assertThat(sides.first().trialTimes().orElseThrow()).containsExactly(0, 1, 2, 7, 8, 9);
    assertThat(sides.notes()).anyMatch(note -> note.contains("left out 0.4 s of 1 s"));
    assertThat(loader.keepBad(true).byCondition(HELD, "markers").first().rows()).isEqualTo(10);
  }

  @Test
  void aBadSpanCostsNothingIfItsChannelIsNotFittedOrItIsASide() {
    assertThat(annotated("0.3 0.4 BAD_@@b").exclude(List.of("b")).read(HELD).rows()).isEqualTo(20);
    assertTakes(
        annotated("0 0.2 good", "1 0.2 bad").byCondition(HELD, "markers", "good", "bad").second(),
        10,
        11);
  }

  @ParameterizedTest
  @CsvSource({
    "0.5 0 EDGE boundary",
    "0.5 0 BAD boundary",
    "0.45 3 boundary",
    "0.5 0.1 New Segment/"
  })
  void aBoundaryStartsASegmentAndCostsNoRow(String entry) {
    assertThat(annotated(entry).read(HELD).segmentLengths()).containsExactly(5, 15);
  }

  @Test
  void windowsAreCutAtGapsAndJoinedWhereTheyOverlap() {
    Recordings loader =
        annotated("0 0 x", "0.6 0 y", "0.8 0 z", "1.5 0 x", "1.6 0 boundary").window("-100ms:0.2s");
    Comparison sides = loader.byCondition(HELD, "markers", "x", "y,z");
    assertTakes(sides.first(), 0, 1, 14, 15);
    assertThat(sides.first().trialTimes().orElseThrow()).containsExactly(0, 1, -1, 0);
    assertTakes(sides.second(), 5, 6, 7, 8, 9);
    assertThat(sides.second().segmentLengths()).containsExactly(5);
    assertThat(codes(sides.warnings())).contains("overlap");
    assertThat(loader.read(HELD).rows()).isEqualTo(9);
    assertRefused(() -> annotated().window("0s:1s").read(HELD), "neither trials nor markers");
    assertRefused(() -> LOADER.window("0:80"), "not a window");
  }

  @Test
  void aWindowCountsFromTheCodesOfAColumn() {
    Path file =
        file("a,b,trigger\n" + lines(20, t -> cells(t) + "," + (t == 3 ? 1 : t == 12 ? 2 : 0)));
    Series first =
        LOADER.samplingRate(10).window("-0.1s:0.3s").byCondition(file, "trigger", "1", "2").first();
    assertTakes(first, 2, 3, 4, 5);
    assertThat(first.segmentLengths()).containsExactly(4);
  }

  @Test
  void aWindowCountsFromEachTrialsZero() {
    Path file =
        file(
            "epoch,time,a,b\n"
                + lines(20, t -> t / 10 + "," + (t % 10 - 4) / 10.0 + "," + cells(t)));
    Series series = LOADER.window("0s:0.3s").read(file);
    assertTakes(series, 4, 5, 6, 14, 15, 16);
    assertThat(LOADER.every(2).read(file).trialTimes().orElseThrow())
        .startsWith(-2, -1, 0, 1, 2, -2);
    assertThat(LOADER.resample(4).read(file).trialTimes().orElseThrow())
        .startsWith(-2, -1, 0, 1, -2);
    assertRefused(() -> LOADER.window("1s:2s").read(file), "run from -0.4 s to 0.6 s");
  }

  @Test
  void ignoredMarkersDoNotEndABlock() {
    Recordings loader = annotated("0 0 rest", "0.2 0 R  1", "1 0 task");
    assertThat(codes(loader.byCondition(HELD, "markers", "rest", "task").warnings()))
        .contains("short-blocks");
    assertThat(loader.ignoreMarkers(List.of("r1")).byCondition(HELD, "markers").first().rows())
        .isEqualTo(10);
  }

  @Test
  void aTableOfEventsLabelsAnyRecordingThatHasTimes() {
    Path file = file("a,b\n" + lines(20, Scratch::cells));
    Path events =
        file(
            "Onset (s),duration,Trial type,hand\n"
                + "1,0.3,go,right\n"
                + "0,0.5,stop,left\n"
                + "0.1,0.2,BAD,n/a\n"
                + "9,1,go,n/a\n");
    Recordings loader = LOADER.samplingRate(10).events(events);
    Comparison sides = loader.byCondition(file, "events");
    assertTakes(sides.first(), 10, 11, 12);
    assertThat(codes(sides.warnings())).contains("markers-outside");
    assertTakes(loader.byCondition(file, "hand").first(), 0, 3, 4);
    assertThat(
            loader.events(events, file("onset\tduration\n")).twoFiles(file, file).second().rows())
        .isEqualTo(20);
    assertRefused(
        () -> loader.events(file("start,length\n1,2\n")).read(file), "no column \"onset\"");
    assertRefused(
        () -> loader.events(file("onset,duration\n1,soon\n")).read(file),
        "line 2",
        "duration \"soon\"");
  }

  @Test
  void theNearestBidsTableThatFitsTheNameApplies() {
    write("task-x_events.tsv", "outside the dataset");
    write("set/dataset_description.json", "{}");
    write("set/task-x_channels.tsv", "name\ttype\tstatus\na\tEEG\tbad\n");
    write("set/sub-2/sub-2_channels.tsv", "name\ttype\tstatus\nb\tVEOG\tn/a\n");
    write("set/sub-2/eeg/sub-2_task-x_run-2_channels.tsv", "name\tstatus\nc\tbad\n");
    String text = "a,b,c\n" + lines(9, t -> cells(t) + "," + t % 4);
    Path one = write("set/sub-1/eeg/sub-1_task-x_eeg.csv", text);
    Path two = write("set/sub-2/eeg/sub-2_task-x_run-1_eeg.csv", text);
    assertThat(LOADER.read(one).channels()).containsExactly("b", "c");
    assertThat(LOADER.read(two).channels()).containsExactly("a", "c");
    assertThat(LOADER.twoFiles(one, two).first().channels()).containsExactly("c");
    assertThat(
            LOADER.keepBad(true).types(List.of("eeg", "eog")).twoFiles(one, two).first().channels())
        .hasSize(3);
    assertThat(LOADER.channels(List.of("a")).read(one).channels()).containsExactly("a");
    assertRefused(
        () -> LOADER.types(List.of("meg")).read(two), "no channel of the kind meg", "eog");
  }

  @Test
  void aRecordingWithoutBrainSignalsKeepsItsChannels() {
    assertThat(read(recording(9).texts("ch_types", "emg", "ecg")).channels()).hasSize(2);
    assertThat(read(recording(9).texts("ch_types", "emg", "seeg")).channels()).containsExactly("b");
    assertThat(read(recording(9).texts("ch_types", "Bipolar EOG", "scalp")).channels())
        .containsExactly("b");
    assertThat(read(recording(9).texts("bads", "b")).channels()).containsExactly("a");
  }

  @Test
  void aBrainVisionSensorInOtherUnitsIsNoBrainSignal() {
    write("x.eeg", BrainVisionReadingTest.SAMPLES);
    write("x.vmrk", markers("Bad Interval,,3,4,3"));
    Path file =
        write("x.vhdr", header("MULTIPLEXED", "INT_16").replace("Pz,,0.25", "Pz,,0.25,ARU"));
    assertThat(LOADER.read(file).toArray()).hasDimensions(ROWS, 2);
    assertThat(LOADER.types(List.of("all")).read(file).toArray()).hasDimensions(ROWS - 4, 3);
  }

  @Test
  void theRateOfAnEdfSignalThatIsLeftOutDoesNotMatter() {
    Path file =
        file(
            new EdfFile()
                .signal("EEG Fz", "uV", 4)
                .signal("Resp nasal", "", 1)
                .write("EDF+C", "+0;;", "+1;;"));
    assertThat(LOADER.read(file).channels()).containsExactly("EEG Fz");
  }

  @ParameterizedTest
  @CsvSource({"40", "25"})
  void aSlowerSignalIsResampledAsIfItWereAlone(double hertz) {
    Path file =
        file(
            new EdfFile()
                .signal("A", "uV", 100)
                .signal("B", "uV", 40)
                .write("EDF+C", "+0;;", "+1;;", "+2;;"));
    double[] alone =
        LOADER.channels(List.of("B")).resample(hertz).skip("41:42").read(file).channel(0);
    // The segment after row 103 starts at the next row that both signals have.
    assertThat(LOADER.resample(hertz).skip("101:103").read(file).channel(1))
        .startsWith(alone, within(1e-9));
  }

  @Test
  void overlappingTrialsAreTheRecordingThatTheyWereCutFrom() {
    double[][] x = autoregression(100, 3, 0.5, 1);
    assertThat(read(trials(x, 40, t -> 0, 0, 15, 40, 60)).toArray()).isDeepEqualTo(x);
    Series shuffled =
        read(trials(x, 40, t -> 0, 60, 0, 39).numbers("event_samples", 560, 500, 539));
    assertThat(shuffled.toArray()).isDeepEqualTo(x);
    assertThat(shuffled.segmentLengths()).containsExactly(100);
    // A baseline that was taken off each trial would leave a step at each join.
    assertThat(read(trials(x, 40, t -> t, 0, 15, 60)).segmentLengths()).containsExactly(40, 15, 40);
    // The samples contradict these origins, as after two recordings were appended.
    assertThat(read(trials(x, 40, t -> 0, 0, 60).numbers("event_samples", 0, 10)).rows())
        .isEqualTo(80);
  }

  @Test
  void rowsInTrialsOfBothSidesServeNeither() {
    double[][] x = autoregression(100, 3, 0.5, 1);
    Comparison sides =
        holding(trials(x, 60, t -> 0, 0, 40).texts("conditions", "a", "b"))
            .byCondition(HELD, "condition");
    assertThat(sides.first().toArray()).isDeepEqualTo(Arrays.copyOfRange(x, 0, 40));
    assertThat(sides.second().toArray()).isDeepEqualTo(Arrays.copyOfRange(x, 60, 100));
  }

  @Test
  void onlyLongRunsAtDifferentLevelsAreCentred() {
    for (int seed = 0; seed < 20; seed++) {
      double[][] x = autoregression(400, 3, 0.8, seed);
      assertThat(read(trials(x, 100, t -> 0, 0, 100, 200, 300)).toArray()).isDeepEqualTo(x);
    }
    double[][] x = autoregression(400, 3, 0.5, 1);
    double[] centred = read(trials(x, 200, t -> 9 * t, 0, 200)).channel(0);
    assertThat(Arrays.stream(centred, 0, 200).sum())
        .isCloseTo(Arrays.stream(centred, 200, 400).sum(), within(1e-9));
    assertThat(read(trials(x, 20, t -> 9 * t, 0, 200)).channel(0)[20]).isEqualTo(x[200][0] + 9);
  }

  @Test
  void anArrayWhoseTrialsLookLikeTimeIsRefused() {
    double[][] x = autoregression(1200, 3, 0.8, 1);
    double[] values =
        IntStream.range(0, 3600).mapToDouble(i -> x[i % 40 * 30 + i / 120][i / 40 % 3]).toArray();
    Recordings loader =
        holding(new InMemory().numbers("data", DoubleBuffer.wrap(values), 30, 3, 40));
    assertRefused(() -> loader.read(HELD), "in doubt", "time,channels,trials");
    assertThat(loader.axes(List.of("time", "channels", "trials")).read(HELD).toArray())
        .isDeepEqualTo(x);
    assertRefused(() -> loader.axes(List.of("time", "channels")).read(HELD), "only two axes");
    assertRefused(() -> loader.axes(List.of("time", "time", "channels")), "each once");
  }

  @Test
  void eachColumnCanHaveItsOwnTransform() {
    Path file = file("gdp,rate,gap\n1,5,-1.5\n2,3,0.5\n8,4,2.5\n9,1,0.25\n");
    Recordings loader = LOADER.transform("Rate", Transform.DIFF).transform(Transform.LOGDIFF);
    assertThat(loader.transform("gap", Transform.NONE).read(file).toArray()[1])
        .containsExactly(new double[] {Math.log(4), 1, 2.5}, within(1e-12));
    assertRefused(() -> loader.read(file), "no logarithm", "gap=diff");
    assertRefused(() -> loader.transform("cpi", Transform.DIFF).read(file), "\"cpi\" to transform");
  }
}
