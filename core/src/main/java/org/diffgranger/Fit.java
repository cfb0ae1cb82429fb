package org.diffgranger;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * An estimate of {@code Δ = A(first) − A(second)} for {@code d} channels and {@code p} lags.
 * Penalties and {@link #deltaOmega()} are on the scale that was fitted: standardised, unless the
 * fit was raw. Only the library implements this interface, and it may gain methods.
 */
public interface Fit extends Result {
  /** {@return the nonzero entries of Δ, by falling size of {@link Edge#deltaStd()}} */
  @Override
  List<Edge> edges();

  /**
   * Returns one lag of Δ in the data's units.
   *
   * @param lag from 1 to {@link #lags()}
   * @return a {@code d × d} matrix: entry {@code (i, j)} is the change in the effect of channel
   *     {@code i} on channel {@code j}
   * @throws InvalidInputException if there is no such lag
   */
  Matrix delta(int lag);

  /**
   * Returns one lag of Δ with each channel divided by its pooled standard deviation.
   *
   * @param lag from 1 to {@link #lags()}
   * @return a {@code d × d} matrix, laid out like {@link #delta(int)}
   * @throws InvalidInputException if there is no such lag
   */
  Matrix deltaStd(int lag);

  /** {@return stage 1's {@code dp × dp} estimate of {@code Σ1⁻¹ − Σ2⁻¹}, if there was a stage 1} */
  Optional<Matrix> deltaOmega();

  /** {@return the names of the channels, in the order of the matrices} */
  @Override
  List<String> channels();

  /** {@return the VAR order that was fitted} */
  @Override
  int lags();

  /** {@return how many rows of the first series were predicted from their past} */
  int firstRows();

  /** {@return how many rows of the second series were predicted from their past} */
  int secondRows();

  /** {@return the penalty of stage 1, if there was a stage 1} */
  OptionalDouble nu();

  /** {@return the lasso penalty of each target; empty if the fit has no such penalties} */
  List<Double> lambda();

  /**
   * {@return a baseline's penalty for each target of the first series, then of the second; empty
   * for the other methods}
   */
  List<Double> eta();

  /** {@return the p-value for no change at all, if the fit tests its edges} */
  OptionalDouble globalPValue();

  /** {@return the worst violation of the optimality conditions in each stage} */
  Convergence convergence();

  /** {@return a curve for each setting that was tuned as a single value} */
  List<TuningCurve> tuningCurves();

  /** {@return what the fit noticed that its user should know} */
  @Override
  List<Warning> warnings();

  /** {@return what was asked for} */
  Settings settings();

  /** {@return the code that did the arithmetic} */
  Backend backend();

  /** {@return how the edges were chosen} */
  default Procedure procedure() {
    if (settings().fdr().isPresent()) {
      return Procedure.TESTS;
    }
    return settings().stability().isPresent() ? Procedure.STABILITY : Procedure.ESTIMATOR;
  }

  /**
   * {@return all that the tests found, if they chose the edges; a version 1 file does not hold it}
   */
  default Optional<TestResult> tests() {
    return Optional.empty();
  }

  /** {@return the frequencies that were used, if the series are filtered} */
  default Optional<Passband> passband() {
    return Optional.empty();
  }
}
