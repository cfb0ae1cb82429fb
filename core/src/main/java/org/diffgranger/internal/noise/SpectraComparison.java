package org.diffgranger.internal.noise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.inference.TTest;
import org.diffgranger.ChannelSpectra;
import org.diffgranger.internal.spectrum.FrequencySet;

/**
 * Compares each channel's {@link Spectra} between the sides, octave by octave. A side is one
 * recording, whose windows tell what chance can do, or one recording for each of several people.
 */
public final class SpectraComparison {
  /** A quarter more power, or 1 dB, is about the least noise that the tests take for a change. */
  private static final double CLEAR_MARGIN = Math.log(1.25);

  /** The chance that any band of any channel passes for different when none is. */
  private static final double LEVEL = 0.01;

  /** Hann windows relate neighbouring bins by 1.94, and overlapping by half adds 6%. */
  private static final double RELATED = 1.94 * 1.06;

  /** About 500 rows give this many windows. Below that, the lead-lag test misses much. */
  private static final int AMPLE_WINDOWS = 16;

  private final List<Spectra> first;
  private final List<Spectra> second;
  private final boolean paired;
  private final int[] kept;
  private final List<int[]> bands = new ArrayList<>();
  private final boolean[] differs;

  /**
   * @param first one recording, or at least two people's. All have the same window
   * @param paired whether the lists hold the same people in the same order
   * @param passband the frequencies that count
   */
  public SpectraComparison(
      List<Spectra> first, List<Spectra> second, boolean paired, FrequencySet passband) {
    this.first = first;
    this.second = second;
    this.paired = paired;
    Spectra any = first.get(0);
    kept =
        IntStream.range(0, any.bins()).filter(k -> passband.contains(any.frequency(k))).toArray();
    for (int end = kept.length; end > 0; end /= 2) {
      bands.add(Arrays.copyOfRange(kept, end / 2, end));
    }
    differs = new boolean[any.power().length];
    for (int c = 0; c < differs.length; c++) {
      for (int[] band : bands) {
        differs[c] |= Math.abs(logRatio(c, band)) >= CLEAR_MARGIN && isBeyondChance(c, band);
      }
    }
  }

  /** The spectra to show. A side of several people has their geometric mean. */
  public ChannelSpectra toSpectra(List<String> names) {
    Spectra any = first.get(0);
    List<ChannelSpectra.Channel> channels = new ArrayList<>();
    for (int c = 0; c < differs.length; c++) {
      int channel = c;
      channels.add(
          new ChannelSpectra.Channel(
              names.get(c),
              Math.exp(logRatio(each -> each.variance()[channel])),
              differs[c],
              decibels(first, c),
              decibels(second, c)));
    }
    return new ChannelSpectra(
        IntStream.range(0, any.bins()).mapToObj(any::frequency).toList(), channels);
  }

  /** Whether a channel's power differs in some octave by a clear margin, and beyond chance. */
  boolean differs(int channel) {
    return differs[channel];
  }

  /** Whether a side is one recording of no more than a few hundred rows. */
  boolean isShort() {
    return first.size() == 1
        && Math.min(first.get(0).windows(), second.get(0).windows()) < AMPLE_WINDOWS;
  }

  /** The bins of each octave of the pass band, the highest first. */
  List<int[]> bands() {
    return bands;
  }

  /** The bin that is nearest to a frequency, or −1 if it lies outside the pass band. */
  int bin(double frequency) {
    int bin = (int) Math.round(frequency / first.get(0).frequency(0)) - 1;
    return isKept(bin) ? bin : -1;
  }

  boolean isKept(int bin) {
    return Arrays.binarySearch(kept, bin) >= 0;
  }

  /** The logarithm of the power in these bins on side 0 or 1. */
  double logPower(int side, int channel, int... bins) {
    return StatUtils.mean(logs(side == 0 ? first : second, each -> sum(each, channel, bins)));
  }

  /** Of the second side's power in these bins to the first's. */
  double logRatio(int channel, int... bins) {
    return logRatio(each -> sum(each, channel, bins));
  }

  boolean isBeyondChance(int channel, int... bins) {
    return pValue(channel, bins) < LEVEL / (differs.length * bands.size());
  }

  private double pValue(int channel, int[] bins) {
    if (Math.min(first.size(), second.size()) > 1) {
      double[] one = logs(first, each -> sum(each, channel, bins));
      double[] two = logs(second, each -> sum(each, channel, bins));
      return paired ? new TTest().pairedTTest(one, two) : new TTest().tTest(one, two);
    }
    // Each power is a χ² over its degrees of freedom, so their ratio follows Fisher's F.
    double one = degrees(first.get(0), channel, bins);
    double two = degrees(second.get(0), channel, bins);
    double below =
        Beta.regularizedBeta(
            1 / (1 + one / two / Math.exp(logRatio(channel, bins))), two / 2, one / 2);
    return 2 * Math.min(below, 1 - below);
  }

  /** Satterthwaite's, for Gaussian data. Bursts count as a difference, as they should here. */
  private static double degrees(Spectra spectra, int channel, int[] bins) {
    double sum = sum(spectra, channel, bins);
    double squares = 0;
    for (int bin : bins) {
      squares += Math.pow(spectra.power()[channel][bin] / sum, 2);
    }
    return 2 * spectra.windows() * Math.max(1, 1 / (RELATED * squares + Double.MIN_NORMAL));
  }

  private double logRatio(ToDoubleFunction<Spectra> power) {
    return StatUtils.mean(logs(second, power)) - StatUtils.mean(logs(first, power));
  }

  private static List<Double> decibels(List<Spectra> side, int channel) {
    double[] sums = new double[side.get(0).bins()];
    for (Spectra each : side) {
      for (int k = 0; k < sums.length; k++) {
        sums[k] += 10 * Math.log10(each.power()[channel][k] + Double.MIN_NORMAL);
      }
    }
    // A hundredth of a decibel is more than can be seen, and keeps a stored result short.
    return Arrays.stream(sums)
        .mapToObj(sum -> Math.round(100 * sum / side.size()) / 100.0)
        .toList();
  }

  private static double[] logs(List<Spectra> side, ToDoubleFunction<Spectra> power) {
    double[] logs = new double[side.size()];
    Arrays.setAll(logs, s -> Math.log(power.applyAsDouble(side.get(s))));
    return logs;
  }

  private static double sum(Spectra spectra, int channel, int[] bins) {
    double sum = Double.MIN_NORMAL;
    for (int bin : bins) {
      sum += spectra.power()[channel][bin];
    }
    return sum;
  }
}
