package org.diffgranger.internal.estimator;

import java.util.Objects;
import java.util.OptionalDouble;
import org.diffgranger.Method;
import org.diffgranger.Tuning;
import org.diffgranger.internal.solver.Penalties;

/** The settings that only an estimator has. A penalty that is absent gets tuned. */
public record Estimation(
    Method method,
    Tuning tuning,
    OptionalDouble nu,
    OptionalDouble lambda,
    OptionalDouble eta,
    double tolerance) {
  public Estimation {
    Objects.requireNonNull(method);
    Objects.requireNonNull(tuning);
    nu.ifPresent(value -> Penalties.requireNonNegative("nu", value));
    lambda.ifPresent(value -> Penalties.requireNonNegative("lambda", value));
    eta.ifPresent(value -> Penalties.requireNonNegative("eta", value));
    Penalties.requireTolerance(tolerance);
  }

  public static Estimation of(Method method) {
    OptionalDouble tuned = OptionalDouble.empty();
    return new Estimation(method, Tuning.EBIC, tuned, tuned, tuned, Penalties.DEFAULT_TOLERANCE);
  }

  public Estimation withTuning(Tuning value) {
    return new Estimation(method, value, nu, lambda, eta, tolerance);
  }

  public Estimation withNu(double value) {
    return new Estimation(method, tuning, OptionalDouble.of(value), lambda, eta, tolerance);
  }

  public Estimation withLambda(double value) {
    return new Estimation(method, tuning, nu, OptionalDouble.of(value), eta, tolerance);
  }

  public Estimation withEta(double value) {
    return new Estimation(method, tuning, nu, lambda, OptionalDouble.of(value), tolerance);
  }

  public Estimation withTolerance(double value) {
    return new Estimation(method, tuning, nu, lambda, eta, value);
  }

  public boolean isBaseline() {
    return method == Method.LASSO || method == Method.DANTZIG;
  }
}
