package org.diffgranger.internal.solver;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import org.diffgranger.InvalidInputException;
import org.diffgranger.NoSolutionException;
import org.diffgranger.NoSolutionException.Reason;

/** Grids of penalties, checks on them, and what to say when one has no solution. */
public final class Penalties {

  /** Far below the step between two penalties of a path, so it hardly affects a support. */
  public static final double DEFAULT_TOLERANCE = 1e-4;

  /** Multiples of the largest penalty: 15 a decade, for three decades. The array is shared. */
  public static final double[] FINE_GRID = logSpaced(1, 46, 1e-3);

  private Penalties() {}

  /** {@code count} penalties from {@code max} down to {@code max·minRatio}. */
  public static double[] logSpaced(double max, int count, double minRatio) {
    if (count < 1 || !(minRatio > 0 && minRatio <= 1)) {
      throw new InvalidInputException(
          "A path needs at least 1 penalty and a ratio above 0 and at most 1, but got "
              + count
              + " and "
              + minRatio
              + ".");
    }
    double[] penalties = new double[count];
    Arrays.setAll(penalties, k -> k == 0 ? max : max * Math.pow(minRatio, k / (count - 1.0)));
    return penalties;
  }

  public static double requireNonNegative(String name, double value) {
    if (!(value >= 0 && Double.isFinite(value))) {
      throw new InvalidInputException(
          name + " must be a finite number of at least 0, but is " + value + ".");
    }
    return value;
  }

  public static double requireTolerance(double tolerance) {
    if (!(tolerance > 0 && tolerance < 1)) {
      throw new InvalidInputException(
          "tolerance must be above 0 and below 1, but is " + tolerance + ".");
    }
    return tolerance;
  }

  /** Returns a copy, after checking that there are penalties and that they never rise. */
  public static double[] requireFalling(double[] penalties) {
    double[] copy = penalties.clone();
    if (copy.length == 0) {
      throw new InvalidInputException("A path needs at least 1 penalty.");
    }
    for (int k = 0; k < copy.length; k++) {
      requireNonNegative("A penalty", copy[k]);
      if (k > 0 && copy[k] > copy[k - 1]) {
        throw new InvalidInputException(
            "The penalties of a path must fall, but " + copy[k] + " follows " + copy[k - 1] + ".");
      }
    }
    return copy;
  }

  /**
   * Explains a failed solve.
   *
   * @param problem what was being solved, such as "Stage 1"
   * @param name the penalty's name
   * @param working a penalty that was solved. It is rounded up, to stay on the safe side
   */
  public static NoSolutionException failure(
      Status status, String problem, String name, double penalty, double working) {
    BigDecimal advised = round(working, 3, RoundingMode.CEILING);
    String place = " at " + name + " = " + round(penalty, 6, RoundingMode.HALF_EVEN);
    String advice = name + " = " + advised + " works.";
    return status == Status.UNBOUNDED
        ? new NoSolutionException(
            Reason.UNBOUNDED,
            problem
                + " has no minimum"
                + place
                + ": a covariance matrix is singular (too few rows, a narrow pass band, or channels"
                + " that depend on each other), and the objective falls without limit. Use a larger"
                + " penalty: "
                + advice,
            advised.doubleValue())
        : new NoSolutionException(
            Reason.NOT_CONVERGED,
            problem + " did not converge" + place + ": " + obstacle(status) + advice,
            advised.doubleValue());
  }

  private static String obstacle(Status status) {
    if (status == Status.OUT_OF_MEMORY) {
      return "the problem is ill-conditioned, and its solution has too many nonzero entries for"
          + " this machine's memory. Use a larger penalty: ";
    }
    return "the problem is too ill-conditioned for this tolerance. Use a looser tolerance or a"
        + " larger penalty: ";
  }

  private static BigDecimal round(double value, int digits, RoundingMode mode) {
    BigDecimal rounded =
        BigDecimal.valueOf(value).round(new MathContext(digits, mode)).stripTrailingZeros();
    return rounded.scale() < 0 && value < 1e7 ? rounded.setScale(0) : rounded;
  }
}
