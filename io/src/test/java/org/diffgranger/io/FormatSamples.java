package org.diffgranger.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.diffgranger.InvalidInputException;
import org.diffgranger.Series;

/** The recording that the tests of the formats store. recordings/formats.py writes most files. */
abstract class FormatSamples extends Scratch {
  static final List<String> NAMES = List.of("Fz", "Cz", "Pz");
  static final int ROWS = 12;

  static double value(int row, int channel) {
    return new int[] {11, 7, 5}[channel] * (row + 1) % 23 - 10.25;
  }

  static void assertRows(Series series, int... rows) {
    double[][] expected = new double[rows.length][];
    for (int i = 0; i < rows.length; i++) {
      expected[i] = new double[] {value(rows[i], 0), value(rows[i], 1), value(rows[i], 2)};
    }
    assertThat(series.toArray()).isDeepEqualTo(expected);
  }

  static void assertWhole(Series series, int... segments) {
    assertRows(series, IntStream.range(0, ROWS).toArray());
    assertThat(series.segmentLengths()).containsExactly(segments);
  }

  /** The values, the names and the rate of 250 Hz. */
  static void assertRecording(Series series, int... segments) {
    assertWhole(series, segments);
    assertThat(series.channels()).isEqualTo(NAMES);
    assertThat(series.samplingRate()).hasValue(250);
  }

  /** Follows the advice to name a variable, which the loader has to be given. */
  static Series readAsAdvised(Recordings loader, Path file) {
    InvalidInputException refusal =
        catchThrowableOfType(InvalidInputException.class, () -> loader.read(file));
    assertThat(refusal.advice()).singleElement().returns("variable", advice -> advice.setting());
    return loader.variable(refusal.advice().get(0).value()).read(file);
  }

  Path sample(String name) {
    return write(name, resource(name));
  }

  Path write(String name, String text) {
    return write(name, text.getBytes(UTF_8));
  }

  Path write(String name, byte[] bytes) {
    try {
      Files.createDirectories(folder.resolve(name).getParent());
      return Files.write(folder.resolve(name), bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static byte[] zip(Map<String, byte[]> entries) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
        zip.putNextEntry(new ZipEntry(entry.getKey()));
        zip.write(entry.getValue());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** A workbook of sheets S1, S2, … with these rows. Style n is the n-th of the formats. */
  static byte[] workbook(List<String> formats, String... sheets) {
    StringBuilder names = new StringBuilder();
    StringBuilder links = new StringBuilder();
    Map<String, String> parts = new LinkedHashMap<>();
    for (int s = 1; s <= sheets.length; s++) {
      names.append("<sheet name='S" + s + "' r:id='r" + s + "'/>");
      links.append("<Relationship Id='r" + s + "' Target='s" + s + ".xml'/>");
      parts.put(
          "xl/s" + s + ".xml",
          "<worksheet><sheetData>" + sheets[s - 1] + "</sheetData></worksheet>");
    }
    parts.put(
        "xl/workbook.xml",
        "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'>"
            + ("<sheets>" + names + "</sheets></workbook>"));
    parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
    parts.put(
        "[Content_Types].xml",
        "<Types><Override PartName='/xl/styles.xml' ContentType='application/vnd.openxmlformats-"
            + "officedocument.spreadsheetml.styles+xml'/></Types>");
    if (!formats.isEmpty()) {
      int count = formats.size();
      parts.put(
          "xl/styles.xml",
          "<styleSheet>"
              + lines(
                  count,
                  f -> "<numFmt numFmtId='20" + f + "' formatCode='" + formats.get(f) + "'/>")
              + ("<cellXfs>" + lines(count, f -> "<xf numFmtId='20" + f + "'/>") + "</cellXfs>")
              + "</styleSheet>");
    }
    Map<String, byte[]> entries = new LinkedHashMap<>();
    parts.forEach((name, xml) -> entries.put(name, xml.getBytes(UTF_8)));
    return zip(entries);
  }

  /** A row of a sheet: numbers, texts, and cells that are XML already. */
  static String row(Object... cells) {
    StringBuilder row = new StringBuilder("<row>");
    for (Object cell : cells) {
      String text = cell.toString();
      if (cell instanceof Number) {
        text = "<c><v>" + cell + "</v></c>";
      }
      row.append(text.startsWith("<") ? text : "<c t='inlineStr'><is><t>" + text + "</t></is></c>");
    }
    return row + "</row>";
  }

  /**
   * A BrainVision header for the three channels in {@code x.eeg}, with markers in {@code x.vmrk}.
   */
  static String header(String orientation, String format) {
    return """
    Brain Vision Data Exchange Header File Version 1.0
    ; DataFile=commented.eeg
    [Common Infos]
    DataFile=x.eeg
    MarkerFile=x.vmrk
    DataFormat=BINARY
    DataOrientation=%s
    NumberOfChannels=3
    SamplingInterval=4000
    [Binary Infos]
    BinaryFormat=%s
    [Channel Infos]
    Ch1=Fz,,0.25,\u00b5V
    Ch2=Cz,,0.25,
    Ch3=Pz,,0.25
    """
        .formatted(orientation, format);
  }

  static String markers(String... entries) {
    return "Brain Vision Data Exchange Marker File, Version 1.0\n[Marker Infos]\n"
        + lines(entries.length, m -> "Mk" + (m + 1) + "=" + entries[m]);
  }
}
