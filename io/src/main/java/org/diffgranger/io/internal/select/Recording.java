package org.diffgranger.io.internal.select;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import org.diffgranger.io.internal.table.Column;
import org.diffgranger.io.internal.table.Names;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.table.Remarks;
import org.diffgranger.io.internal.table.Table;
import org.jspecify.annotations.Nullable;

/** A table whose columns have been given their roles, and whose rows have been put in order. */
public final class Recording {
  private static final String NUMBERED = "s?(?:[ _.]?(?:id|index|no|nr|num|number))?";
  private static final Pattern TRIAL_NAME =
      Pattern.compile("(?:trial|epoch|segment|run|block|session|subject|participant)" + NUMBERED);
  private static final Pattern CODE_NAME =
      Pattern.compile(
          "(?:condition|class|label|state|group|marker|comment|note|remark|annotation|event|trigger|status|stim|sti"
              + " ?\\d+)"
              + NUMBERED);

  private final Table table;
  private final List<Integer> channels = new ArrayList<>();
  private final @Nullable TimeAxis axis;
  private final RowOrder order;
  private final double rate;

  /** {@code conditionColumn} is the index of the column that tells the sides apart, or −1. */
  public Recording(Table table, Choice choice, int conditionColumn, Remarks remarks) {
    this.table = table;
    BitSet breaks = (BitSet) table.breaks().clone();
    BitSet taken = new BitSet();
    if (conditionColumn >= 0) {
      taken.set(conditionColumn);
      markChanges(conditionColumn, breaks);
    }
    BitSet requested = new BitSet();
    choice.channels().stream()
        .mapToInt(new Names(table.names())::indexOf)
        .filter(c -> c >= 0)
        .forEach(requested::set);
    for (int c : trialColumns(choice, taken, requested)) {
      taken.set(c);
      markChanges(c, breaks);
      remarks.note(
          table.file(),
          "column %s marks trials: each change of it starts a segment.",
          table.handle(c));
    }
    Table.Sampling sampling = table.sampling();
    if (sampling != null) {
      axis = new TimeAxis("the records", sampling.seconds(), TimeAxis.Scale.SECONDS);
      order = RowOrder.asInFile(table.rows(), breaks, 1 / sampling.rate());
    } else {
      BitSet spokenFor = (BitSet) taken.clone();
      requested.stream()
          .filter(c -> table.columns().get(c).kind() == Column.Kind.NUMBER)
          .forEach(spokenFor::set);
      TimeColumns times = new TimeColumns(table, choice, spokenFor, remarks);
      taken.or(times.columns());
      noteUnfitted(times.columns(), "a time or an index", remarks);
      axis = times.axis();
      order =
          axis == null
              ? RowOrder.asInFile(table.rows(), breaks, Double.NaN)
              : RowOrder.byTime(table, axis, breaks, remarks);
    }
    rate = sampling != null ? sampling.rate() : choice.rate();
    findChannels(taken, requested, remarks);
  }

  public Table table() {
    return table;
  }

  /** The indices of the columns that may be fitted. */
  List<Integer> channels() {
    return channels;
  }

  @Nullable TimeAxis axis() {
    return axis;
  }

  /** Rows per second; NaN if unknown. */
  double rate() {
    return rate;
  }

  RowOrder order() {
    return order;
  }

  private List<Integer> trialColumns(Choice choice, BitSet taken, BitSet requested) {
    String stated = choice.trialColumn();
    if (stated != null) {
      return stated.equals(Choice.NONE) ? List.of() : List.of(table.column(stated, "--trial"));
    }
    List<Integer> found = new ArrayList<>();
    for (int c = 0; c < table.columns().size() && table.sampling() == null; c++) {
      if (!taken.get(c) && !requested.get(c) && isCalled(TRIAL_NAME, c) && staysPut(c)) {
        found.add(c);
      }
    }
    return found;
  }

  private void findChannels(BitSet taken, BitSet requested, Remarks remarks) {
    BitSet labels = new BitSet();
    for (int c = taken.nextClearBit(0); c < table.columns().size(); c = taken.nextClearBit(c + 1)) {
      Column column = table.columns().get(c);
      boolean text = column.kind() == Column.Kind.LABEL && column.fault() == null;
      boolean codes =
          (isCalled(CODE_NAME, c) || isCalled(TRIAL_NAME, c))
              && (column.fault() != null || staysPut(c));
      if ((text || codes) && !requested.get(c)) {
        labels.set(c);
      } else if (column.kind() != Column.Kind.PADDING) {
        channels.add(c);
      }
    }
    noteUnfitted(labels, "labels or codes", remarks);
  }

  private boolean isCalled(Pattern pattern, int column) {
    return pattern.matcher(Names.key(table.columns().get(column).name())).matches();
  }

  /** Whether a column keeps its value from most rows to the next, or is mostly empty. */
  private boolean staysPut(int column) {
    double[] values = table.columns().get(column).values();
    int changes = 0;
    for (int row = 1; row < Math.min(values.length, table.rows()); row++) {
      changes += Double.compare(values[row], values[row - 1]) == 0 ? 0 : 1;
    }
    return changes <= table.rows() / 2;
  }

  private void markChanges(int index, BitSet breaks) {
    Column column = table.columns().get(index);
    if (column.fault() != null) {
      throw Phrases.invalid(table.file(), "%s.", column.fault());
    }
    double[] values = column.values();
    for (int row = 1; row < table.rows(); row++) {
      if (Double.compare(values[row], values[row - 1]) != 0
          && (Double.isNaN(values[row] + values[row - 1])
              || !Names.key(column.text(values[row]))
                  .equals(Names.key(column.text(values[row - 1]))))) {
        breaks.set(row);
      }
    }
  }

  private void noteUnfitted(BitSet columns, String content, Remarks remarks) {
    String handles = Phrases.list(columns.stream().mapToObj(table::handle).toList(), 8);
    if (columns.cardinality() == 1) {
      remarks.note(table.file(), "column %s holds %s, and was not fitted.", handles, content);
    } else if (!columns.isEmpty()) {
      remarks.note(table.file(), "columns %s hold %s, and were not fitted.", handles, content);
    }
  }
}
