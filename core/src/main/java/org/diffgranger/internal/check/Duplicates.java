package org.diffgranger.internal.check;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.diffgranger.Advice;
import org.diffgranger.Warning;
import org.diffgranger.internal.common.Mentions;

/**
 * Finds channels that are copies of another, up to offset, scale and rounding. Copies have nearly
 * equal random projections, so sorting by one leaves few pairs to compare.
 */
final class Duplicates {

  /** In fewer rows, two channels can be proportional by chance. */
  private static final int FEWEST_ROWS = 8;

  /** A copy shows in any rows, so a sample keeps the check cheap. */
  private static final int ROWS_COMPARED = 2000;

  /** Unrelated channels all but never agree in this many. */
  private static final int PROJECTIONS = 3;

  /** The distance of two unit vectors with a correlation of 1 − 1e-6. */
  private static final double DISTANCE = Math.sqrt(2e-6);

  private Duplicates() {}

  /** Returns the later channel of each pair. */
  static BitSet check(Profile data, BitSet badRows, List<Warning> warnings) {
    int[] rows = data.spreadRows(ROWS_COMPARED, 0, badRows);
    BitSet copies = new BitSet();
    if (rows.length < FEWEST_ROWS) {
      return copies;
    }
    double[][] marks = fingerprints(data, rows);
    int[] sorted =
        IntStream.range(0, data.channels())
            .boxed()
            .sorted(Comparator.comparingDouble(c -> marks[c][0]))
            .mapToInt(c -> c)
            .toArray();
    List<String> pairs = new ArrayList<>();
    for (int i = 0; i < sorted.length; i++) {
      for (int j = i + 1;
          j < sorted.length
              && !copies.get(sorted[i])
              && isNear(marks[sorted[i]], marks[sorted[j]], 1);
          j++) {
        int original = Math.min(sorted[i], sorted[j]);
        int copy = Math.max(sorted[i], sorted[j]);
        if (!copies.get(sorted[j])
            && isNear(marks[original], marks[copy], PROJECTIONS)
            && Math.abs(Profile.dot(data.unit(original, rows, 0), data.unit(copy, rows, 0)))
                > 1 - DISTANCE * DISTANCE / 2) {
          copies.set(copy);
          pairs.add(data.name(copy) + " copies " + data.name(original));
        }
      }
    }
    if (!pairs.isEmpty()) {
      List<String> names = copies.stream().mapToObj(data::name).toList();
      warnings.add(
          Warning.of(
              "duplicate-channel",
              Mentions.at(
                  data.subject().name(),
                  "%s. The fit cannot tell copies apart.",
                  Mentions.list(pairs.stream().sorted().toList(), 8)),
              Map.of("copies", (double) names.size()),
              new Advice("To leave the copies out", "exclude", Mentions.exclusion(names).value())));
    }
    return copies;
  }

  private static double[][] fingerprints(Profile data, int[] rows) {
    SplittableRandom random = new SplittableRandom(1);
    double[][] directions = new double[PROJECTIONS][rows.length];
    for (double[] direction : directions) {
      for (int i = 0; i < direction.length; i++) {
        direction[i] = random.nextDouble(-1, 1);
      }
    }
    double[][] marks = new double[data.channels()][PROJECTIONS];
    for (int c = 0; c < marks.length; c++) {
      double[] unit = data.unit(c, rows, 0);
      for (int k = 0; k < PROJECTIONS; k++) {
        marks[c][k] = Math.abs(Profile.dot(unit, directions[k]));
      }
    }
    return marks;
  }

  private static boolean isNear(double[] a, double[] b, int count) {
    for (int k = 0; k < count; k++) {
      if (!(Math.abs(a[k] - b[k]) <= 3 * DISTANCE)) {
        return false;
      }
    }
    return true;
  }
}
