package org.diffgranger.io;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.diffgranger.Advice;
import org.diffgranger.DataChecks;
import org.diffgranger.Fit;
import org.diffgranger.Series;
import org.diffgranger.Warning;
import org.diffgranger.io.internal.select.Excerpt;
import org.diffgranger.io.internal.table.Remarks;
import org.jspecify.annotations.Nullable;

/** Two series that are ready to be fitted, and what was noticed while they were read. */
public final class Comparison {
  private static final Set<String> ARTEFACTS = Set.of("flat-padding", "flat-channel", "spikes");

  private final Series first;
  private final Series second;
  private final List<Input> inputs;
  private final List<DataChecks.Origin> origins;
  private final Remarks remarks;

  /** What was found before resampling, whose filter smears an artefact; null without resampling. */
  private final @Nullable List<Warning> artefacts;

  private @Nullable DataChecks checks;

  Comparison(List<Excerpt> sides, List<Excerpt> beforeResampling, Remarks remarks) {
    this.first = sides.get(0).series();
    this.second = sides.get(1).series();
    this.inputs = sides.stream().map(Comparison::input).toList();
    this.origins = sides.stream().map(Comparison::origin).toList();
    this.remarks = remarks;
    this.artefacts = beforeResampling.isEmpty() ? null : artefactsIn(beforeResampling);
  }

  /** {@return the first series, with named channels} */
  public Series first() {
    return first;
  }

  /** {@return the second series, with the channels of the first in the same order} */
  public Series second() {
    return second;
  }

  /** {@return where the first series came from} */
  public Input firstInput() {
    return inputs.get(0);
  }

  /** {@return where the second series came from} */
  public Input secondInput() {
    return inputs.get(1);
  }

  /** {@return neutral facts about how the files were read, such as which column held the time} */
  public List<String> notes() {
    return remarks.notes();
  }

  /**
   * Gives the notes in the terms of another interface.
   *
   * @param wording gives the sentence for a setting that would overrule a guess
   * @return the {@link #notes()}, with those sentences in place of each {@link Advice#sentence()}
   */
  public List<String> notes(Function<Advice, String> wording) {
    return remarks.notes(wording).stream().map(String::stripTrailing).toList();
  }

  /**
   * Looks for faults in the data. Most checks run on the first call, and their result is kept.
   *
   * @return what was found while reading and by the checks, each with its place and its remedy
   */
  public List<Warning> warnings() {
    Stream<Warning> found = checks().warnings().stream();
    if (artefacts != null) {
      found = Stream.concat(found.filter(w -> !ARTEFACTS.contains(w.code())), artefacts.stream());
    }
    return Stream.concat(remarks.warnings().stream(), found).toList();
  }

  /**
   * Runs the checks that need a fit: whether it has enough lags, and whether its change is sparse.
   *
   * @param fit a fit of {@link #first()} against {@link #second()}
   * @return further warnings, which are not among {@link #warnings()}
   */
  public List<Warning> checkFit(Fit fit) {
    return checks().forFit(fit);
  }

  private synchronized DataChecks checks() {
    if (checks == null) {
      checks = DataChecks.of(List.of(first, second), origins);
    }
    return checks;
  }

  private static List<Warning> artefactsIn(List<Excerpt> sides) {
    List<Series> series = sides.stream().map(Excerpt::series).toList();
    return DataChecks.of(series, sides.stream().map(Comparison::origin).toList())
        .warnings()
        .stream()
        .filter(warning -> ARTEFACTS.contains(warning.code()))
        .toList();
  }

  private static DataChecks.Origin origin(Excerpt side) {
    int[] fileRows = side.fileRows();
    return new DataChecks.Origin(side.where(), side.file(), row -> fileRows[row]);
  }

  private static Input input(Excerpt side) {
    return new Input(
        side.label(),
        side.file(),
        side.description(),
        side.series().rows(),
        side.series().segmentLengths().length);
  }
}
