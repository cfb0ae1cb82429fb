package org.diffgranger.internal.spectrum;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.diffgranger.internal.run.Tuned;
import org.diffgranger.internal.series.SeriesData;

/**
 * Tells a filter from persistence by how the spectrum falls, not by how low it gets. Two unit roots
 * make the power fall as {@code sin(πf)^−4}, and a rhythm or a season makes a narrow peak. A stop
 * band begins where the power drops from a broad shoulder to far below that steepest natural fall,
 * in a way that no short autoregression imitates. Levels are in decibels.
 */
public final class StopBands {
  /** The depth of the stop band at the lower end, where the upper end has shown a filter. */
  private static final double DEPTH_OF_KNOWN_FILTER = 6;

  /** Noise passes this in about one bin of a thousand. */
  private static final double STANDARD_ERRORS = 3;

  /** On a gentle flank, a pass band ends this far below its shoulder. */
  private static final double GENTLE_EDGE = 7;

  /** A flank is steeper than {@code f} to minus this power; a random walk has 2. */
  private static final double PERSISTENT_SLOPE = 2.5;

  /** A peak is narrow if it reaches less than this share of its frequency to each side. */
  private static final double NARROW = 0.12;

  /** A window spreads a pure sine over this many bins to each side, and its skirts over more. */
  private static final int LOBE = 2;

  /** The Hann window's first side lobes end about here. */
  private static final int SKIRT = 4;

  /** What lies this far below a peak next to it is that peak's skirt, and no shoulder. */
  private static final double BELOW_PEAK = 15;

  /** Three rhythms, or two and a double unit root. */
  private static final int NATURAL_ORDER = 6;

  /** A plateau covers this share of the spectrum, with three quarters of it this near its top. */
  private static final double WIDE = 0.3;

  private static final double LEVEL = 4;

  /** An autoregression that is this close at every frequency explains the spectrum. */
  private static final double EXPLAINED = 3;

  /** A notch ends where the power is back within this of its shoulder. */
  private static final double RECOVERED = 12;

  private final PowerSpectrum spectrum;
  private final double[] power;
  private final int last;

  /** What the curve's noise adds to each limit. */
  private final double allowance;

  /** The power with its narrow peaks cut off. */
  private final double[] broad;

  private StopBands(PowerSpectrum spectrum) {
    this.spectrum = spectrum;
    power = spectrum.decibels();
    last = spectrum.lastBin();
    allowance = STANDARD_ERRORS * spectrum.noise();
    double[] troughs = new double[power.length];
    Arrays.setAll(troughs, k -> lowest(power, k - reach(k), k + reach(k)));
    broad = new double[power.length];
    Arrays.setAll(broad, k -> Math.min(power[k], highest(troughs, k - reach(k), k + reach(k))));
  }

  /** The frequencies that a filter has left of a series; all of them, if it shows none. */
  public static FrequencySet find(SeriesData series) {
    return PowerSpectrum.of(series).map(StopBands::find).orElse(FrequencySet.ALL);
  }

  static FrequencySet find(PowerSpectrum spectrum) {
    StopBands search = new StopBands(spectrum);
    FrequencySet kept = search.outsideStopBands();
    if (!kept.isAll() && (search.isPlateau(kept) || !search.isAutoregression())) {
      return kept;
    }
    OptionalInt step = Step.find(spectrum);
    return step.isEmpty()
        ? FrequencySet.ALL
        : FrequencySet.between(
            search.highPassEdge(step.getAsInt(), DEPTH_OF_KNOWN_FILTER),
            spectrum.frequency(step.getAsInt()));
  }

  /** Persistence and rhythms make peaks: only a filter leaves a wide, level band. */
  private boolean isPlateau(FrequencySet kept) {
    DescriptiveStatistics levels =
        new DescriptiveStatistics(
            IntStream.rangeClosed(0, last)
                .filter(k -> kept.contains(spectrum.frequency(k)))
                .mapToDouble(k -> power[k])
                .toArray());
    return kept.share() > WIDE && levels.getMax() - levels.getPercentile(25) < LEVEL + allowance;
  }

  private boolean isAutoregression() {
    return Autoregression.deepestMisfit(spectrum, NATURAL_ORDER) < EXPLAINED + allowance;
  }

  private FrequencySet outsideStopBands() {
    FrequencySet kept = FrequencySet.ALL;
    for (int deep = firstDeepBin(0, Tuned.STOP_BAND_DEPTH.get() + allowance); deep >= 0; ) {
      int shoulder = shoulder(deep, -1);
      double from = edge(shoulder, deep);
      int back = recovery(shoulder, deep);
      if (back < 0) {
        return kept.intersect(
            FrequencySet.between(highPassEdge(shoulder, DEPTH_OF_KNOWN_FILTER), from));
      }
      kept = kept.without(from, edge(back, deep));
      deep = firstDeepBin(back, Tuned.STOP_BAND_DEPTH.get() + allowance);
    }
    // Beside a strong rhythm the lowest bins look low, but they are no lower than the rest.
    boolean dips = power[0] < new Median().evaluate(power) - DEPTH_OF_KNOWN_FILTER;
    return dips
        ? kept.without(0, highPassEdge(last, Tuned.STOP_BAND_DEPTH.get() + allowance))
        : kept;
  }

  /**
   * The first bin from {@code start} up that lies {@code depth} below the steepest natural fall
   * from any shoulder on the way; −1 if there is none.
   */
  private int firstDeepBin(int start, double depth) {
    double ceiling = Double.NEGATIVE_INFINITY;
    for (int k = start; k <= last; k++) {
      double fall = naturalFall(k, 1);
      if (power[k] + fall < ceiling - depth) {
        return k;
      }
      if (broad[k] + fall > ceiling && isShoulder(k)) {
        ceiling = broad[k] + fall;
      }
    }
    return -1;
  }

  /** Walking down, the steepest fall is that of a series that alternates in sign. */
  private double naturalFall(int bin, int step) {
    return 40 * Math.log10(Math.sin(Math.PI * spectrum.frequency(step > 0 ? bin : last - bin)));
  }

  private boolean isShoulder(int bin) {
    int near = reach(bin) + SKIRT;
    return bin >= 2 * LOBE && highest(power, bin - near, bin + near) < broad[bin] + BELOW_PEAK;
  }

  /** The frequency below which the series has nothing, judged from the bins up to {@code top}. */
  private double highPassEdge(int top, double depth) {
    double ceiling = Double.NEGATIVE_INFINITY;
    for (int k = top; k > 0; k--) {
      if (broad[k] + naturalFall(k, -1) > ceiling && isShoulder(k)) {
        ceiling = broad[k] + naturalFall(k, -1);
      }
    }
    int deep = -1;
    while (deep < top && power[deep + 1] + naturalFall(deep + 1, -1) < ceiling - depth) {
      deep++;
    }
    return deep < 0 ? 0 : edge(shoulder(deep, 1), deep);
  }

  /**
   * Climbs out of a stop band, by {@code step}, to where its flank levels off: to a fifth of its
   * slope at the bin {@code deep}, or to that of a persistent series.
   */
  private int shoulder(int deep, int step) {
    double level = Math.max(slope(deep, step, 1), slope(deep, -step, -1)) / 5;
    int best = deep;
    double cost = 0;
    double highest = broad[deep];
    for (int k = deep + step; k >= 1 && k <= last; k += step) {
      cost += Math.max(level, 10 * PERSISTENT_SLOPE * Math.log10((k + 1.0) / k));
      if (broad[k] - cost > highest) {
        highest = broad[k] - cost;
        best = k;
      }
    }
    return best;
  }

  /** Per bin, over the first 10 dB that the power changes by in the direction of {@code sign}. */
  private double slope(int start, int step, int sign) {
    for (int k = start + step; k >= 0 && k <= last; k += step) {
      if (sign * (power[k] - power[start]) >= 10) {
        return Math.abs((power[k] - power[start]) / (k - start));
      }
    }
    return 0;
  }

  /**
   * Where the pass band ends, on the flank between two bins. The rows on a gentle flank still carry
   * information, but a cliff only seems to reach further, by the bin that the window blurs.
   */
  private double edge(int shoulder, int deep) {
    int inwards = Integer.signum(shoulder - deep);
    double cliff = crossing(shoulder, deep, Tuned.PASS_BAND_EDGE.get());
    double gentle = crossing(shoulder, deep, GENTLE_EDGE) + inwards;
    return spectrum.frequency(inwards < 0 ? Math.max(cliff, gentle) : Math.min(cliff, gentle));
  }

  /** The fractional bin at which that flank is {@code drop} below its shoulder. */
  private double crossing(int shoulder, int deep, double drop) {
    double level = broad[shoulder] - drop;
    int step = Integer.signum(shoulder - deep);
    int k = deep;
    while (k != shoulder && broad[k] < level) {
      k += step;
    }
    return k == deep ? k : k - step * (broad[k] - level) / (broad[k] - broad[k - step]);
  }

  /** The far shoulder of a notch, or −1 if the power does not come back. */
  private int recovery(int shoulder, int deep) {
    for (int k = deep + 1; k <= last; k++) {
      if (broad[k]
          > Math.max(broad[shoulder] - RECOVERED, power[deep] + Tuned.PASS_BAND_EDGE.get())) {
        return Math.max(k, shoulder(k - 1, 1));
      }
    }
    return -1;
  }

  private static int reach(int bin) {
    return Math.max(LOBE, (int) (NARROW * bin));
  }

  private static double lowest(double[] curve, int from, int to) {
    double lowest = Double.POSITIVE_INFINITY;
    for (int k = Math.max(0, from); k <= Math.min(curve.length - 1, to); k++) {
      lowest = Math.min(lowest, curve[k]);
    }
    return lowest;
  }

  private static double highest(double[] curve, int from, int to) {
    double highest = Double.NEGATIVE_INFINITY;
    for (int k = Math.max(0, from); k <= Math.min(curve.length - 1, to); k++) {
      highest = Math.max(highest, curve[k]);
    }
    return highest;
  }
}
