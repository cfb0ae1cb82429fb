package org.diffgranger.simulations.eeg;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.diffgranger.DiffGranger;
import org.diffgranger.Fit;
import org.diffgranger.Method;
import org.diffgranger.Series;
import org.diffgranger.Tuning;

/** The paper's steps (every tenth sample, one lag, aBIC, a threshold of 0.05) on these channels. */
record Protocol(SeizureRecording recording, List<String> channels) {
  private static final int EVERY = 10;

  /** What the paper leaves open. */
  enum Scaling {
    RAW("Raw"),
    CENTRED("Centred"),
    POOLED("Pooled scale"),
    SEPARATE("Own scale");

    final String label;

    Scaling(String label) {
      this.label = label;
    }
  }

  Fit fit(Method method, Scaling scaling) {
    DiffGranger estimator = paper(method);
    return (scaling == Scaling.POOLED ? estimator : estimator.raw())
        .fit(scaled(before(), scaling), scaled(after(), scaling));
  }

  /** The direct estimator on all ten subsamples, at the pooled scale. */
  Fit stability() {
    return paper(Method.DIRECT)
        .stability(EVERY)
        .fit(recording.before(channels), recording.after(channels));
  }

  /** The library's defaults on the same samples. */
  Fit defaultFit() {
    return DiffGranger.direct().threads(1).fit(before(), after());
  }

  private Series before() {
    return recording.before(channels).every(EVERY, 0);
  }

  private Series after() {
    return recording.after(channels).every(EVERY, 0);
  }

  private static DiffGranger paper(Method method) {
    return DiffGranger.of(method).tuning(Tuning.ABIC).threshold(0.05).threads(1);
  }

  private Series scaled(Series series, Scaling scaling) {
    if (scaling == Scaling.RAW || scaling == Scaling.POOLED) {
      return series;
    }
    double[][] scaled = new double[channels.size()][];
    for (int i = 0; i < scaled.length; i++) {
      double[] samples = series.channel(i);
      double mean = StatUtils.mean(samples);
      double deviation = Math.sqrt(StatUtils.populationVariance(samples));
      double unit = scaling == Scaling.SEPARATE && deviation > 0 ? deviation : 1;
      scaled[i] = Arrays.stream(samples).map(x -> (x - mean) / unit).toArray();
    }
    return Series.ofChannels(scaled, series.rows()).named(channels);
  }
}
