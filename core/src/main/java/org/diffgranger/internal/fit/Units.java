package org.diffgranger.internal.fit;

import org.diffgranger.internal.series.ScaledPair;

/**
 * The ways back from the fitted scale. It holds no rows, so a result may keep it.
 *
 * @param scale what each channel was divided by
 * @param deviation each channel's standard deviation over both series
 */
record Units(double[] scale, double[] deviation) {
  static Units of(ScaledPair pair) {
    return new Units(pair.firstScaling().scale(), pair.pooledDeviation());
  }

  /** Turns a coefficient on the fitted scale into the data's units. */
  double toData(int from, int to) {
    return scale[to] / scale[from];
  }

  /** Turns a coefficient on the fitted scale into standardised units. */
  double toStandard(int from, int to) {
    return (scale[to] / deviation[to]) * (deviation[from] / scale[from]);
  }
}
