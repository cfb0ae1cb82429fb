package org.diffgranger.internal.inference;

import java.util.List;
import org.diffgranger.Edge;
import org.jspecify.annotations.Nullable;

/** The estimate and the t-test of all {@code m·d} edges at the final supports; fitted scale. */
public final class EdgeStatistics {

  /** The intervals are the customary 95% ones. */
  private static final double OUTSIDE_INTERVAL = 0.05;

  private final double[][] estimates;
  private final double[][] standardErrors;
  private final Student student;
  private final double halfWidth;
  private final Ranking rejections;
  private @Nullable Ranking all;

  EdgeStatistics(List<Target> targets, Student student, Ranking rejections) {
    estimates = targets.stream().map(Target::estimates).toArray(double[][]::new);
    standardErrors = targets.stream().map(Target::standardErrors).toArray(double[][]::new);
    this.student = student;
    this.rejections = rejections;
    halfWidth = student.critical(OUTSIDE_INTERVAL);
  }

  public int sources() {
    return estimates[0].length;
  }

  public int targets() {
    return estimates.length;
  }

  public double estimate(int source, int target) {
    return estimates[target][source];
  }

  public Edge.Test test(int source, int target) {
    double estimate = estimates[target][source];
    double error = standardErrors[target][source];
    double absoluteT = absoluteT(source, target);
    double[] pAndQ = (absoluteT >= rejections.cutoff() ? rejections : all()).pAndQ(absoluteT);
    return new Edge.Test(
        error, estimate - halfWidth * error, estimate + halfWidth * error, pAndQ[0], pAndQ[1]);
  }

  private double absoluteT(int source, int target) {
    return Math.abs(estimates[target][source]) / standardErrors[target][source];
  }

  /**
   * The rejected edges' q-values need only each other, so this waits until another is asked for.
   */
  private synchronized Ranking all() {
    if (all == null) {
      double[][] absoluteT = new double[targets()][sources()];
      for (int j = 0; j < targets(); j++) {
        for (int i = 0; i < sources(); i++) {
          absoluteT[j][i] = absoluteT(i, j);
        }
      }
      all = Ranking.all(absoluteT, student);
    }
    return all;
  }
}
