package org.diffgranger.internal.cohort;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.diffgranger.internal.inference.BenjaminiHochberg;

/** Tests that share one false discovery rate. Threads may set different tests at once. */
final class Family {

  /** The 97.5th percentile of the standard normal distribution. */
  private static final double NORMAL_CRITICAL = 1.959963984540054;

  private final double[] estimates;
  private final double[] errors;
  private final double[] degrees;
  private final double[] chiSquares;
  private final double[] pValues;
  private double[] qValues = new double[0];

  Family(int tests) {
    estimates = new double[tests];
    errors = new double[tests];
    degrees = new double[tests];
    chiSquares = new double[tests];
    pValues = new double[tests];
  }

  /** Enters a test without its p-value, which is costly. */
  void describe(int test, double estimate, Statistic statistic) {
    estimates[test] = estimate;
    errors[test] = Math.abs(estimate) / Math.sqrt(Math.max(statistic.squared(), Double.MIN_NORMAL));
    degrees[test] = statistic.degrees();
    chiSquares[test] = statistic.chiSquared();
  }

  void set(int test, double estimate, Statistic statistic) {
    describe(test, estimate, statistic);
    pValues[test] = statistic.pValue();
  }

  /** For a test that combines others. {@code strength} breaks ties. */
  void set(int test, double pValue, double strength) {
    pValues[test] = pValue;
    chiSquares[test] = strength;
  }

  /** Once all are set: those that Benjamini and Hochberg reject, by rising p-value. */
  int[] discover(double rate) {
    qValues = BenjaminiHochberg.qValues(pValues, pValues.length);
    return IntStream.range(0, pValues.length)
        .filter(test -> qValues[test] <= rate)
        .boxed()
        .sorted(
            Comparator.<Integer>comparingDouble(this::pValue).thenComparing(t -> -chiSquares[t]))
        .mapToInt(test -> test)
        .toArray();
  }

  int size() {
    return pValues.length;
  }

  double estimate(int test) {
    return estimates[test];
  }

  double standardError(int test) {
    return errors[test];
  }

  /** Half the width of the 95% interval. */
  double margin(int test) {
    return errors[test] * critical(degrees[test]);
  }

  double pValue(int test) {
    return pValues[test];
  }

  double qValue(int test) {
    return qValues[test];
  }

  double chiSquared(int test) {
    return chiSquares[test];
  }

  double greatestStrength() {
    return Arrays.stream(chiSquares).max().orElse(0);
  }

  /** Simes' p-value for the hypothesis that all the nulls hold is the least q-value. */
  double simes() {
    return Arrays.stream(qValues).min().orElse(1);
  }

  /**
   * The 97.5% point of Student's t. Under Welch's rule each of millions of edges has its own, and a
   * bracketing search is slow. The distribution function is concave here, so Newton's steps rise
   * steadily from the first two terms of Fisher's expansion.
   */
  private static double critical(double degrees) {
    TDistribution student = new TDistribution(null, degrees);
    double t = NORMAL_CRITICAL * (1 + (NORMAL_CRITICAL * NORMAL_CRITICAL + 1) / (4 * degrees));
    for (double step = 1; step > 1e-7; t += step) {
      step = (0.975 - student.cumulativeProbability(t)) / student.density(t);
    }
    return t;
  }
}
