package org.diffgranger.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;
import java.util.List;
import org.diffgranger.Series;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NpyReadingTest extends Scratch {
  static byte[] npy(String descr, String shape, byte[] data) {
    byte[] header =
        ("{'descr': '" + descr + "', 'fortran_order': False, 'shape': (" + shape + "), }\n")
            .getBytes(ISO_8859_1);
    return ByteBuffer.allocate(10 + header.length + data.length)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put("\u0093NUMPY\1\0".getBytes(ISO_8859_1))
        .putShort((short) header.length)
        .put(header)
        .put(data)
        .array();
  }

  private static byte[] doubles(double... values) {
    ByteBuffer buffer = ByteBuffer.allocate(8 * values.length);
    buffer.asDoubleBuffer().put(values);
    return buffer.array();
  }

  /** NumPy wrote these files. At time t from 1, they hold (11t, 7t, 5t) mod 23, less an offset. */
  @ParameterizedTest
  @CsvSource({
    "big-endian-fortran.npy, 10.25, 1",
    "half.npy, 10.25, 1",
    "epochs.npy, 10, 2",
    "epochs-fortran-v3.npy, 10, 2"
  })
  void readsWhatNumPyWrote(String name, double offset, int trials) {
    Series series = LOADER.read(file(resource(name)));
    assertThat(series.segmentLengths()).hasSize(trials).containsOnly(8 / trials);
    for (int t = 1; t <= 8; t++) {
      assertThat(series.toArray()[t - 1])
          .containsExactly(11 * t % 23 - offset, 7 * t % 23 - offset, 5 * t % 23 - offset);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "|i1, fe01, -2",
    "|u1, fe01, 254",
    "<u2, feff0100, 65534",
    ">i4, fffffffe00000001, -2",
    "<u4, feffffff01000000, 4294967294",
    ">u8, 80000000000000000000000000000001, 9223372036854775808",
    ">f2, 80013c00, -5.9604644775390625e-8"
  })
  void readsEachTypeAtItsExtreme(String descr, String bytes, double first) {
    assertThat(LOADER.read(file(npy(descr, "2,", HexFormat.of().parseHex(bytes)))).channel(0))
        .containsExactly(first, 1);
  }

  @Test
  void transposingSwapsTheLastTwoAxes() {
    byte[] data = doubles(1, 5, 2, 8, 3, 4);
    assertThat(LOADER.transposed(true).read(file(npy(">f8", "2, 3", data))).channel(1))
        .containsExactly(8, 3, 4);
    assertThat(LOADER.transposed(true).read(file(npy(">f8", "1, 3, 2", data))).channel(1))
        .containsExactly(5, 8, 4);
  }

  @Test
  void anEmptyFirstChannelKeepsItsPosition() {
    byte[] data = doubles(Double.NaN, 5, Double.NaN, 8, Double.NaN, 4);
    assertThat(LOADER.read(file(npy(">f8", "3, 2", data))).channels()).containsExactly("x2");
  }

  @Test
  void nanIsMissingAndInfinityIsAnError() {
    assertThat(
            LOADER.read(file(npy(">f8", "5,", doubles(1, 5, Double.NaN, 2, 8)))).segmentLengths())
        .containsExactly(2, 2);
    byte[] infinite = npy(">f8", "3,", doubles(1, 5, Double.NEGATIVE_INFINITY));
    assertRefused(
        () -> LOADER.read(file(infinite)), "row 3, column 1 is infinite", "set missing to inf");
    assertThat(LOADER.missing(List.of("inf")).read(file(infinite)).rows()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "<f8; 999999999999, 999999999999; cut short; limit",
        "<f8; 3, 2; needs 48 bytes; fewer values",
        "<f8; 1, 2; several arrays; several arrays",
        "<f8; 0, 4; not empty; not empty",
        "<f8; 1, 1, 2, 2; trials x channels x time; x time",
        "<c16; 2,; c16; c16",
        "|O; 4,; not floats or integers; not floats"
      })
  void aHeaderThatDoesNotFitIsRefused(String descr, String shape, String phrase, String ifPacked) {
    assertRefused(() -> LOADER.read(file(npy(descr, shape, new byte[32]))), phrase);
    assertRefused(() -> LOADER.read(file(gzip(npy(descr, shape, new byte[32])))), ifPacked);
  }
}
