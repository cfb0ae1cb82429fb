package org.diffgranger.io.internal.summary;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.diffgranger.CohortResult;
import org.diffgranger.Fit;
import org.diffgranger.Warning;
import org.diffgranger.io.CohortData;
import org.diffgranger.io.Comparison;
import org.diffgranger.io.Input;

/** All that is written beside a result of any kind. Each {@code with…} returns a changed copy. */
public final class Provenance {
  private List<Input> inputs = List.of();
  private String table = "";
  private List<Path> files = List.of();
  private List<String> names = List.of();
  private List<String> notes = List.of();
  private List<Warning> dataWarnings = List.of();
  private List<Warning> resultWarnings;
  private List<String> command = List.of();
  private OptionalDouble readSeconds = OptionalDouble.empty();
  private OptionalDouble seconds = OptionalDouble.empty();

  /** Starts from a result's own warnings, and knows nothing else. */
  public Provenance(List<Warning> resultWarnings) {
    this.resultWarnings = List.copyOf(resultWarnings);
  }

  /** Runs the checks on the data, unless they have run. */
  public static Provenance of(Comparison data, Fit fit) {
    return new Provenance(fit.warnings())
        .withInputs(List.of(data.firstInput(), data.secondInput()))
        .withNotes(data.notes())
        .withDataWarnings(joined(data.warnings(), data.checkFit(fit)));
  }

  public static Provenance of(CohortData data, CohortResult result) {
    return new Provenance(result.warnings())
        .withTable(data.files().get(0).toString(), data.files())
        .withNotes(data.notes())
        .withDataWarnings(data.warnings());
  }

  public Provenance withInputs(List<Input> sides) {
    return with(copy -> copy.inputs = List.copyOf(sides));
  }

  /** A cohort's table, and every file that was read. */
  public Provenance withTable(String path, List<Path> read) {
    Provenance changed = with(copy -> copy.table = path);
    changed.files = List.copyOf(read);
    return changed;
  }

  /** Two names for the sides in place of their labels, or none. */
  public Provenance withNames(List<String> sides) {
    Provenance changed = with(copy -> copy.names = List.copyOf(sides));
    if (sides.size() == 2 && inputs.size() == 2) {
      changed.inputs = List.of(named(0, sides), named(1, sides));
    }
    return changed;
  }

  public Provenance withNotes(List<String> facts) {
    return with(copy -> copy.notes = List.copyOf(facts));
  }

  public Provenance withDataWarnings(List<Warning> warnings) {
    return with(copy -> copy.dataWarnings = List.copyOf(warnings));
  }

  public Provenance withWarningsReworded(UnaryOperator<Warning> wording) {
    Provenance changed = withDataWarnings(dataWarnings.stream().map(wording).toList());
    changed.resultWarnings = resultWarnings.stream().map(wording).toList();
    return changed;
  }

  public Provenance withCommand(List<String> words) {
    return with(copy -> copy.command = List.copyOf(words));
  }

  /** The time of the work, which includes the reading unless that is given too. */
  public Provenance withSeconds(OptionalDouble reading, OptionalDouble work) {
    Provenance changed = with(copy -> copy.readSeconds = reading);
    changed.seconds = work;
    return changed;
  }

  /** Where the rows came from; empty for a cohort, and if it is not known. */
  public List<Input> inputs() {
    return inputs;
  }

  /** The path of a cohort's table; empty if there is none. */
  public String table() {
    return table;
  }

  /** What a result must not overwrite. */
  public List<Path> files() {
    List<Path> all = new ArrayList<>(files);
    for (Input input : inputs) {
      try {
        all.add(Path.of(input.file()));
      } catch (InvalidPathException e) {
        // A path recorded on another system names no file here.
      }
    }
    return all;
  }

  public List<String> names() {
    return names;
  }

  /** Those about the data, then the result's. A stored result holds the latter in both places. */
  public List<String> notes() {
    Stream<String> told = resultWarnings.stream().filter(Provenance::isNote).map(Warning::message);
    return Stream.concat(notes.stream(), told.filter(note -> !notes.contains(note))).toList();
  }

  public List<Warning> dataWarnings() {
    return dataWarnings;
  }

  /** The result's own, in the wording that is shown. */
  public List<Warning> resultWarnings() {
    return resultWarnings;
  }

  /** Those about the data, then the result's, without those that are only {@link #notes}. */
  public List<Warning> warnings() {
    return joined(dataWarnings, resultWarnings.stream().filter(each -> !isNote(each)).toList());
  }

  public List<String> command() {
    return command;
  }

  public OptionalDouble readSeconds() {
    return readSeconds;
  }

  public OptionalDouble seconds() {
    return seconds;
  }

  /** What a fit's stored result keeps of this, for comparing two. */
  public List<Object> parts() {
    return List.of(inputs, notes(), dataWarnings, resultWarnings, command, readSeconds, seconds);
  }

  private Input named(int side, List<String> sides) {
    Input it = inputs.get(side);
    return new Input(sides.get(side), it.file(), it.selection(), it.rows(), it.segments());
  }

  private Provenance with(Consumer<Provenance> change) {
    Provenance copy = new Provenance(resultWarnings);
    copy.inputs = inputs;
    copy.table = table;
    copy.files = files;
    copy.names = names;
    copy.notes = notes;
    copy.dataWarnings = dataWarnings;
    copy.command = command;
    copy.readSeconds = readSeconds;
    copy.seconds = seconds;
    change.accept(copy);
    return copy;
  }

  private static boolean isNote(Warning warning) {
    return warning.code().equals("evoked-removed");
  }

  private static List<Warning> joined(List<Warning> first, List<Warning> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
