package org.diffgranger.io;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.diffgranger.io.internal.load.RecordingReader;
import org.diffgranger.io.internal.select.Choice;
import org.diffgranger.io.internal.select.Window;
import org.diffgranger.io.internal.table.ChannelFilter;
import org.diffgranger.io.internal.table.Held;
import org.diffgranger.io.internal.table.Holdings;
import org.diffgranger.io.internal.table.ReadOptions;
import org.jspecify.annotations.Nullable;

/** The options of a {@link Recordings}. A copy is changed only before its loader exists. */
final class LoaderOptions {
  List<String> channels = List.of();
  List<String> excluded = List.of();
  List<String> missing = List.of();
  List<String> types = List.of();
  List<String> ignoredMarkers = List.of();
  List<String> axes = List.of();
  List<Path> events = List.of();
  Map<Path, Held> held = Holdings.current();
  Map<String, Choice.Change> changes = Map.of();
  boolean keepBad;
  int every = 1;
  @Nullable Window window;
  double rate = Double.NaN;
  double resampledRate = Double.NaN;
  @Nullable String variable;
  @Nullable String skipped;
  @Nullable String timeColumn;
  @Nullable String trialColumn;
  @Nullable Boolean transposed;
  @Nullable Boolean header;
  @Nullable Boolean dayFirst;
  @Nullable Character decimalMark;
  @Nullable Charset encoding;

  LoaderOptions copy() {
    LoaderOptions copy = new LoaderOptions();
    copy.channels = channels;
    copy.excluded = excluded;
    copy.missing = missing;
    copy.every = every;
    copy.types = types;
    copy.ignoredMarkers = ignoredMarkers;
    copy.axes = axes;
    copy.events = events;
    copy.held = held;
    copy.changes = changes;
    copy.keepBad = keepBad;
    copy.window = window;
    copy.transposed = transposed;
    copy.rate = rate;
    copy.resampledRate = resampledRate;
    copy.variable = variable;
    copy.skipped = skipped;
    copy.timeColumn = timeColumn;
    copy.trialColumn = trialColumn;
    copy.header = header;
    copy.dayFirst = dayFirst;
    copy.decimalMark = decimalMark;
    copy.encoding = encoding;
    return copy;
  }

  RecordingReader reader() {
    ChannelFilter filter = new ChannelFilter(keepBad, types);
    // For a table, the order of two axes says what transposing does.
    Boolean turned = axes.size() == 2 ? Boolean.valueOf(axes.get(1).equals("time")) : transposed;
    return new RecordingReader(
        new ReadOptions(
            encoding,
            decimalMark,
            header,
            dayFirst,
            Boolean.TRUE.equals(turned),
            missing,
            trialColumn == null ? List.of() : List.of(trialColumn),
            channels,
            excluded,
            variable,
            Boolean.FALSE.equals(turned),
            axes,
            filter,
            every == 1 ? resampledRate : Double.NaN),
        new Choice(
            channels,
            excluded,
            filter,
            turned,
            axes.size() == 3,
            timeColumn,
            trialColumn,
            skipped,
            window,
            ignoredMarkers,
            rate,
            every,
            resampledRate,
            changes),
        events,
        held);
  }
}
