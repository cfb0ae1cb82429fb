package org.diffgranger.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.diffgranger.Series;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EdfReadingTest extends Scratch {
  private static final int RECORD_BYTES = 96;
  private static final byte[] PLAIN = pair(4, "uV").write("EDF+C", "+0;;", "+1;;", "+2;;");

  private static EdfFile pair(int samples, String unit) {
    return new EdfFile().signal("Fc5.", unit, samples).signal("Cz..", unit, samples);
  }

  /**
   * The C library EDFlib wrote these files: 4 s at 10 Hz from a quarter past a second, Cz with an
   * inverted range, "ouvert" for 1 s from 0.5 s and "fermé" for 1.5 s from 2 s. The tolerance is
   * one digital step.
   */
  @ParameterizedTest
  @CsvSource({"edflib.edf, 0.0062", "edflib.bdf, 0.000024"})
  void readsWhatAnotherLibraryWrote(String name, double step) {
    Series series = LOADER.read(file(gzip(resource(name))));
    assertThat(series.channels()).containsExactly("Fp1", "Cz");
    assertThat(series.segmentLengths()).containsExactly(40);
    for (int t = 0; t < 40; t++) {
      assertThat(series.toArray()[t])
          .containsExactly(
              new double[] {t * 11 % 23 * 4.5 - 50, t * 7 % 23 * 4.5 - 50}, within(step));
    }
    Comparison sides = LOADER.byCondition(file(resource(name)), "annotations");
    assertThat(sides.firstInput().label()).isEqualTo("fermé");
    assertThat(sides.first().channel(0)).isEqualTo(Arrays.copyOfRange(series.channel(0), 20, 35));
    assertThat(sides.second().channel(0)).isEqualTo(Arrays.copyOfRange(series.channel(0), 5, 15));
  }

  @Test
  void gapsBetweenRecordsStartSegmentsAndCountAsTime() {
    Path path = file(pair(4, "uV").write("EDF+D", "+0.5;;", "+1.5;;", "+10.5;;", "+11.5;;"));
    assertThat(LOADER.read(path).channels()).containsExactly("Fc5", "Cz");
    assertThat(LOADER.read(path).segmentLengths()).containsExactly(8, 8);
    Comparison sides = LOADER.byRanges(path, "0s:1s", "1.5s:11s");
    assertThat(rowsOf(sides.first().channel(0))).containsExactly(0, 1, 2, 3);
    assertThat(rowsOf(sides.second().channel(0))).containsExactly(6, 7, 8, 9, 10, 11);
    assertThat(sides.second().segmentLengths()).containsExactly(2, 4);
  }

  @Test
  void eachAnnotationIsASegmentAndOneWithoutDurationLastsUntilTheNext() {
    Path path =
        file(
            pair(4, "uV")
                .write("EDF+C", "+0;;|+0~1;T10;|+1~0.5;T10;", "+1;;|+2;T2;", "+2;;", "+3;;other;"));
    assertRefused(
        () -> LOADER.byCondition(path, "annotations"), "other, T2, T10", "set first to other");
    Comparison sides = LOADER.byCondition(path, "EDF Annotations", "t10", "T2");
    assertThat(sides.first().segmentLengths()).containsExactly(4, 2);
    assertThat(rowsOf(sides.second().channel(0))).containsExactly(8, 9, 10, 11);
  }

  @Test
  void mixedRatesAreListedAndCanBeChosenFrom() {
    Path path = file(pair(4, "uV").signal("Belt", "", 2).write("EDF+C", "+0;;", "+1;;"));
    assertRefused(() -> LOADER.read(path), "4 Hz (Fc5, Cz); 2 Hz (Belt)", "set exclude to Belt");
    assertThat(LOADER.exclude(List.of("belt")).read(path).rows()).isEqualTo(8);
    assertThat(LOADER.channels(List.of("Belt")).read(path).channel(0))
        .containsExactly(0, -1, 2, -3);
  }

  @Test
  void twoFilesMustShareARateAndAreBroughtToOneUnit() {
    Path faster = file(pair(5, "uV").write("EDF+C", "+0;;"));
    assertRefused(() -> LOADER.twoFiles(file(PLAIN), faster), "4 Hz", "5 Hz");
    Comparison sides = LOADER.twoFiles(file(PLAIN), file(pair(4, "mV").write("EDF+C", "+0;;")));
    assertThat(sides.second().channel(0)).containsExactly(0, -1000, 2000, -3000);
  }

  @Test
  void anUnfinishedRecordingIsReadUpToItsLastWholeRecord() {
    byte[] open = EdfFile.withField(PLAIN, 236, 8, -1);
    assertThat(LOADER.read(file(Arrays.copyOf(open, open.length - 5))).rows()).isEqualTo(8);
  }

  @Test
  void aFileWithoutAWholeRecordIsRefused() {
    for (int length = 184; length < 1024 + RECORD_BYTES; length += 7) {
      Path path = file(Arrays.copyOf(PLAIN, length));
      assertRefused(() -> LOADER.read(path), "cut short");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "252, 4, 9999, lists 9999 signals",
    "184, 8, 512, length",
    "244, 8, -1, duration",
    "904, 8, 99999999, cut short",
    "904, 8, 1, the size of the file says 4",
    "904, 8, four, number of samples",
    "1040, 2, ab, annotations of record 1"
  })
  void damageIsNamed(int offset, int width, String value, String phrase) {
    assertRefused(() -> LOADER.read(file(EdfFile.withField(PLAIN, offset, width, value))), phrase);
  }

  @ParameterizedTest
  @CsvSource({
    "0, 8, 20200102",
    "168, 16, unknown",
    "236, 8, ''",
    "244, 8, 0",
    "244, 8, '1,0'",
    "252, 4, +3.0"
  })
  void aLooseFieldChangesNothing(int offset, int width, String value) {
    Series series = LOADER.read(file(EdfFile.withField(PLAIN, offset, width, value)));
    assertThat(series.toArray()).isDeepEqualTo(LOADER.read(file(PLAIN)).toArray());
    assertThat(series.samplingRate()).hasValue(4);
  }

  @Test
  void fieldsMayEndInNulAndTextMayBeInALegacyCodePage() {
    byte[] bytes =
        pair(4, "\u0083\u00caV").write("EDF+C", "+0;;+0;fermE;", "+1;;|+1;ouvert;||junk");
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] =
          i < 256 && bytes[i] == ' ' ? 0 : i >= 1024 && bytes[i] == 'E' ? (byte) 0xe9 : bytes[i];
    }
    Path path = file(EdfFile.withField(bytes, 256, 16, "Fc5\0old label"));
    assertThat(LOADER.byCondition(path, "annotations").firstInput().label()).isEqualTo("fermé");
    Comparison sides = LOADER.twoFiles(path, file(pair(4, "mV").write("EDF+C", "+0;;")));
    assertThat(sides.second().channel(0)).containsExactly(0, -1000, 2000, -3000);
  }

  @Test
  void everyWholeRecordIsReadWhateverTheHeaderClaims() {
    assertReads(Arrays.copyOf(PLAIN, PLAIN.length - 5), 8, "cut-short");
    assertReads(EdfFile.withField(PLAIN, 236, 8, 99999999), 12, "cut-short");
    assertReads(EdfFile.withField(PLAIN, 236, 8, 2), 12, "extra-records");
    assertReads(Arrays.copyOf(PLAIN, PLAIN.length + 2 * RECORD_BYTES + 7), 12, "unread-records");
  }

  private void assertReads(byte[] bytes, int rows, String warning) {
    Comparison sides = LOADER.twoFiles(file(bytes), file(PLAIN));
    assertThat(sides.first().channel(1)).isEqualTo(Arrays.copyOf(sides.second().channel(1), rows));
    assertThat(codes(sides.warnings())).contains(warning);
  }

  @Test
  void placeholdersAndSignalsWithoutARangeAreDroppedWithOneWarning() {
    Path path = file(pair(4, "uV").signal("-", "", 4).signal("-", "", 1).write("EDF+C", "+0;;"));
    Comparison sides = LOADER.twoFiles(path, file(PLAIN));
    assertThat(sides.first().channels()).containsExactly("Fc5", "Cz");
    assertThat(sides.warnings())
        .filteredOn(warning -> warning.code().equals("placeholder-signals"))
        .singleElement()
        .satisfies(warning -> assertThat(warning.message()).contains("3 \"-\", 4 \"-\""));
    Path unscaled = file(EdfFile.withField(PLAIN, 640, 8, -1000));
    assertThat(LOADER.read(unscaled).channels()).containsExactly("Cz");
    Comparison asked = LOADER.channels(List.of("Fc5", "Cz")).twoFiles(unscaled, file(PLAIN));
    assertThat(asked.first().channel(0)).startsWith(0, -1, 2);
    assertThat(codes(asked.warnings())).contains("unscaled-signals");
  }

  @Test
  void aBioSemiPauseStartsASegmentEvenIfStatusIsNotAskedFor() {
    int epoch = 1 << 16;
    Path path = file(EdfFile.biosemi(epoch, epoch, 0, 5, 5, 0, 0, 0, epoch, epoch + 5, 0, 0));
    assertThat(LOADER.read(path).segmentLengths()).containsExactly(8, 4);
    assertThat(LOADER.channels(List.of("A")).read(path).segmentLengths()).containsExactly(8, 4);
    // A signal that is merely called Status changes all its high bits with its sign.
    assertThat(LOADER.read(file(EdfFile.biosemi(1, 1, -1, -1))).segmentLengths())
        .containsExactly(4);
  }

  @Test
  void recordsWithoutADurationAreTimedByTheirOnsets() {
    String[] onsets = {"+0;;", "+0.5;;", "+1;;", "+4;;", "+4.5;;"};
    Series series =
        LOADER.read(file(EdfFile.withField(pair(1, "").write("EDF+D", onsets), 244, 8, 0)));
    assertThat(series.samplingRate()).hasValue(2);
    assertThat(series.segmentLengths()).containsExactly(3, 2);
    Path several = file(EdfFile.withField(pair(2, "").write("EDF+D", onsets), 244, 8, 0));
    assertRefused(() -> LOADER.read(several), "duration of a record is 0");
  }

  @Test
  void overlappingRecordsAreDamage() {
    assertRefused(
        () -> LOADER.read(file(pair(4, "").write("EDF+D", "+0;;", "+0.5;;"))), "record 2");
  }
}
