package org.diffgranger;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * How closely each stage of a fit meets its optimality conditions.
 *
 * @param byStage the worst violation over all entries, divided by the penalty. The keys are {@code
 *     stage1} and {@code stage2} for the direct method, {@code stage2} for the joint one, and
 *     {@code first} and {@code second} for the baselines
 */
public record Convergence(Map<String, Double> byStage) {
  /**
   * Copies the map, sorted by key.
   *
   * @param byStage the worst relative violation of each stage
   */
  public Convergence {
    byStage = Collections.unmodifiableMap(new TreeMap<>(byStage));
  }

  /** {@return the worst violation of any stage, or 0 if no iterative solver ran} */
  public double worst() {
    return byStage.values().stream().mapToDouble(Double::doubleValue).max().orElse(0);
  }
}
