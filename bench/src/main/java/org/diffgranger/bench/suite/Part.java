package org.diffgranger.bench.suite;

import java.util.List;
import java.util.function.BiConsumer;

/** A section of the page, which can be measured alone. */
record Part(String name, BiConsumer<Suite, Page> measure) {
  /** In the order of the page. */
  static final List<Part> ALL =
      List.of(
          new Part("recommended", RecommendedCommand::measure),
          new Part("recordings", RecordingFits::measure),
          new Part("large", LargeFits::measure),
          new Part("stage1", PathRace::measure),
          new Part("stage2", ColumnRace::measure),
          new Part("steps", Steps::measure),
          new Part("cohorts", CohortCosts::measure),
          new Part("command-line", CommandLineCosts::measure),
          new Part("scaling", Scaling::measure));

  static List<String> names() {
    return ALL.stream().map(Part::name).toList();
  }
}
