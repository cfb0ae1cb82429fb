package org.diffgranger.internal.solver;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.diffgranger.internal.linalg.BlockCholesky;
import org.diffgranger.internal.linalg.Precision;
import org.diffgranger.internal.run.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Solves a lasso with a large support, however ill-conditioned, in matrix products.
 *
 * <pre>
 * minimise ½xᵀQx − bᵀx + penalty·|x|₁
 *
 * follow the path's tangent to the new penalty, to see which variables will come and go
 * repeat
 *   add the support, and a block of violators, to the Cholesky factor       {@link Admission}
 *   solve the lasso on the factor's variables                               {@link FactoredSet}
 *   take the gradient in double precision
 * until no violation is left
 * </pre>
 *
 * <p>Each round starts from an exact gradient and so corrects the errors of the round before. The
 * factor can therefore be in single precision, and have a small ridge. Any trouble moves it to
 * double precision. There the ridge rises, and blocks shrink, when a round fails; and the ridge
 * falls when it holds the rounds back.
 */
public final class BlockNewton implements AutoCloseable {
  /**
   * A round admits at most this share of the support. More would mostly be echoes of each other.
   */
  private static final double ADMITTED_SHARE = 0.25;

  /** A smaller block would not repay the products of a round. */
  private static final int ALWAYS_ADMITTED = 32;

  /** The smallest ridge, relative to the diagonal, that covers the rounding of single precision. */
  private static final double SINGLE_RIDGE = 2e-6;

  /** About the rounding error of a double-precision factor. */
  private static final double LEAST_RIDGE = 1e-14;

  /** Each change of the ridge, and each cut of the admitted share, is by this factor. */
  private static final double RIDGE_FACTOR = 30;

  private static final double SHARE_FACTOR = 3;

  /** A round is slow if it leaves this share of the violation on the support. */
  private static final double SLOW = 0.1;

  /** Failed rounds at one penalty, after which there is no ridge that works. */
  private static final int MOST_FAILURES = 4;

  /** Far more than a solve takes. It turns a cycle into a failure that is reported. */
  private static final int MOST_ROUNDS = 200;

  private final Workers workers;
  private double ridge = SINGLE_RIDGE;
  private Precision precision = Precision.SINGLE;
  private double share = ADMITTED_SHARE;
  private double lastPenalty;
  private @Nullable FactoredSet factored;

  /** What the caller knows of whether the problem has a minimum. */
  public interface Lookout {
    /** Asked before each round. */
    boolean isUnbounded();

    /** Asked when rounds fail or stall: whether a minimum, if there is one, is out of reach. */
    boolean isAtTheEdge();
  }

  /** It takes no native memory before its first solve. */
  public BlockNewton(Workers workers) {
    this.workers = workers;
  }

  /** Whether there is room for the factor of a support of this size. */
  public static boolean fitsInMemory(int support) {
    return BlockCholesky.fitsInMemory(Precision.SINGLE, (1 + ADMITTED_SHARE) * support);
  }

  /** The variables in the factor. Some may be zero. The array is shared. */
  public int[] members() {
    return factored == null ? new int[0] : factored.members();
  }

  /** Forgets the factor. */
  public void forget() {
    if (factored != null) {
      factored.clear();
    }
  }

  /** Follows a renumbering of the variables, in which {@code i} became {@code positions[i]}. */
  public void renumber(int[] positions) {
    int[] members = members();
    Arrays.setAll(members, e -> positions[members[e]]);
  }

  /**
   * Improves {@code x} and its {@code gradient} in place.
   *
   * @param allowed the largest absolute violation that counts as converged
   */
  public Status solve(
      Quadratic quadratic,
      double[] x,
      double[] gradient,
      double penalty,
      double allowed,
      Lookout lookout) {
    double[] forecast =
        penalty == lastPenalty ? gradient : predict(quadratic, x, gradient, penalty);
    if (penalty != lastPenalty) {
      share = Math.min(ADMITTED_SHARE, 2 * share);
      lastPenalty = penalty;
    }
    int failures = 0;
    int slowRounds = 0;
    for (int round = 0; round < MOST_ROUNDS && failures < MOST_FAILURES; round++) {
      workers.checkInterrupt();
      double before = Optimality.worstViolation(x, gradient, penalty);
      if (before <= allowed && forecast == gradient) {
        return Status.CONVERGED;
      }
      if (lookout.isUnbounded()) {
        return Status.UNBOUNDED;
      }
      double[] signs = expectedSigns(quadratic, x, forecast, penalty, allowed);
      forecast = gradient;
      int[] missing = missing(quadratic, x, signs);
      if (!BlockCholesky.fitsInMemory(precision, members().length + missing.length)) {
        return Status.OUT_OF_MEMORY;
      }
      boolean descended =
          factored().add(quadratic, missing)
              && descend(quadratic, x, gradient, penalty, signs, allowed);
      slowRounds =
          descended && violationOfSupport(x, gradient, penalty) > SLOW * before
              ? slowRounds + 1
              : 0;
      if ((!descended || slowRounds == 2) && lookout.isAtTheEdge()) {
        break;
      }
      if (!descended) {
        failures++;
        share /= SHARE_FACTOR;
        restartInDoublePrecision(precision == Precision.SINGLE ? ridge : ridge * RIDGE_FACTOR);
      } else if (slowRounds == 2) {
        slowRounds = 0;
        if (ridge == LEAST_RIDGE) {
          break;
        }
        restartInDoublePrecision(
            Math.max(LEAST_RIDGE, ridge / Math.pow(RIDGE_FACTOR, failures == 0 ? 2 : 1)));
      }
    }
    return Status.NOT_CONVERGED;
  }

  /**
   * Moves along the tangent, and sets to zero what would change sign. That spoils the gradient of
   * an ill-conditioned problem, so this returns the gradient on the tangent itself, as the
   * forecast.
   */
  private double[] predict(Quadratic quadratic, double[] x, double[] gradient, double penalty) {
    double[] ahead = x.clone();
    if (members().length == 0 || !factored().followTangent(ahead, gradient, penalty)) {
      return gradient;
    }
    double[] forecast = new double[x.length];
    quadratic.gradient(ahead, forecast);
    for (int i = 0; i < x.length; i++) {
      x[i] = ahead[i] * x[i] > 0 ? ahead[i] : 0;
    }
    quadratic.gradient(x, gradient);
    forget();
    return forecast;
  }

  /** The signs of the support and of the violators that are admitted; 0 elsewhere. */
  private double[] expectedSigns(
      Quadratic quadratic, double[] x, double[] gradient, double penalty, double allowed) {
    double[] signs = Arrays.stream(x).map(Math::signum).toArray();
    int support = (int) Arrays.stream(x).filter(value -> value != 0).count();
    // While the gradient costs more than the factor, a larger block saves whole rounds for nothing.
    double free = Math.cbrt(quadratic.gradientCost(support)) - support;
    int count = ALWAYS_ADMITTED + (int) (share * Math.max(support, free / ADMITTED_SHARE));
    for (int i : Admission.choose(quadratic, x, gradient, penalty + allowed / 2, count)) {
      signs[i] = -Math.signum(gradient[i]);
    }
    return signs;
  }

  /**
   * The variables with a sign that the factor lacks, largest first. If a new factor would cost less
   * than pinning the members without one, the old factor is dropped.
   */
  private int[] missing(Quadratic quadratic, double[] x, double[] signs) {
    int[] wanted = IntStream.range(0, x.length).filter(i -> signs[i] != 0).toArray();
    long kept = Arrays.stream(members()).filter(i -> signs[i] != 0).count();
    if (costOfKeeping(wanted.length - kept, members().length - kept)
        > Math.pow(wanted.length, 3) / 3) {
      forget();
    }
    boolean[] isMember = new boolean[x.length];
    for (int i : members()) {
      isMember[i] = true;
    }
    Ranked missing = new Ranked();
    for (int i : wanted) {
      if (!isMember[i]) {
        missing.add(i, Math.abs(x[i]) * Math.sqrt(quadratic.diagonal()[i]));
      }
    }
    return missing.largest(missing.size());
  }

  /** In floating-point operations, of which factoring {@code n} variables takes {@code n³/3}. */
  private double costOfKeeping(double added, double idle) {
    double old = members().length;
    double grown = old + added;
    double pinned = factored().doubtful();
    double extension = (grown * grown * grown - old * old * old) / 3 + 2 * pinned * added * grown;
    double newPins = Math.max(0, idle - pinned) * grown * grown / 3;
    // The pins' own system is factored several times, in double precision.
    return extension + newPins + 10 * idle * idle * idle;
  }

  /** Takes one step, unless rounding error has made it worse than none. */
  private boolean descend(
      Quadratic quadratic,
      double[] x,
      double[] gradient,
      double penalty,
      double[] signs,
      double allowed) {
    double[] next = x.clone();
    if (!factored().minimise(next, gradient, penalty, signs, allowed / penalty / 4)) {
      return false;
    }
    double[] nextGradient = new double[x.length];
    quadratic.gradient(next, nextGradient);
    double rise = 0;
    for (int i : members()) {
      rise +=
          (gradient[i] + nextGradient[i]) / 2 * (next[i] - x[i])
              + penalty * (Math.abs(next[i]) - Math.abs(x[i]));
    }
    // Close to the solution, the fall of the objective is lost in its rounding error.
    if (!(rise < 0
        || Optimality.worstViolation(next, nextGradient, penalty)
            < Optimality.worstViolation(x, gradient, penalty))) {
      return false;
    }
    System.arraycopy(next, 0, x, 0, x.length);
    System.arraycopy(nextGradient, 0, gradient, 0, x.length);
    return true;
  }

  private double violationOfSupport(double[] x, double[] gradient, double penalty) {
    double worst = 0;
    for (int i : members()) {
      worst = x[i] == 0 ? worst : Math.max(worst, Optimality.violation(x[i], gradient[i], penalty));
    }
    return worst;
  }

  private FactoredSet factored() {
    if (factored == null) {
      factored = new FactoredSet(precision, ridge, workers);
    }
    return factored;
  }

  private void restartInDoublePrecision(double value) {
    close();
    ridge = value;
    precision = Precision.DOUBLE;
  }

  @Override
  public void close() {
    if (factored != null) {
      factored.close();
      factored = null;
    }
  }
}
