package org.diffgranger.io.internal.select;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.diffgranger.io.internal.table.Column;
import org.diffgranger.io.internal.table.Names;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.table.Remarks;
import org.diffgranger.io.internal.table.Table;
import org.jspecify.annotations.Nullable;

/** A table whose columns have been given their roles, and whose rows have been put in order. */
public final class Recording {
  private static final String NUMBERED = "s?(?:[ _.]?(?:id|index|no|nr|num|number))?";
  private static final String PERSON = "subject|subj|participant|patient|person|animal";
  private static final Pattern SUBJECT_NAME = Pattern.compile("(?:" + PERSON + ")" + NUMBERED);
  private static final Pattern TRIAL_NAME =
      Pattern.compile("(?:trial|epoch|segment|run|block|session|" + PERSON + ")" + NUMBERED);
  private static final Pattern RUN_NAME =
      Pattern.compile("(?:segment|run|block|session|" + PERSON + ")" + NUMBERED);
  private static final Pattern CODE_NAME =
      Pattern.compile(
          "(?:condition|class|label|state|group|marker|comment|note|remark|annotation|event|trigger"
              + "|status|stim|sti ?\\d+|interpolated|battery)"
              + NUMBERED
              + "(?:[ _.]?(?:channel|value|code|type))?");
  private static final Pattern PLACEHOLDER_NAME =
      Pattern.compile("[-.]+|not[ _]used|unused|reserved|dummy|placeholder");

  private final Table table;
  private final List<Integer> channels = new ArrayList<>();
  private final List<Integer> subjectColumns = new ArrayList<>();
  private final @Nullable TimeAxis axis;
  private final RowOrder order;
  private final Rate rate;
  private final boolean mayBeTransposed;
  private final Markers markers;
  private final Trials trials;

  /** The rows of the file that start a run or a trial. */
  private final BitSet runStarts;

  /**
   * {@code conditionColumn} is the index of the column that tells the sides apart, or −1. {@code
   * sides} are the labels that are asked for.
   */
  public Recording(
      Table table, Choice choice, int conditionColumn, List<String> sides, Remarks remarks) {
    this.table = table;
    Table.Sampling sampling = table.sampling();
    if ((sampling == null || !table.named())
        && !(choice.trialAxesGiven() && !table.description().trials().isEmpty())
        && (choice.transposed() == null || choice.channels().isEmpty())) {
      TableOrientation.check(table, choice.transposed(), remarks);
    }
    mayBeTransposed =
        choice.transposed() == null && !table.named() && table.columns().size() > table.rows();
    Names names = new Names(table.names());
    BitSet requested = new BitSet();
    names.rejoined(choice.channels()).stream()
        .mapToInt(names::indexOf)
        .filter(c -> c >= 0)
        .forEach(requested::set);
    BitSet dividers = dividers(choice, conditionColumn, requested, remarks);
    BitSet taken = (BitSet) dividers.clone();
    TimeColumns times = new TimeColumns(table, choice, notTimes(dividers, requested), remarks);
    taken.or(times.columns());
    noteUnfitted(times.columns(), "a time or an index", remarks);
    TimeAxis found =
        sampling != null
            ? new TimeAxis("the records", sampling.seconds(), TimeAxis.Scale.SECONDS)
            : times.axis();
    BitSet events = eventRows(findChannels(taken, requested, remarks), remarks);

    runStarts = (BitSet) table.breaks().clone();
    BitSet breaks = new BitSet();
    BitSet trialStarts = new BitSet();
    for (int c : dividers.stream().toArray()) {
      BitSet changes = changes(c, events);
      if (c != conditionColumn) {
        runStarts.or(changes);
        trialStarts.or(isCalled(RUN_NAME, c) ? new BitSet() : changes);
      } else if (choice.window() == null) {
        breaks.or(changes);
      }
    }
    breaks.or(runStarts);
    trialStarts.or(trialStarts.isEmpty() ? trialStarts : runStarts);
    if (found != null && found.scale() != TimeAxis.Scale.COUNT) {
      markLosses(times.losses(), breaks, remarks);
    }
    RowOrder rows =
        found == null || sampling != null
            ? RowOrder.asInFile(
                table.rows(), events, breaks, sampling != null ? 1 / sampling.rate() : Double.NaN)
            : RowOrder.byTime(table, found, events, breaks, remarks);
    rate = Rate.of(table, found, rows, choice.rate(), remarks);
    boolean timedByRate =
        rate.isKnown() && (found == null || found.scale() == TimeAxis.Scale.COUNT);
    order = timedByRate ? new RowOrder(rows.rows(), rows.starts(), 1 / rate.hertz(), 0) : rows;
    axis = timedByRate ? TimeAxis.atRate(rows.rows(), table.rows(), rate.hertz()) : found;
    markers = new Markers(table, order, axis, sides, choice);
    for (int position : markers.boundaries().toArray()) {
      order.starts().set(position);
      runStarts.set(Math.max(order.rows()[position], order.rows()[position - 1]));
      remarks.note(table.file(), "a segment starts at each boundary that it marks.");
    }
    trials = new Trials(table, trialStarts, order, axis);
  }

  Markers markers() {
    return markers;
  }

  Trials trials() {
    return trials;
  }

  /** Whether a row and one that is used after it belong to different runs or trials. */
  boolean partsRuns(int row, int later) {
    int start = runStarts.nextSetBit(Math.min(row, later) + 1);
    return (start >= 0 && start <= Math.max(row, later))
        || (axis != null && axis.times()[later] < axis.times()[row]);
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

  /** The columns that name people, other than the condition. */
  List<Integer> subjectColumns() {
    return subjectColumns;
  }

  /** Whether it has more columns than rows, and nothing says that the columns are channels. */
  boolean mayBeTransposed() {
    return mayBeTransposed;
  }

  Rate rate() {
    return rate;
  }

  RowOrder order() {
    return order;
  }

  /** The columns whose every change starts a segment: the condition, and those of trials. */
  private BitSet dividers(Choice choice, int conditionColumn, BitSet requested, Remarks remarks) {
    BitSet dividers = new BitSet();
    if (conditionColumn >= 0) {
      dividers.set(conditionColumn);
    }
    for (int c = 0; c < table.columns().size(); c++) {
      if (c != conditionColumn && !requested.get(c) && isCalled(SUBJECT_NAME, c) && staysPut(c)) {
        subjectColumns.add(c);
      }
    }
    for (int c : trialColumns(choice, dividers, requested)) {
      dividers.set(c);
      remarks.note(
          table.file(),
          "column %s marks trials: each change of it starts a segment.",
          table.handle(c));
    }
    return dividers;
  }

  /** Where a format times its rows, a signal with a name of its own is no clock, even a ramp. */
  private BitSet notTimes(BitSet dividers, BitSet requested) {
    BitSet others = (BitSet) dividers.clone();
    for (int c = 0; c < table.columns().size(); c++) {
      Column column = table.columns().get(c);
      String name = TimeNames.plain(column.name());
      boolean signal =
          table.sampling() != null && !TimeNames.isCount(name) && !TimeNames.mentionsClock(name);
      // Looking at every unnamed signal of a binary recording would read the whole file.
      if (signal
          || (name.isEmpty() && column.stored() != null)
          || !column.covers(table.rows())
          || (requested.get(c) && column.kind() == Column.Kind.NUMBER)) {
        others.set(c);
      }
    }
    return others;
  }

  private List<Integer> trialColumns(Choice choice, BitSet taken, BitSet requested) {
    String stated = choice.trialColumn();
    if (stated != null) {
      return stated.equals(Choice.NONE) ? List.of() : List.of(table.column(stated, "the trials"));
    }
    List<Integer> found = new ArrayList<>();
    for (int c = 0; c < table.columns().size() && table.sampling() == null; c++) {
      if (!taken.get(c) && !requested.get(c) && isCalled(TRIAL_NAME, c) && staysPut(c)) {
        found.add(c);
      }
    }
    return found;
  }

  /** Returns the columns of labels and codes. */
  private BitSet findChannels(BitSet taken, BitSet requested, Remarks remarks) {
    BitSet labels = new BitSet();
    BitSet placeholders = new BitSet();
    for (int c = taken.nextClearBit(0); c < table.columns().size(); c = taken.nextClearBit(c + 1)) {
      Column column = table.columns().get(c);
      boolean text = column.kind() == Column.Kind.LABEL && column.fault() == null;
      boolean codes =
          (isCalled(CODE_NAME, c) || isCalled(TRIAL_NAME, c))
              && (column.fault() != null || staysPut(c));
      if ((text || codes) && !requested.get(c)) {
        labels.set(c);
      } else if (column.kind() != Column.Kind.PADDING) {
        if (isCalled(PLACEHOLDER_NAME, c) && !requested.get(c)) {
          placeholders.set(c);
        } else {
          channels.add(c);
        }
      }
    }
    noteUnfitted(labels, "labels or codes", remarks);
    noteUnfitted(placeholders, "a place and nothing more", remarks);
    return labels;
  }

  /**
   * The rows that only log an event between two samples. They have no value in any channel, but one
   * in a column of labels that most samples leave empty.
   */
  private BitSet eventRows(BitSet labels, Remarks remarks) {
    BitSet events = new BitSet();
    if (labels.isEmpty() || channels.isEmpty() || table.sampling() != null) {
      return events;
    }
    BitSet empty = new BitSet();
    empty.set(0, table.rows());
    for (int c : channels) {
      double[] values = table.columns().get(c).values();
      for (int row = empty.nextSetBit(0); row >= 0; row = empty.nextSetBit(row + 1)) {
        empty.set(row, row >= values.length || Double.isNaN(values[row]));
      }
    }
    for (int c = labels.nextSetBit(0); c >= 0 && !empty.isEmpty(); c = labels.nextSetBit(c + 1)) {
      double[] values = table.columns().get(c).values();
      BitSet labelled = new BitSet();
      IntStream.range(0, Math.min(values.length, table.rows()))
          .filter(r -> !Double.isNaN(values[r]))
          .forEach(labelled::set);
      int all = labelled.cardinality();
      labelled.and(empty);
      if (2 * (all - labelled.cardinality()) < table.rows() - empty.cardinality()) {
        events.or(labelled);
      }
    }
    if (!events.isEmpty()) {
      remarks.note(
          table.file(),
          "passed over %s with an event and no values: %s.",
          Phrases.count(events.cardinality(), "row"),
          Phrases.list(Phrases.ranges(events), 4));
    }
    return events;
  }

  private void markLosses(BitSet losses, BitSet breaks, Remarks remarks) {
    losses.andNot(breaks);
    if (!losses.isEmpty()) {
      remarks.note(
          table.file(), "a counter skips at %s. Each skip starts a segment.", Phrases.rows(losses));
      breaks.or(losses);
    }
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

  private BitSet changes(int index, BitSet events) {
    BitSet breaks = new BitSet();
    Column column = table.columns().get(index);
    if (column.fault() != null) {
      throw Phrases.invalid(table.file(), column.remedies(), "%s.", column.fault());
    }
    double[] values = column.values();
    int last = events.nextClearBit(0);
    for (int row = last; row < table.rows(); row = events.nextClearBit(row + 1)) {
      if (Double.compare(values[row], values[last]) != 0
          && (Double.isNaN(values[row] + values[last])
              || !Names.key(column.text(values[row]))
                  .equals(Names.key(column.text(values[last]))))) {
        breaks.set(row);
      }
      last = row;
    }
    return breaks;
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
