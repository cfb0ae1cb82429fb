package org.diffgranger.simulations.run;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.diffgranger.simulations.report.Table;

/** A mean over replicates, with the half-width of its 95% confidence interval. */
public record Mean(double value, double margin) {
  public static Mean of(List<double[]> replicates, ToDoubleFunction<double[]> figure) {
    SummaryStatistics sample = new SummaryStatistics();
    replicates.forEach(replicate -> sample.addValue(figure.applyAsDouble(replicate)));
    return new Mean(
        sample.getMean(), 1.96 * sample.getStandardDeviation() / Math.sqrt(replicates.size()));
  }

  public static Mean of(List<double[]> replicates, int position) {
    return of(replicates, replicate -> replicate[position]);
  }

  public double lower() {
    return value - margin;
  }

  public double upper() {
    return value + margin;
  }

  /** Such as "4.52 ± 0.21". */
  public String text(int decimals) {
    return Table.fixed(value, decimals) + " ± " + Table.fixed(margin, decimals);
  }
}
