package org.diffgranger.internal.check;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.diffgranger.Advice;
import org.diffgranger.Warning;

/** Finds a matrix whose channels are in its rows. More channels than rows alone is no sign. */
public final class Orientation {

  /** Too few rows for a fit, but a usual number of channels. */
  public static final int FEW_ROWS = 20;

  /** The mean over this many is steady, and the cost stays small. */
  private static final int LINES_JUDGED = 200;

  private Orientation() {}

  static boolean check(Profile data, List<Warning> warnings) {
    int n = data.rows();
    int d = data.channels();
    if (d <= n || data.segments() > 1) {
      return false;
    }
    boolean numbered = IntStream.range(0, d).allMatch(c -> data.name(c).matches("\\D{0,7}[\\d.]+"));
    double down = smoothness(d, data::channel);
    double across =
        smoothness(n, t -> IntStream.range(0, d).mapToDouble(c -> data.at(c, t)).toArray());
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

  /** The correlation of neighbours in a row or column, averaged over the first of {@code count}. */
  public static double smoothness(int count, IntFunction<double[]> line) {
    int lines = Math.min(LINES_JUDGED, count);
    double total = 0;
    for (int index = 0; index < lines; index++) {
      double[] values = Arrays.stream(line.apply(index)).filter(Double::isFinite).toArray();
      double mean = Arrays.stream(values).average().orElse(0);
      double steps = 0;
      double squares = 0;
      for (int i = 0; i < values.length; i++) {
        steps += i == 0 ? 0 : (values[i] - values[i - 1]) * (values[i] - values[i - 1]);
        squares += (values[i] - mean) * (values[i] - mean);
      }
      total += squares > 0 ? steps / (2 * squares) : 1;
    }
    return 1 - total / lines;
  }
}
