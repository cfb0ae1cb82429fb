package org.diffgranger.internal.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.math3.util.KthSelector;
import org.diffgranger.Advice;
import org.diffgranger.Warning;
import org.diffgranger.internal.common.Mentions;

/** Finds rows that are no measurement: flat padding, stuck channels and spikes. */
final class Artefacts {
  /** In robust standard deviations. Blinks and Student's t with 5 degrees of freedom stay below. */
  private static final double SPIKE = 25;

  /** The 90th percentile of a standard normal value's size. */
  private static final double NORMAL_90TH_OF_SIZE = 1.645;

  /** This many values give the robust deviation to about 3%. */
  private static final int VALUES_SAMPLED = 1000;

  /** Fewer identical rows than this occur by chance in coarse values. */
  private static final int SHORTEST_PADDING = 4;

  /** One channel repeats a value far more readily than all do, so it needs a longer run. */
  private static final int SHORTEST_STUCK = 30;

  private final String source;
  private final BitSet paddedInSource = new BitSet();
  private final BitSet spikesInSource = new BitSet();
  private final Set<String> spikyChannels = new LinkedHashSet<>();

  /** Series of one source share their warnings, so that one remedy covers both. */
  Artefacts(String source) {
    this.source = source;
  }

  /** Returns the series' rows that were found, which the other checks pass over. */
  BitSet search(Profile data, List<Warning> warnings) {
    BitSet rows = padding(data);
    stuckChannels(data, rows, warnings);
    BitSet spikes = new BitSet();
    for (int c = 0; c < data.channels(); c++) {
      if (markSpikes(data, c, rows, spikes)) {
        spikyChannels.add(data.name(c));
      }
    }
    paddedInSource.or(data.inSource(rows));
    spikesInSource.or(data.inSource(spikes));
    rows.or(spikes);
    return rows;
  }

  void report(List<Warning> warnings) {
    if (!paddedInSource.isEmpty()) {
      warnings.add(
          Warning.of(
              "flat-padding",
              Mentions.at(
                  source,
                  "every channel is flat in %s, which looks like padding or a dropout.",
                  Mentions.rows(paddedInSource)),
              Map.of("rows", (double) paddedInSource.cardinality()),
              Mentions.skipping(paddedInSource)));
    }
    if (!spikesInSource.isEmpty()) {
      warnings.add(spikes());
    }
  }

  private Warning spikes() {
    List<String> channels = List.copyOf(spikyChannels);
    String finding =
        Mentions.at(
            source,
            "%s %s of more than %.0f robust standard deviations, in %s. One such value can outweigh"
                + " all the rest.",
            Mentions.rows(spikesInSource),
            spikesInSource.cardinality() == 1 ? "holds a spike" : "hold spikes",
            SPIKE,
            Mentions.list(channels, 6));
    Map<String, Double> figures =
        Map.of("rows", (double) spikesInSource.cardinality(), "channels", (double) channels.size());
    Advice skipping = Mentions.skipping(spikesInSource);
    Advice code = new Advice("If they are a code for missing values", "missing", "");
    return skipping.value().isEmpty()
        ? Warning.of("spikes", finding, figures, skipping, code, Mentions.exclusion(channels))
        : Warning.of("spikes", finding, figures, skipping);
  }

  /** Runs of identical rows that are far longer than the series' other repeats would explain. */
  private static BitSet padding(Profile data) {
    BitSet repeats = new BitSet();
    double[] first = data.channel(0);
    for (int row = 1; row < first.length; row++) {
      int c = 0;
      while (first[row] == first[row - 1]
          && c < data.channels()
          && data.at(c, row) == data.at(c, row - 1)) {
        c++;
      }
      if (c == data.channels() && !data.starts()[row]) {
        repeats.set(row);
      }
    }
    return longRuns(repeats, data.rows(), SHORTEST_PADDING);
  }

  private static void stuckChannels(Profile data, BitSet padding, List<Warning> warnings) {
    List<String> found = new ArrayList<>();
    List<String> channels = new ArrayList<>();
    BitSet stuckRows = new BitSet();
    for (int c = 0; c < data.channels(); c++) {
      double[] values = data.channel(c);
      BitSet repeats = new BitSet();
      for (int row = 1; row < values.length; row++) {
        if (values[row] == values[row - 1] && !padding.get(row)) {
          repeats.set(row);
        }
      }
      BitSet runs = longRuns(repeats, values.length, Math.max(SHORTEST_STUCK, values.length / 50));
      if (!runs.isEmpty()) {
        channels.add(data.name(c));
        stuckRows.or(data.inSource(runs));
        found.add(data.name(c) + " in " + Mentions.rows(data.inSource(runs)));
      }
    }
    if (!found.isEmpty()) {
      warnings.add(
          Warning.of(
              "flat-channel",
              Mentions.at(
                  data.subject().name(),
                  "%s stuck at one value: %s.",
                  found.size() == 1 ? "a channel is" : found.size() + " channels are",
                  Mentions.list(found, 4)),
              Map.of("channels", (double) found.size(), "rows", (double) stuckRows.cardinality()),
              Mentions.skipping(stuckRows),
              Mentions.exclusion(channels)));
    }
  }

  /** The rows of the runs that are too long for the chance repeats of coarse values. */
  private static BitSet longRuns(BitSet repeats, int rows, int shortest) {
    BitSet found = new BitSet();
    int longRepeats = 0;
    for (int start = repeats.nextSetBit(0);
        start >= 0;
        start = repeats.nextSetBit(repeats.nextClearBit(start))) {
      int length = repeats.nextClearBit(start) - start;
      longRepeats += length + 1 >= shortest ? length : 0;
    }
    double chance = (repeats.cardinality() - longRepeats + 0.5) / (rows - longRepeats);
    // A run of k repeats has probability about chance^k at each row.
    double needed =
        Math.max(shortest - 1, Math.log(1e-4 / rows) / Math.log(Math.min(0.99, 2 * chance)));
    for (int start = repeats.nextSetBit(0);
        start >= 0;
        start = repeats.nextSetBit(repeats.nextClearBit(start))) {
      if (repeats.nextClearBit(start) - start >= needed) {
        found.set(start - 1, repeats.nextClearBit(start));
      }
    }
    return found;
  }

  private static boolean markSpikes(Profile data, int channel, BitSet padding, BitSet spikes) {
    double[] values = data.channel(channel);
    double farthest = 0;
    for (double value : values) {
      double distance = Math.abs(value - data.mean()[channel]);
      farthest = distance > farthest ? distance : farthest;
    }
    // Spikes in up to one row in twenty stand out even by the deviation that they inflate.
    if (values.length < 20 || farthest < 4 * data.deviation()[channel]) {
      return false;
    }
    double[] sample = new double[Math.min(values.length, VALUES_SAMPLED)];
    Arrays.setAll(sample, i -> values[(int) ((long) i * values.length / sample.length)]);
    double median = quantile(sample, 0.5);
    Arrays.setAll(sample, i -> Math.abs(sample[i] - median));
    double limit = SPIKE * quantile(sample, 0.9) / NORMAL_90TH_OF_SIZE;
    boolean any = false;
    for (int row = 0; row < values.length && limit > 0; row++) {
      if (Math.abs(values[row] - median) > limit && !padding.get(row)) {
        spikes.set(row);
        any = true;
      }
    }
    return any;
  }

  private static double quantile(double[] values, double level) {
    return new KthSelector().select(values, null, (int) (level * (values.length - 1)));
  }
}
