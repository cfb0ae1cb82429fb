package org.diffgranger.internal.inference;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * The values {@code |t|} of {@code M} tests in order, for the procedures of Benjamini–Hochberg and
 * Simes. Both rest on {@code M·p_(k)/k}. A p-value is costly and {@code M} runs to millions, so
 * both skip the ranks that cannot matter.
 */
public final class Ranking {
  /** Rising, so rank 1 is last. */
  private final double[] absoluteT;

  private final double tests;
  private final Student student;
  private double[] pValues = {};
  private double[] qValues = {};

  private Ranking(double[] absoluteT, double tests, Student student) {
    this.absoluteT = absoluteT;
    this.tests = tests;
    this.student = student;
    Arrays.sort(absoluteT);
  }

  /** The tests that Benjamini–Hochberg rejects at this false discovery rate. */
  public static Ranking rejections(double[][] absoluteT, Student student, double rate) {
    return rejections(absoluteT, (double) absoluteT.length * absoluteT[0].length, student, rate);
  }

  /** The same when only some of the tests may be rejected. */
  static Ranking rejections(double[][] absoluteT, double tests, Student student, double rate) {
    double floor = 0.99 * student.critical(rate);
    Ranking candidates =
        new Ranking(flat(absoluteT).filter(t -> t >= floor).toArray(), tests, student);
    int count = candidates.absoluteT.length;
    while (count > 0 && candidates.pValue(count) > rate * count / tests) {
      count = candidates.countUpTo(rate * count / tests, count);
    }
    int length = candidates.absoluteT.length;
    return new Ranking(
        Arrays.copyOfRange(candidates.absoluteT, length - count, length), tests, student);
  }

  static Ranking all(double[][] absoluteT, Student student) {
    double[] all = flat(absoluteT).toArray();
    return new Ranking(all, all.length, student);
  }

  /** Simes' p-value for the hypothesis that all the nulls hold: the least {@code M·p_(k)/k}. */
  public static double simes(double[][] absoluteT, Student student) {
    Ranking ranking = all(absoluteT, student);
    double least = 1;
    for (double rank = 1; rank <= ranking.tests && least > 0; ) {
      double scaled = ranking.tests * ranking.pValue((int) rank);
      least = Math.min(least, scaled / rank);
      // Later p-values are no smaller, so no rank up to scaled/least can do better.
      rank = Math.max(rank, Math.floor(scaled / least)) + 1;
    }
    return least;
  }

  /**
   * The Benjamini–Hochberg cut-off: the least {@code |t|} in the ranking, or infinity if it is
   * empty.
   */
  public double cutoff() {
    return absoluteT.length == 0 ? Double.POSITIVE_INFINITY : absoluteT[0];
  }

  /**
   * The p-value of a {@code |t|} in the ranking, and its q-value: for the rank {@code k}, the least
   * {@code M·p_(l)/l} over {@code l ≥ k}.
   */
  synchronized double[] pAndQ(double t) {
    if (pValues.length == 0) {
      pValues = Arrays.stream(absoluteT).map(student::pValue).toArray();
      qValues = BenjaminiHochberg.qValues(pValues, tests);
    }
    int position = Arrays.binarySearch(absoluteT, t);
    return new double[] {pValues[position], qValues[position]};
  }

  private double pValue(int rank) {
    return student.pValue(absoluteT[absoluteT.length - rank]);
  }

  /** How many p-values are at most {@code level}, given a rank whose p-value is above it. */
  private int countUpTo(double level, int failing) {
    int low = 0;
    int high = failing;
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      if (pValue(middle) <= level) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private static DoubleStream flat(double[][] rows) {
    return Arrays.stream(rows).flatMapToDouble(Arrays::stream);
  }
}
