package org.diffgranger.internal.estimator;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.diffgranger.TuningCurve;
import org.diffgranger.Warning;
import org.diffgranger.internal.dtrace.DTraceSolver;
import org.diffgranger.internal.linalg.SparseVector;

/**
 * An estimate of Δ on the fitted scale, with how it came about.
 *
 * @param columns one per target; index {@code (k − 1)·d + i} is channel {@code i} at lag {@code k}
 * @param violations as in {@link org.diffgranger.Convergence}
 */
public record Estimate(
    List<SparseVector> columns,
    Optional<DTraceSolver.Point> stage1,
    List<Double> lambda,
    List<Double> eta,
    Map<String, Double> violations,
    List<TuningCurve> curves,
    List<Warning> warnings) {}
