package org.diffgranger.io.internal.select;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.table.Remarks;
import org.jspecify.annotations.Nullable;

/** Turns the stretches that markers label, or the windows around them, into rows. */
final class Stretches {
  private Stretches() {}

  /**
   * What one marker labels, in positions: the rows counted in time order.
   *
   * @param start that of the marker
   * @param end the first after it
   */
  record Stretch(int start, int end) {}

  /** The rows of stretches that are in time order. Those that overlap become one segment. */
  static Selection select(
      Recording recording,
      String label,
      String description,
      List<Stretch> stretches,
      @Nullable Window window,
      Remarks remarks) {
    RowOrder order = recording.order();
    int[] rows = order.rows();
    // Where whole trials are labelled, time counts from their own zero.
    boolean wholeTrials =
        stretches.stream().allMatch(one -> recording.trials().startsAt(rows[one.start]));
    Selection selection =
        new Selection(
            recording,
            label,
            description,
            new BitSet(),
            new BitSet(),
            wholeTrials && !stretches.isEmpty() ? null : new int[recording.table().rows()]);
    int[] times = selection.trialTimes();
    int[] segments = order.starts().stream().toArray();
    int clipped = 0;
    int covered = 0;
    for (Stretch stretch : stretches) {
      long from = stretch.start;
      long to = stretch.end;
      if (window != null && times != null) {
        int found = Arrays.binarySearch(segments, stretch.start);
        int next = found >= 0 ? found + 1 : -found - 1;
        long first = stretch.start + window.first(hertz(recording));
        long end = stretch.start + window.end(hertz(recording));
        from = Math.max(first, next > 0 ? segments[next - 1] : 0);
        to = Math.min(end, next < segments.length ? segments[next] : rows.length);
        clipped += from > first || to < end ? 1 : 0;
      }
      if (from >= to) {
        continue;
      }
      if (from >= covered) {
        selection.starts().set(rows[(int) from]);
      } else if (window != null) {
        remarks.warn(
            "overlap",
            selection.where(),
            "the windows overlap. They were joined, so that each row counts once.");
      }
      for (int position = (int) Math.max(from, covered); position < to; position++) {
        selection.rows().set(rows[position]);
        if (times != null) {
          times[rows[position]] = position - stretch.start;
        }
      }
      covered = (int) Math.max(covered, to);
    }
    if (clipped > 0) {
      remarks.note(
          selection.where(),
          "%d of %s reach past an end or a gap of the recording, and were cut there.",
          clipped,
          Phrases.count(stretches.size(), "window"));
    }
    return selection;
  }

  /** Cuts a selection that no markers have chosen: in each trial, or else around every marker. */
  static Selection within(Selection selection, @Nullable Window window, Remarks remarks) {
    if (window == null || selection.trialTimes() != null) {
      return selection;
    }
    Recording recording = selection.recording();
    if (!recording.trials().isEmpty()) {
      BitSet rows = recording.trials().within(window, hertz(recording), remarks);
      rows.and(selection.rows());
      return new Selection(
          recording, selection.label(), selection.description(), rows, selection.starts(), null);
    }
    Markers markers = recording.markers();
    List<Stretch> points =
        markers.labels().stream()
            .filter(marker -> markers.isRecorded(marker.onset()))
            .map(marker -> markers.position(marker.onset()))
            .map(position -> new Stretch(position, position))
            .toList();
    if (points.isEmpty()) {
      throw Phrases.invalid(
          recording.table().file(),
          "it has neither trials nor markers from which a window could count.");
    }
    Selection around =
        select(recording, selection.label(), selection.description(), points, window, remarks);
    around.rows().and(selection.rows());
    return around;
  }

  private static double hertz(Recording recording) {
    if (!recording.rate().isKnown()) {
      throw Markers.untimed(recording.table().file());
    }
    return recording.rate().hertz();
  }
}
