package org.diffgranger.simulations.errorcontrol;

import java.util.List;
import java.util.function.Predicate;
import org.diffgranger.simulations.run.Mean;

/** Shares of runs. */
final class Shares {
  private Shares() {}

  static double of(List<double[]> replicates, Predicate<double[]> holds) {
    return Mean.of(replicates, replicate -> holds.test(replicate) ? 1 : 0).value();
  }
}
