package org.diffgranger.io.internal.array;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.diffgranger.InvalidInputException;
import org.diffgranger.io.internal.table.Names;
import org.diffgranger.io.internal.table.Phrases;

/** What an index of an array counts. An order of storage lists all three, the slowest first. */
public enum Axis {
  TRIAL,
  CHANNEL,
  TIME;

  /** Every channel at one time, then the next time. A MATLAB array of channels × time is so. */
  public static final List<Axis> MULTIPLEXED = List.of(TRIAL, TIME, CHANNEL);

  /** The whole of one channel, then the next channel. */
  public static final List<Axis> VECTORISED = List.of(CHANNEL, TRIAL, TIME);

  /** The axes that a user has named. */
  public static List<Axis> parse(List<String> words) {
    List<Axis> axes = new ArrayList<>();
    for (String word : words) {
      switch (Names.key(word).replaceFirst("s$", "")) {
        case "trial", "epoch" -> axes.add(TRIAL);
        case "channel" -> axes.add(CHANNEL);
        case "time", "sample" -> axes.add(TIME);
        default -> {}
      }
    }
    if (Set.copyOf(axes).size() != words.size() || !axes.containsAll(List.of(CHANNEL, TIME))) {
      throw new InvalidInputException(
          "Name the axes channels, time and perhaps trials, each once, and not "
              + Phrases.quote(String.join(",", words))
              + ".");
    }
    return axes;
  }

  /** What a user calls it. */
  public String word() {
    return this == TIME ? "time" : name().toLowerCase(Locale.ROOT) + "s";
  }
}
