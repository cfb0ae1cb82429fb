package org.diffgranger.io.internal.cohort;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.diffgranger.CohortResult;
import org.diffgranger.Warning;

/**
 * All that is written about a cohort.
 *
 * @param table the path of its table; empty if it had none
 * @param dataWarnings those that reading gave
 * @param testWarnings those of the result, in the wording that is shown
 */
public record CohortRun(
    CohortResult result,
    String table,
    List<String> notes,
    List<Warning> dataWarnings,
    List<Warning> testWarnings,
    List<String> command,
    OptionalDouble seconds) {

  public static CohortRun of(
      CohortResult result, String table, List<String> notes, List<Warning> dataWarnings) {
    return new CohortRun(
        result, table, notes, dataWarnings, result.warnings(), List.of(), OptionalDouble.empty());
  }

  public List<Warning> warnings() {
    return Stream.concat(dataWarnings.stream(), testWarnings.stream()).toList();
  }

  public CohortRun withCommand(List<String> words, OptionalDouble time) {
    return new CohortRun(
        result, table, notes, dataWarnings, testWarnings, List.copyOf(words), time);
  }

  public CohortRun withNotes(List<String> facts) {
    return new CohortRun(
        result, table, List.copyOf(facts), dataWarnings, testWarnings, command, seconds);
  }

  public CohortRun withWarningsReworded(UnaryOperator<Warning> wording) {
    return new CohortRun(
        result,
        table,
        notes,
        dataWarnings.stream().map(wording).toList(),
        testWarnings.stream().map(wording).toList(),
        command,
        seconds);
  }
}
