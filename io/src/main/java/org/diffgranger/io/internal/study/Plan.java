package org.diffgranger.io.internal.study;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the user has said about a study. A copy is changed only before anyone else can see it. */
public final class Plan {
  public final Path source;
  public @Nullable String by;
  public @Nullable String within;
  public @Nullable String condition;
  public List<String> labels = List.of();
  public List<Filter> filters = List.of();
  public List<String> covariates = List.of();
  public List<String> categorical = List.of();
  public boolean commonChannels;

  public Plan(Path source) {
    this.source = source;
  }

  public Plan copy() {
    Plan copy = new Plan(source);
    copy.by = by;
    copy.within = within;
    copy.condition = condition;
    copy.labels = labels;
    copy.filters = filters;
    copy.covariates = covariates;
    copy.categorical = categorical;
    copy.commonChannels = commonChannels;
    return copy;
  }

  /** Every column that is named. */
  List<String> columns() {
    return Stream.of(
            Stream.of(by, within, condition).filter(Objects::nonNull),
            filters.stream().map(Filter::column),
            covariates.stream(),
            categorical.stream())
        .flatMap(names -> names)
        .toList();
  }
}
