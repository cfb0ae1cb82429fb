package org.diffgranger.internal.inference;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * The strengths {@code |t|} of {@code M} tests in order, for the procedures of Benjamini–Hochberg
 * and Simes. Both rest on {@code M·p_(k)/k}. A p-value is costly and {@code M} runs to millions, so
 * both skip the ranks that cannot matter.
 */
public final class Ranking {
  /** Rising, so rank 1 is last. */
  private final double[] strengths;

  private final double tests;
  private final Student student;

  private Ranking(double[] strengths, double tests, Student student) {
    this.strengths = strengths;
    this.tests = tests;
    this.student = student;
    Arrays.sort(strengths);
  }

  /** The tests that Benjamini–Hochberg rejects at this false discovery rate. */
  public static Ranking rejections(double[][] strengths, Student student, double rate) {
    double floor = 0.99 * student.critical(rate);
    double tests = (double) strengths.length * strengths[0].length;
    Ranking candidates =
        new Ranking(flat(strengths).filter(t -> t >= floor).toArray(), tests, student);
    int count = candidates.strengths.length;
    while (count > 0 && candidates.pValue(count) > rate * count / tests) {
      count = candidates.countUpTo(rate * count / tests, count);
    }
    int length = candidates.strengths.length;
    return new Ranking(
        Arrays.copyOfRange(candidates.strengths, length - count, length), tests, student);
  }

  /** Simes' p-value for the hypothesis that all the nulls hold: the least {@code M·p_(k)/k}. */
  public static double simes(double[][] strengths, Student student) {
    double[] all = flat(strengths).toArray();
    Ranking ranking = new Ranking(all, all.length, student);
    double least = 1;
    for (double rank = 1; rank <= all.length && least > 0; ) {
      double scaled = all.length * ranking.pValue((int) rank);
      least = Math.min(least, scaled / rank);
      // Later p-values are no smaller, so no rank up to scaled/least can do better.
      rank = Math.max(rank, Math.floor(scaled / least)) + 1;
    }
    return least;
  }

  /** The weakest strength in the ranking, or infinity if it is empty. */
  public double bar() {
    return strengths.length == 0 ? Double.POSITIVE_INFINITY : strengths[0];
  }

  /** Where a strength of this ranking stands in {@link #qValues}. */
  int position(double strength) {
    return Arrays.binarySearch(strengths, strength);
  }

  /** For each rank {@code k}, the least {@code M·p_(l)/l} over {@code l ≥ k}; weakest first. */
  double[] qValues() {
    double[] values = new double[strengths.length];
    double least = 1;
    for (int position = 0; position < values.length; position++) {
      int rank = values.length - position;
      least = Math.min(least, tests * pValue(rank) / rank);
      values[position] = least;
    }
    return values;
  }

  private double pValue(int rank) {
    return student.pValue(strengths[strengths.length - rank]);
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
