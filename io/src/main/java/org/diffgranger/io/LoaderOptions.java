package org.diffgranger.io;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.diffgranger.io.internal.select.Choice;
import org.diffgranger.io.internal.table.ReadOptions;
import org.jspecify.annotations.Nullable;

/** The options of a {@link Recordings}. A copy is changed only before its loader exists. */
final class LoaderOptions {
  List<String> channels = List.of();
  List<String> excluded = List.of();
  List<String> missing = List.of();
  int every = 1;
  Transform transform = Transform.NONE;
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
    copy.transform = transform;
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

  Choice choice() {
    return new Choice(
        channels,
        excluded,
        transposed,
        timeColumn,
        trialColumn,
        skipped,
        rate,
        every,
        resampledRate,
        transform == Transform.LOGDIFF,
        transform != Transform.NONE);
  }

  ReadOptions reading(List<String> conditionColumn) {
    List<String> labelColumns = new ArrayList<>(conditionColumn);
    if (trialColumn != null) {
      labelColumns.add(trialColumn);
    }
    return new ReadOptions(
        encoding,
        decimalMark,
        header,
        dayFirst,
        Boolean.TRUE.equals(transposed),
        missing,
        labelColumns,
        channels,
        excluded,
        variable);
  }
}
