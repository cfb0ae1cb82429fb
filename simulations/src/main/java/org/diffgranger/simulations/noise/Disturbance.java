package org.diffgranger.simulations.noise;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Adds what is no influence to one side of an EEG, simulated or real. Sizes are in units of the
 * median channel's standard deviation, and the channels' names tell where they lie.
 */
final class Disturbance {
  private final double[][] x;
  private final List<String> names;
  private final int hertz;
  private final SplittableRandom random;
  private final double unit;

  /** {@code x} is time × channels, and gets overwritten. */
  Disturbance(double[][] x, List<String> channels, int hertz, SplittableRandom random) {
    this.x = x;
    this.hertz = hertz;
    this.random = random;
    names = channels.stream().map(name -> name.toUpperCase(Locale.ROOT)).toList();
    double[] variances = new double[names.size()];
    Arrays.setAll(
        variances, c -> StatUtils.variance(Arrays.stream(x).mapToDouble(row -> row[c]).toArray()));
    unit = Math.sqrt(StatUtils.percentile(variances, 50));
  }

  /** White noise of size 0.5 in each temporal channel, as muscle makes it. */
  void temporalNoise() {
    for (int c = 0; c < names.size(); c++) {
      if (names.get(c).startsWith("T")) {
        add(c, t -> 0.5 * random.nextGaussian());
      }
    }
  }

  /** A half sine of 0.3 s and size 6 about every 4 s, which fades from the forehead. */
  void blinks() {
    double[] course = new double[x.length];
    int length = (int) (0.3 * hertz);
    for (int start = 0; start + length < x.length; start += random.nextInt(hertz, 7 * hertz)) {
      for (int t = 0; t < length; t++) {
        course[start + t] = 6 * Math.sin(Math.PI * t / length);
      }
    }
    for (int c = 0; c < names.size(); c++) {
      double weight = weight(c, "FP.*", "(AF|F[0-9Z]).*");
      add(c, t -> weight * course[t]);
    }
  }

  /**
   * A source at 10 Hz and of size 1.5, which fades from the back of the head.
   *
   * @param skew the share of a row by which the last channel is sampled after the first
   */
  void rhythm(double skew) {
    double[] a = Head.oscillator(10.0 / hertz, 0.95);
    double size = 1.5 * Head.unitInnovation(a);
    double[] course = new double[x.length + 2];
    for (int t = 2; t < course.length; t++) {
      course[t] = a[0] * course[t - 1] + a[1] * course[t - 2] + size * random.nextGaussian();
    }
    for (int c = 0; c < names.size(); c++) {
      double weight = weight(c, "[OI].*", "P.*");
      double late = skew * c / names.size();
      add(c, t -> weight * ((1 - late) * course[t + 1] + late * course[t + 2]));
    }
  }

  /** In every second, a burst at 8 Hz and of size 2, which reaches the channels within 50 ms. */
  void evoked() {
    for (int c = 0; c < names.size(); c++) {
      double size = 2 * random.nextDouble(0.5, 1.5);
      double peak = 0.3 + random.nextDouble(0.05);
      add(
          c,
          t -> {
            double time = (double) (t % hertz) / hertz - peak;
            return size * Math.cos(2 * Math.PI * 8 * time) * Math.exp(-Math.pow(time / 0.1, 2));
          });
    }
  }

  /** A line at 50 Hz and of size 0.3, whose phase differs between the channels. */
  void hum() {
    for (int c = 0; c < names.size(); c++) {
      double phase = random.nextDouble(1);
      add(c, t -> 0.3 * Math.sin(2 * Math.PI * 50 * t / hertz + phase));
    }
  }

  /** Every fourth channel is amplified by half as much again. */
  void gain() {
    for (double[] row : x) {
      Arrays.setAll(row, c -> c % 4 == 0 ? 1.5 * row[c] : row[c]);
    }
  }

  /** 1, 0.4 or 0.1 by a channel's place, and a fifth more or less by chance. */
  private double weight(int channel, String nearest, String near) {
    String name = names.get(channel);
    return (name.matches(nearest) ? 1 : name.matches(near) ? 0.4 : 0.1)
        * random.nextDouble(0.8, 1.2);
  }

  private void add(int channel, IntToDoubleFunction course) {
    IntStream.range(0, x.length).forEach(t -> x[t][channel] += unit * course.applyAsDouble(t));
  }
}
