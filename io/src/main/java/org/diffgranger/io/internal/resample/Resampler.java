package org.diffgranger.io.internal.resample;

/**
 * Lowers a sampling rate by any ratio, with a Kaiser-windowed sinc that shifts no phase.
 *
 * <p>The filter passes everything below 0.45 of the new rate to within 0.02%, and takes 78 dB or
 * more off everything above 0.55 of it. Its cut-off is the new Nyquist frequency itself: a lower
 * one would leave an empty band, which makes lagged covariances nearly singular.
 *
 * <p>An instance is immutable, and serves any number of channels and segments.
 */
public final class Resampler {
  /** The largest ratio of the two rates. The filter's length grows with it. */
  public static final double LARGEST_RATIO = 10_000;

  /** How far the filter reaches to each side, in output samples. */
  private static final int REACH = 25;

  /** Kaiser's β = 0.1102 (A − 8.7), for an attenuation of A = 80 dB. */
  private static final double BETA = 7.86;

  /** The filter is tabulated at most this finely, in points for each output sample. */
  private static final int RESOLUTION = 2048;

  /** Positions closer than this, in input samples, differ only by rounding. */
  private static final double SLACK = 1e-7;

  private final double ratio;
  private final int margin;

  /** Row p holds the weights for an output that lies p / (rows − 1) past an input sample. */
  private final double[][] phases;

  /** Requires that fromHz / toHz is from 1 to {@link #LARGEST_RATIO}. */
  public Resampler(double fromHz, double toHz) {
    ratio = fromHz / toHz;
    if (!(toHz > 0 && ratio >= 1 && ratio <= LARGEST_RATIO)) {
      throw new IllegalArgumentException("Cannot resample from " + fromHz + " to " + toHz + " Hz");
    }
    margin = ratio == 1 ? 0 : (int) Math.ceil(REACH * ratio);
    int steps = phaseSteps(ratio);
    phases = new double[steps + 1][];
    for (int p = 0; p <= steps; p++) {
      phases[p] = weights((double) p / steps);
    }
  }

  /** How many outputs a segment of n samples gives. None lies past its last sample. */
  public int length(int n) {
    return n == 0 ? 0 : (int) ((n - 1 + SLACK) / ratio) + 1;
  }

  /** The sample of the segment that is nearest to an output. Output 0 is at sample 0. */
  public int source(int output) {
    return (int) Math.round(output * ratio);
  }

  /** Resamples the segment from {@code from} up to {@code to}, and reads nothing outside it. */
  public double[] apply(double[] values, int from, int to) {
    return apply(values, from, to, length(to - from));
  }

  /** So many outputs of a whole segment. The last may lie up to one sample past its end. */
  public double[] apply(double[] segment, int count) {
    return apply(segment, 0, segment.length, count);
  }

  private double[] apply(double[] values, int from, int to, int count) {
    double[] outputs = new double[count];
    if (outputs.length == 0) {
      return outputs;
    }
    double[] padded = mirrored(values, from, to - from);
    int steps = phases.length - 1;
    for (int k = 0; k < outputs.length; k++) {
      double position = k * ratio;
      int sample = Math.min(to - from - 1, (int) (position + SLACK));
      int phase = Math.min(steps - 1, (int) ((position + SLACK - sample) * steps));
      double blend = (position - sample) * steps - phase;
      double value = dot(phases[phase], padded, sample);
      outputs[k] =
          blend < SLACK * steps
              ? value
              : value + blend * (dot(phases[phase + 1], padded, sample) - value);
    }
    return outputs;
  }

  /** The denominator of the ratio, so that every output has its own row; or else a fine grid. */
  private static int phaseSteps(double ratio) {
    int finest = (int) Math.ceil(RESOLUTION / ratio);
    int steps = 1;
    while (steps < finest && Math.abs(ratio * steps - Math.rint(ratio * steps)) > SLACK) {
      steps++;
    }
    return steps;
  }

  /** sinc(u) I₀(β √(1 − (u / REACH)²)) at a distance of u outputs, scaled to keep a constant. */
  private double[] weights(double offset) {
    double[] weights = new double[2 * margin + 2];
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      double u = (i - margin - offset) / ratio;
      if (u == 0) {
        weights[i] = besselI0(BETA);
      } else if (Math.abs(u) < REACH && u != Math.rint(u)) {
        double window = besselI0(BETA * Math.sqrt(1 - u * u / (REACH * REACH)));
        weights[i] = window * Math.sin(Math.PI * u) / (Math.PI * u);
      }
      sum += weights[i];
    }
    for (int i = 0; i < weights.length; i++) {
      weights[i] /= sum;
    }
    return weights;
  }

  /** I₀(x) = Σ ((x / 2)ᵏ / k!)². */
  private static double besselI0(double x) {
    double sum = 1;
    double term = 1;
    for (int k = 1; term > 1e-17 * sum; k++) {
      term *= x * x / (4.0 * k * k);
      sum += term;
    }
    return sum;
  }

  /**
   * The segment, continued by its mirror image. Turning the image upside down as well would keep
   * the slope, but would pass the first sample through unfiltered, with all its hum.
   */
  private double[] mirrored(double[] values, int from, int n) {
    double[] padded = new double[n + 2 * margin + 1];
    long period = Math.max(1, 2L * (n - 1));
    System.arraycopy(values, from, padded, margin, n);
    for (int i = 0; i <= 2 * margin; i++) {
      int outside = i < margin ? i : i + n;
      long folded = Math.floorMod(outside - margin, period);
      padded[outside] = values[from + (int) Math.min(folded, period - folded)];
    }
    return padded;
  }

  /** Two running sums, so that one addition need not wait for the other. The length is even. */
  private static double dot(double[] weights, double[] values, int start) {
    double even = 0;
    double odd = 0;
    for (int i = 0; i < weights.length; i += 2) {
      even += weights[i] * values[start + i];
      odd += weights[i + 1] * values[start + i + 1];
    }
    return even + odd;
  }
}
