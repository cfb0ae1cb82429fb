package org.diffgranger.io;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.diffgranger.InvalidInputException;
import org.diffgranger.io.internal.study.CohortFiles;
import org.diffgranger.io.internal.study.Filter;
import org.diffgranger.io.internal.study.Plan;
import org.diffgranger.io.internal.study.StudyTable;

/**
 * Opens a cohort from delimited text or a workbook with a row for each recording: {@code file}
 * (relative to the table), {@code subject}, and any other columns. The folder of a BIDS dataset may
 * stand for the table.
 *
 * <pre>{@code
 * CohortData data = CohortTable.of(table, "group").covariates(List.of("age")).open(loader);
 * CohortResult result = CohortTests.atRate(0.1).adjust(List.of("age")).run(data.cohort());
 * }</pre>
 *
 * <p>It is immutable: each option returns a new one.
 */
public final class CohortTable {
  private final Plan plan;

  private CohortTable(Plan plan) {
    this.plan = plan;
  }

  /**
   * Compares the two labels of a column, in their order: numbers by value, and words
   * alphabetically.
   *
   * @param table the list of recordings
   * @param column the one that holds the groups or the states
   * @return the table, not yet read
   */
  public static CohortTable of(Path table, String column) {
    return of(table).with(copy -> copy.by = column);
  }

  /**
   * Takes both sides from inside each file, by a {@link #condition} or by two ranges as {@link
   * #labels}.
   *
   * @param table the list of recordings
   * @return the table, not yet read
   */
  public static CohortTable of(Path table) {
    return new CohortTable(new Plan(table));
  }

  /**
   * Compares the groups in how each person changes between two states.
   *
   * @param column the one that holds the states, which are taken in their order
   * @return a table with this option
   */
  public CohortTable within(String column) {
    return with(copy -> copy.within = column);
  }

  /**
   * Takes each person's two states from inside their files. If there are groups too, they are
   * compared as by {@link #within}.
   *
   * @param column a column of each file, or {@code annotations}
   * @return a table with this option
   */
  public CohortTable condition(String column) {
    return with(copy -> copy.condition = column);
  }

  /**
   * Keeps only some rows, of those that earlier rules keep. A rule that names two groups or two
   * states also orders them.
   *
   * @param rule such as {@code task=rest} or {@code subject!=s01,s07}
   * @return a table with this option
   * @throws InvalidInputException if the rule has neither form
   */
  public CohortTable where(String rule) {
    Filter filter = Filter.parse(rule);
    return with(
        copy -> copy.filters = Stream.concat(plan.filters.stream(), Stream.of(filter)).toList());
  }

  /**
   * Fits only the channels that are usable in every file. Opening then reads each file once.
   *
   * @param common false by default, which refuses files whose channels differ
   * @return a table with this option
   */
  public CohortTable commonChannels(boolean common) {
    return with(copy -> copy.commonChannels = common);
  }

  /**
   * Chooses two of the labels. Rows with any other are left out, with a note.
   *
   * @param first the label of the first side, or several with commas between them
   * @param second the label of the second side
   * @return a table with this option
   */
  public CohortTable labels(String first, String second) {
    return with(copy -> copy.labels = List.of(first, second));
  }

  /**
   * Gives each recording its values of some columns. A column is numeric if most of it is numbers.
   *
   * @param columns their names, which become those of the covariates
   * @return a table with this option
   */
  public CohortTable covariates(List<String> columns) {
    return with(copy -> copy.covariates = List.copyOf(columns));
  }

  /**
   * Takes some of the covariates as categories, even if they are numbers.
   *
   * @param columns such as a site that is coded 1, 2, 3
   * @return a table with this option
   */
  public CohortTable categorical(List<String> columns) {
    return with(copy -> copy.categorical = List.copyOf(columns));
  }

  /**
   * Reads the table. The recordings are read when the cohort is tested, and that is when the
   * problems of single rows and files are reported, all together.
   *
   * @param loader how to read each recording
   * @return the cohort, and what was noticed about it
   * @throws InvalidInputException if the table cannot be read, lacks a column, or does not have the
   *     two labels
   */
  public CohortData open(Recordings loader) {
    StudyTable study = new StudyTable(plan, loader.reader());
    return new CohortData(study, new CohortFiles(study, loader.reader(), plan.commonChannels));
  }

  private CohortTable with(Consumer<Plan> change) {
    Plan copy = plan.copy();
    change.accept(copy);
    return new CohortTable(copy);
  }
}
