package org.diffgranger.internal.fit;

import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.diffgranger.InvalidInputException;
import org.diffgranger.Method;
import org.diffgranger.Settings;
import org.diffgranger.Tuning;
import org.diffgranger.internal.solver.Penalties;

/** The one implementation of {@link Settings}. */
public record FitSettings(
    Method method,
    Tuning tuning,
    OptionalInt lags,
    OptionalDouble nu,
    OptionalDouble lambda,
    OptionalDouble eta,
    boolean raw,
    double threshold,
    double tolerance,
    long seed,
    OptionalInt stability,
    OptionalDouble fdr,
    OptionalInt block)
    implements Settings {

  /** Throws if a setting would be ignored, or contradicts another. */
  public void requireConsistent() {
    boolean baseline = method == Method.LASSO || method == Method.DANTZIG;
    refuse(nu.isPresent() && method != Method.DIRECT, "nu applies to the direct method only.");
    refuse(
        lambda.isPresent() && baseline,
        "lambda applies to the direct and joint methods. A baseline takes eta.");
    refuse(
        eta.isPresent() && !baseline,
        "eta applies to the lasso and dantzig methods. This one takes lambda.");
    refuse(block.isPresent() && fdr.isEmpty(), "block calibrates the edge tests, so it needs fdr.");
    refuse(
        fdr.isPresent() && stability.isPresent(),
        "fdr and stability are two ways to choose edges. Use one.");
    refuse(
        fdr.isPresent()
            && (baseline || nu.isPresent() || lambda.isPresent() || tuning == Tuning.ABIC),
        "With fdr the tests choose the edges, so a baseline method, a fixed penalty or abic tuning"
            + " would have no effect.");
  }

  private static void refuse(boolean conflict, String message) {
    if (conflict) {
      throw new InvalidInputException(message);
    }
  }

  /** Settings while they are being changed. */
  public static final class Builder {
    private final Method method;
    public Tuning tuning = Tuning.EBIC;
    public OptionalInt lags = OptionalInt.of(1);
    public OptionalDouble nu = OptionalDouble.empty();
    public OptionalDouble lambda = OptionalDouble.empty();
    public OptionalDouble eta = OptionalDouble.empty();
    public boolean raw;
    public double threshold;
    public double tolerance = Penalties.DEFAULT_TOLERANCE;
    public long seed;
    public OptionalInt stability = OptionalInt.empty();
    public OptionalDouble fdr = OptionalDouble.empty();
    public OptionalInt block = OptionalInt.empty();

    /** The defaults. */
    public Builder(Method method) {
      this.method = method;
    }

    public Builder(Settings from) {
      this(from.method());
      tuning = from.tuning();
      lags = from.lags();
      nu = from.nu();
      lambda = from.lambda();
      eta = from.eta();
      raw = from.raw();
      threshold = from.threshold();
      tolerance = from.tolerance();
      seed = from.seed();
      stability = from.stability();
      fdr = from.fdr();
      block = from.block();
    }

    public FitSettings build() {
      return new FitSettings(
          method, tuning, lags, nu, lambda, eta, raw, threshold, tolerance, seed, stability, fdr,
          block);
    }
  }
}
