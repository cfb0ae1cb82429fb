package org.diffgranger.internal.check;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.diffgranger.Advice;
import org.diffgranger.Warning;
import org.diffgranger.internal.common.Mentions;
import org.diffgranger.internal.common.Smoothness;

/** Finds a matrix whose channels are in its rows. More channels than rows alone is no sign. */
final class Orientation {

  private Orientation() {}

  static boolean check(Profile data, List<Warning> warnings) {
    int n = data.rows();
    int d = data.channels();
    if (d <= n || data.segments() > 1) {
      return false;
    }
    boolean numbered = IntStream.range(0, d).allMatch(c -> data.name(c).matches("\\D{0,7}[\\d.]+"));
    double down = Smoothness.of(d, data::channel);
    double across =
        Smoothness.of(n, t -> IntStream.range(0, d).mapToDouble(c -> data.at(c, t)).toArray());
    boolean smootherAcross =
        across > (numbered ? 0.3 : 0.8) + 2 / Math.sqrt(d) && across > down + 0.3;
    if (!smootherAcross && !(numbered && n <= Smoothness.FEW_ROWS && d >= 15 * n && down < 0.2)) {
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
}
