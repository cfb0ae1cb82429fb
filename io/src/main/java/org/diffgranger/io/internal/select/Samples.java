package org.diffgranger.io.internal.select;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.diffgranger.Advice;
import org.diffgranger.Series;
import org.diffgranger.io.internal.select.Channels.Channel;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.table.Remedy;
import org.diffgranger.io.internal.table.Stored;

/**
 * The chosen rows and channels of one side. They are read once, straight into the memory of the
 * series that they will become, and what is done to them afterwards is done there.
 */
final class Samples {
  private final Rows rows;
  private final Series.Builder builder;
  private final Map<String, Survey> surveys = new LinkedHashMap<>();

  /** What was seen of a channel as it was read. */
  private static final class Survey {
    final int place;

    /** By their place in the file. */
    final BitSet missing = new BitSet();

    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;

    Survey(int place) {
      this.place = place;
    }

    void add(double[] values, int[] fileRows, int position) {
      double low = least;
      double high = most;
      for (int i = 0; i < values.length; i++) {
        double value = values[i];
        if (!(value >= low && value <= high)) {
          if (Double.isNaN(value)) {
            missing.set(fileRows[position + i]);
          } else {
            low = Math.min(low, value);
            high = Math.max(high, value);
          }
        }
      }
      least = low;
      most = high;
    }
  }

  Samples(String file, List<Channel> channels, int side, Rows rows) {
    this.rows = rows;
    builder = Series.builder(channels.size(), rows.size());
    List<Survey> inOrder = IntStream.range(0, channels.size()).mapToObj(Survey::new).toList();
    inOrder.forEach(survey -> surveys.put(channels.get(survey.place).name(), survey));
    Stored.read(
        channels.stream().map(channel -> channel.columns().get(side)).toList(),
        rows.indices(),
        (c, position, values) -> {
          inOrder.get(c).add(values, rows.indices(), position);
          builder.put(c, position, values);
        });
    channels.forEach(channel -> requireNoInfinity(file, channel, channels.size() > 1));
  }

  /** The rows of the file in which a channel has no value. Read-only. */
  BitSet missing(Channel channel) {
    return survey(channel).missing;
  }

  /** Whether a channel has at most one value in these rows. */
  boolean isConstant(Channel channel, Rows among) {
    Survey survey = survey(channel);
    return !(survey.least < survey.most)
        || (among.size() < rows.size()
            && Arrays.stream(values(channel, among))
                    .filter(x -> !Double.isNaN(x))
                    .distinct()
                    .limit(2)
                    .count()
                < 2);
  }

  /** A channel's values in some of the rows that were read. */
  double[] values(Channel channel, Rows among) {
    double[] values = new double[rows.size()];
    builder.get(survey(channel).place, 0, values);
    int[] wanted = among.indices();
    for (int i = 0, kept = 0; kept < wanted.length; i++) {
      if (rows.indices()[i] == wanted[kept]) {
        values[kept++] = values[i];
      }
    }
    return wanted.length == values.length ? values : Arrays.copyOf(values, wanted.length);
  }

  /** Whether these are all the rows that were read. */
  boolean areAll(Rows among) {
    return among.size() == rows.size();
  }

  /** The first values of a channel, as they now are. */
  double[] current(Channel channel, int count) {
    double[] values = new double[count];
    builder.get(survey(channel).place, 0, values);
    return values;
  }

  /** Replaces a channel with what it is to be in the series. */
  void replace(Channel channel, double[] values) {
    builder.put(survey(channel).place, 0, values);
  }

  /** The series of the channels that are left, without names. */
  Series series(List<Channel> channels, int[] segmentLengths) {
    channels.forEach(channel -> surveys.remove(channel.name()));
    surveys.values().forEach(dropped -> builder.drop(dropped.place));
    return builder.build(segmentLengths);
  }

  private void requireNoInfinity(String file, Channel channel, boolean othersAreLeft) {
    Survey survey = survey(channel);
    if (survey.least == Double.NEGATIVE_INFINITY || survey.most == Double.POSITIVE_INFINITY) {
      double[] values = values(channel, rows);
      int first =
          IntStream.range(0, values.length)
              .filter(i -> Double.isInfinite(values[i]))
              .findFirst()
              .orElseThrow();
      List<Advice> advice =
          List.of(
              Remedy.COUNT_AS_MISSING.with("inf"), Remedy.EXCLUDE.with(List.of(channel.name())));
      throw Phrases.invalid(
          file,
          advice.subList(0, othersAreLeft ? 2 : 1),
          "row %d of %s is infinite.",
          rows.indices()[first] + 1,
          channel.name());
    }
  }

  private Survey survey(Channel channel) {
    return Objects.requireNonNull(surveys.get(channel.name()));
  }
}
