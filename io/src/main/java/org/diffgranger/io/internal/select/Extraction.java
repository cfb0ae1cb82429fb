package org.diffgranger.io.internal.select;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.diffgranger.io.internal.select.Channels.Channel;
import org.diffgranger.io.internal.table.Column;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.table.Remarks;

/**
 * Copies the chosen values out of their tables. In order: it drops mostly empty and constant
 * channels, leaves out rows with missing values, thins, and transforms.
 */
public final class Extraction {
  private final List<Selection> selections;
  private final Choice choice;
  private final Remarks remarks;
  private final List<Rows> rows = new ArrayList<>();
  private final List<Channel> channels;

  private Extraction(List<Selection> selections, Choice choice, Remarks remarks) {
    this.selections = selections;
    this.choice = choice;
    this.remarks = remarks;
    this.channels =
        Channels.match(selections.stream().map(Selection::recording).toList(), choice, remarks);
    String skipped = choice.skippedRows();
    for (Selection selection : selections) {
      BitSet unwanted =
          skipped == null ? new BitSet() : Ranges.skipped(selection.recording(), skipped);
      unwanted.and(selection.rows());
      if (!unwanted.isEmpty()) {
        remarks.note(selection.where(), "left out %s, as asked.", Phrases.rows(unwanted));
      }
      rows.add(Rows.of(selection).without(unwanted));
    }
  }

  /** One side for each selection, all with the same channels. */
  public static List<Excerpt> sides(List<Selection> selections, Choice choice, Remarks remarks) {
    Agreement.requireOneRate(
        selections.get(0).recording(), selections.get(selections.size() - 1).recording());
    return new Extraction(selections, choice, remarks).extract();
  }

  private List<Excerpt> extract() {
    for (int s = 0; s < rows.size(); s++) {
      requirePair(s, rows.get(s));
      dropMostlyEmpty(s);
    }
    // A constant channel goes before its holes can cost the others their rows.
    for (int s = 0; s < rows.size(); s++) {
      dropConstant(s, rows.get(s));
    }
    for (int s = 0; s < rows.size(); s++) {
      rows.set(s, complete(s).every(choice.every(), 0));
      requirePair(s, choice.difference() ? rows.get(s).every(1, 1) : rows.get(s));
      dropConstant(s, rows.get(s));
    }
    List<Excerpt> sides = new ArrayList<>();
    List<String> names = channels.stream().map(Channel::name).toList();
    for (int s = 0; s < rows.size(); s++) {
      Selection selection = selections.get(s);
      Rows kept = choice.difference() ? rows.get(s).every(1, 1) : rows.get(s);
      double[][] values = new double[channels.size()][];
      for (int c = 0; c < values.length; c++) {
        values[c] = values(s, channels.get(c), kept.size());
        requireFinite(selection, names.get(c), values[c], kept);
      }
      sides.add(
          new Excerpt(
              selection.label(),
              selection.recording().table().file(),
              selection.description() + choice.treatment(),
              selection.where(),
              names,
              channels.stream().map(channel -> channel.columns().get(0).unit()).toList(),
              values,
              kept.segmentLengths(),
              kept.indices(),
              selection.recording().rate() / choice.every()));
    }
    return sides;
  }

  /** A difference or a change of unit can overflow. */
  private static void requireFinite(Selection selection, String name, double[] values, Rows kept) {
    for (int i = 0; i < values.length; i++) {
      if (!Double.isFinite(values[i])) {
        throw Phrases.invalid(
            selection.where(),
            "%s is too large to compute with in row %d.",
            name,
            kept.indices()[i] + 1);
      }
    }
  }

  private void requirePair(int side, Rows left) {
    if (left.size() == left.segmentLengths().length) {
      throw Phrases.invalid(
          selections.get(side).where(),
          "too few rows: %s left, and no two that follow each other. Missing values, trials,"
              + " changes of condition, --every and --transform all cost rows.",
          Phrases.count(left.size(), "row") + (left.size() == 1 ? " is" : " are"));
    }
  }

  /** Rows in which every channel is missing are gaps, and count against no channel. */
  private void dropMostlyEmpty(int side) {
    int[] indices = rows.get(side).indices();
    int[] known =
        channels.stream()
            .mapToInt(channel -> countKnown(channel.columns().get(side).values(), indices))
            .toArray();
    int most = Arrays.stream(known).max().orElse(0);
    List<Channel> empty = new ArrayList<>();
    for (int c = 0; c < known.length; c++) {
      if (known[c] == 0 || 2L * known[c] < most) {
        empty.add(channels.get(c));
      }
    }
    drop(side, empty, "empty-channel", "mostly empty", "Fill in the values, or leave");
  }

  private static int countKnown(double[] values, int[] indices) {
    int count = 0;
    for (int row : indices) {
      count += Double.isNaN(values[row]) ? 0 : 1;
    }
    return count;
  }

  private void dropConstant(int side, Rows among) {
    List<Channel> constant =
        channels.stream()
            .filter(channel -> isConstant(channel.columns().get(side).values(), among.indices()))
            .toList();
    drop(side, constant, "constant-channel", "constant", "Check the sensor, or leave");
  }

  private static boolean isConstant(double[] values, int[] indices) {
    double first = Double.NaN;
    for (int row : indices) {
      if (Double.isNaN(first)) {
        first = values[row];
      } else if (values[row] != first && !Double.isNaN(values[row])) {
        return false;
      }
    }
    return true;
  }

  private void drop(int side, List<Channel> dropped, String code, String state, String remedy) {
    String where = selections.get(side).where();
    if (dropped.size() == channels.size()) {
      throw Phrases.invalid(where, "every channel is %s, so there is nothing to fit.", state);
    }
    if (!dropped.isEmpty()) {
      List<String> names = dropped.stream().map(Channel::name).toList();
      Set<String> gone = Set.copyOf(names);
      channels.removeIf(channel -> gone.contains(channel.name()));
      boolean one = names.size() == 1;
      remarks.warn(
          code,
          where,
          "%s %s %s %s, and %s dropped. %s %s out with --exclude.",
          one ? "channel" : "channels",
          Phrases.list(names, 12),
          one ? "is" : "are",
          state,
          one ? "was" : "were",
          remedy,
          one ? "it" : "them");
    }
  }

  /** The rows in which no channel is missing. */
  private Rows complete(int side) {
    BitSet holes = new BitSet();
    List<String> holed = new ArrayList<>();
    for (Channel channel : channels) {
      double[] values = channel.columns().get(side).values();
      boolean any = false;
      for (int row : rows.get(side).indices()) {
        if (Double.isNaN(values[row])) {
          holes.set(row);
          any = true;
        }
      }
      if (any) {
        holed.add(channel.name());
      }
    }
    if (!holes.isEmpty()) {
      remarks.warn(
          "missing-values",
          selections.get(side).where(),
          "values of %s are missing in %s. That leaves %d of %d rows, and each hole starts a"
              + " segment; nothing is filled in. To keep the rows, leave the channel out with"
              + " --exclude.",
          Phrases.list(holed, 6),
          Phrases.rows(holes),
          rows.get(side).size() - holes.cardinality(),
          rows.get(side).size());
    }
    return rows.get(side).without(holes);
  }

  private double[] values(int side, Channel channel, int count) {
    double[] source = channel.columns().get(side).values();
    double factor = toFirstUnit(side, channel);
    int[] indices = rows.get(side).indices();
    double[] values = new double[count];
    if (!choice.difference()) {
      for (int i = 0; i < count; i++) {
        values[i] = factor * source[indices[i]];
      }
      return values;
    }
    int next = 0;
    double previous = 0;
    for (int i = 0; i < indices.length; i++) {
      double value = factor * source[indices[i]];
      if (choice.logarithm() && value <= 0) {
        throw Phrases.invalid(
            selections.get(side).where(),
            "%s is %s in row %d, so it has no logarithm. Use --transform diff, or leave out the"
                + " channels that are not positive with --exclude %s.",
            channel.name(),
            Phrases.number(value),
            indices[i] + 1,
            Phrases.argument(String.join(",", notPositive())));
      }
      value = choice.logarithm() ? Math.log(value) : value;
      if (!rows.get(side).starts().get(i)) {
        values[next++] = value - previous;
      }
      previous = value;
    }
    return values;
  }

  private List<String> notPositive() {
    List<String> names = new ArrayList<>();
    for (Channel channel : channels) {
      boolean found = false;
      for (int s = 0; s < rows.size(); s++) {
        double[] values = channel.columns().get(s).values();
        found |= Arrays.stream(rows.get(s).indices()).anyMatch(row -> values[row] <= 0);
      }
      if (found) {
        names.add(channel.name());
      }
    }
    return names;
  }

  private double toFirstUnit(int side, Channel channel) {
    Column column = channel.columns().get(side);
    String target = channel.columns().get(0).unit();
    if (column.unit().equals(target)) {
      return 1;
    }
    double factor = Agreement.factor(column.unit(), target);
    String file = selections.get(side).recording().table().file();
    if (Double.isNaN(factor)) {
      remarks.warn(
          "units-differ",
          file,
          "%s is in %s here, but in %s in the first file, which will look like a change. Convert"
              + " one of them.",
          channel.name(),
          Phrases.quote(column.unit()),
          Phrases.quote(target));
      return 1;
    }
    if (factor != 1) {
      remarks.note(
          file, "values in %s were converted to %s, as in the first file.", column.unit(), target);
    }
    return factor;
  }
}
