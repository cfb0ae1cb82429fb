package org.diffgranger.internal.check;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.diffgranger.Advice;
import org.diffgranger.Warning;
import org.diffgranger.internal.common.Mentions;

/** Finds data that span fewer dimensions than their size allows. Few rows alone are no fault. */
final class Rank {
  private static final String CODE = "rank-deficient";

  /** Twice the spare dimensions: with fewer rows nothing can be judged. */
  private static final int FEWEST_ROWS = 8;

  /** An exact dependence shows in any rows, so a sample keeps the check cheap. */
  private static final int ENOUGH_ROWS = 2000;

  /** The share of a channel that rounding leaves unexplained, with room to spare. */
  private static final double NOTHING_LEFT = 1e-5;

  /** With fewer spare dimensions than this, a vector may lie among the others by chance. */
  private static final int SPARE = 4;

  private Rank() {}

  /** Copies have been reported already, and are left out. */
  static void check(Profile data, BitSet badRows, BitSet copies, List<Warning> warnings) {
    int[] channels =
        IntStream.range(0, data.channels())
            .filter(c -> !copies.get(c) && data.deviation()[c] > 0)
            .toArray();
    int[] rows = data.spreadRows(Math.max(ENOUGH_ROWS, 2 * channels.length), 0, badRows);
    if (rows.length < FEWEST_ROWS || channels.length < 3) {
      return;
    }
    boolean averaged = sumsToConstant(data, rows);
    // A filter leaves fewer dimensions than rows, and the fit allows for that by itself.
    boolean filtered = !data.kept().isAll();
    boolean tall =
        filtered
            ? data.kept().share() * data.rows() > 1.5 * channels.length
            : rows.length > channels.length;
    if (tall) {
      List<String> names =
          dependent(channels.length, rows.length, i -> data.unit(channels[i], rows, 0)).stream()
              .map(i -> data.name(channels[i]))
              .toList();
      if (!names.isEmpty() && !(averaged && names.size() == 1)) {
        warnings.add(dependentChannels(data, channels.length, names));
        return;
      }
    } else if (!filtered) {
      dependentRows(data, channels, rows).ifPresent(warnings::add);
    }
    if (averaged) {
      warnings.add(
          Warning.of(
              CODE,
              Mentions.at(
                  data.subject().name(),
                  "the channels add up to a constant, as with an average reference, so the others"
                      + " determine each one."),
              Map.of("channels", (double) channels.length, "dimensions", channels.length - 1.0),
              new Advice("To leave any one out", "exclude", data.name(data.channels() - 1))));
    }
  }

  private static Warning dependentChannels(Profile data, int channels, List<String> names) {
    int dimensions = channels - names.size();
    return Warning.of(
        CODE,
        Mentions.at(
            data.subject().name(),
            "the %d channels span only %d dimensions, as after ICA cleaning, interpolation or an"
                + " accounting identity: the others determine %s. Their influences cannot be told"
                + " apart.",
            channels,
            dimensions,
            Mentions.list(names, 12)),
        Map.of("channels", (double) channels, "dimensions", (double) dimensions),
        Mentions.exclusion(names));
  }

  private static Optional<Warning> dependentRows(Profile data, int[] channels, int[] rows) {
    int[] some = new int[Math.min(channels.length, 2 * rows.length)];
    Arrays.setAll(some, i -> channels[(int) ((long) i * channels.length / some.length)]);
    // Centring takes one dimension from the rows.
    int lost = dependent(rows.length - 1, some.length, i -> unitRow(data, some, rows[i])).size();
    if (lost == 0) {
      return Optional.empty();
    }
    int dimensions = Math.min(rows.length - 1, some.length - SPARE) - lost;
    return Optional.of(
        Warning.of(
            CODE,
            Mentions.at(
                data.subject().name(),
                "the %d rows span only about %d dimensions, as after ICA cleaning or regressing out"
                    + " confounds, so they hold less than their number suggests. Fewer channels"
                    + " than that can be told apart.",
                rows.length,
                dimensions),
            Map.of("rows", (double) rows.length, "dimensions", (double) dimensions)));
  }

  /** The vectors of which the ones before them leave nothing unexplained. */
  private static List<Integer> dependent(int count, int length, IntFunction<double[]> vector) {
    int judged = Math.min(count, length - SPARE);
    double[][] lower = Regressions.factor(judged, length, vector).orElse(new double[0][]);
    // As the vectors fill the space, less is left of each even when all is well.
    return IntStream.range(0, lower.length)
        .filter(i -> lower[i][i] < Math.sqrt(NOTHING_LEFT) * (length - i) / length)
        .boxed()
        .toList();
  }

  private static double[] unitRow(Profile data, int[] channels, int row) {
    double[] values = new double[channels.length];
    Arrays.setAll(
        values,
        i ->
            (data.at(channels[i], row) - data.mean()[channels[i]]) / data.deviation()[channels[i]]);
    double length = Math.sqrt(Profile.dot(values, values));
    Arrays.setAll(values, i -> length > 0 ? values[i] / length : 0);
    return values;
  }

  /** Whether the sum of the channels varies far less than a typical one does. */
  private static boolean sumsToConstant(Profile data, int[] rows) {
    double[] sums = new double[rows.length];
    for (int c = 0; c < data.channels(); c++) {
      double[] values = data.pick(c, rows, 0);
      for (int i = 0; i < rows.length; i++) {
        sums[i] += values[i] - values[0];
      }
    }
    double typical = Arrays.stream(data.deviation()).sorted().toArray()[data.channels() / 2];
    return Math.sqrt(Profile.dot(sums, sums) / rows.length)
        < 0.01 * typical * Math.sqrt(data.channels());
  }
}
