package org.diffgranger.io.internal.edf;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.diffgranger.io.internal.table.Phrases;

/** Works out the time of each row from the duration of a record and the onset of each. */
final class RecordTimes {
  private RecordTimes() {}

  /**
   * The time from one record to the next; NaN if unknown. EDF+ (section 2.1.2) has a duration of 0
   * where a discontinuous file has one sample in a record, so that only the onsets give the time.
   */
  static double duration(String file, EdfHeader header, double[] onsets, int samples) {
    if (header.recordSeconds() > 0) {
      return header.recordSeconds();
    }
    if (header.discontinuous() && samples > 1) {
      throw Phrases.invalid(
          file,
          "the header is damaged: the duration of a record is 0, but each has %d samples.",
          samples);
    }
    double[] steps =
        IntStream.range(1, onsets.length)
            .mapToDouble(record -> onsets[record] - onsets[record - 1])
            .filter(step -> step > 0)
            .sorted()
            .toArray();
    if (steps.length == 0) {
      return Double.NaN;
    }
    double usual = steps[(steps.length - 1) / 2];
    return Arrays.stream(steps).filter(step -> step <= 1.5 * usual).average().orElse(usual);
  }

  /**
   * The time of each row since the first. A record that starts more than half a sample late is
   * added to {@code breaks}.
   */
  static double[] ofRows(
      String file, EdfHeader header, double[] onsets, int samples, double duration, BitSet breaks) {
    double step = duration / samples;
    double slack = Math.max(step / 2, header.discontinuous() ? 0 : duration / 100);
    // Records without a duration cannot overlap, however close they are.
    double early = header.recordSeconds() > 0 ? slack : step;
    double origin = origin(onsets);
    double[] seconds = new double[onsets.length * samples];
    double expected = 0;
    for (int record = 0; record < onsets.length; record++) {
      double onset = onsets[record] - origin;
      if (header.discontinuous() && !(onset > expected - early)) {
        throw Phrases.invalid(
            file,
            "record %d %s. The file is damaged.",
            record + 1,
            Double.isNaN(onset)
                ? "has no start time, which EDF+D requires"
                : "starts before the one before it ends");
      }
      double start = onset > expected - early ? onset : expected;
      if (start > expected + slack) {
        breaks.set(record * samples);
      }
      for (int i = 0; i < samples; i++) {
        seconds[record * samples + i] = start + i * step;
      }
      expected = start + duration;
    }
    return seconds;
  }

  static double origin(double[] onsets) {
    return Double.isNaN(onsets[0]) ? 0 : onsets[0];
  }
}
