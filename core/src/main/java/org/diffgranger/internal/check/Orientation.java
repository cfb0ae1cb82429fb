package org.diffgranger.internal.check;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.diffgranger.Advice;
import org.diffgranger.Warning;

/** Finds a matrix whose channels are in its rows. More channels than rows alone is no sign. */
final class Orientation {
  private static final int FEW_ROWS = 20;

  private Orientation() {}

  static boolean check(Profile data, List<Warning> warnings) {
    int n = data.rows();
    int d = data.channels();
    if (d <= n || data.segments() > 1) {
      return false;
    }
    boolean numbered = IntStream.range(0, d).allMatch(c -> data.name(c).matches("\\D{0,7}[\\d.]+"));
    double down = 1 - stepRatio(data, false);
    double across = 1 - stepRatio(data, true);
    boolean smootherAcross =
        across > (numbered ? 0.3 : 0.8) + 2 / Math.sqrt(d) && across > down + 0.3;
    if (!smootherAcross && !(numbered && n <= FEW_ROWS && d >= 15 * n && down < 0.2)) {
      return false;
    }
    warnings.add(
        Warning.of(
            "transposed",
            Mentions.at(
                data.subject().name(),
                "the matrix looks transposed: it has %d rows for %d channels%s. Each row must be"
                    + " one time.",
                n,
                d,
                smootherAcross ? ", and is smoother along its rows than down its columns" : ""),
            Map.of("rows", (double) n, "channels", (double) d),
            new Advice("If each row is a channel", "transpose", "")));
    return true;
  }

  /** One minus the correlation of neighbours, in a row or in a column, averaged over those. */
  private static double stepRatio(Profile data, boolean alongRows) {
    int lines = Math.min(200, alongRows ? data.rows() : data.channels());
    int length = alongRows ? data.channels() : data.rows();
    double total = 0;
    for (int line = 0; line < lines; line++) {
      double[] values = new double[length];
      double mean = 0;
      for (int i = 0; i < length; i++) {
        values[i] = alongRows ? data.channel(i)[line] : data.channel(line)[i];
        mean += values[i] / length;
      }
      double steps = 0;
      double squares = 0;
      for (int i = 0; i < length; i++) {
        steps += i == 0 ? 0 : (values[i] - values[i - 1]) * (values[i] - values[i - 1]);
        squares += (values[i] - mean) * (values[i] - mean);
      }
      total += squares > 0 ? steps / (2 * squares) : 1;
    }
    return total / lines;
  }
}
