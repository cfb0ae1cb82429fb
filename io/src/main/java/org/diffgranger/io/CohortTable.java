package org.diffgranger.io;

import java.nio.file.Path;
import java.util.List;
import org.diffgranger.InvalidInputException;
import org.diffgranger.io.internal.cohort.CohortFiles;
import org.diffgranger.io.internal.cohort.StudyTable;

/**
 * Opens a cohort from delimited text with a row for each recording: {@code file} (relative to the
 * table), {@code subject}, and any other columns.
 *
 * <pre>{@code
 * CohortData data = CohortTable.of(table, "group").covariates(List.of("age")).open(loader);
 * CohortResult result = CohortTests.atRate(0.1).adjust(List.of("age")).run(data.cohort());
 * }</pre>
 *
 * <p>It is immutable: each option returns a new one.
 */
public final class CohortTable {
  private final Path table;
  private final String column;
  private final List<String> labels;
  private final List<String> covariates;
  private final List<String> categorical;

  private CohortTable(
      Path table,
      String column,
      List<String> labels,
      List<String> covariates,
      List<String> categorical) {
    this.table = table;
    this.column = column;
    this.labels = labels;
    this.covariates = List.copyOf(covariates);
    this.categorical = List.copyOf(categorical);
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
    return new CohortTable(table, column, List.of(), List.of(), List.of());
  }

  /**
   * Chooses two of the labels. Rows with any other are left out, with a note.
   *
   * @param first the label of the first side
   * @param second the label of the second side
   * @return a table with this option
   */
  public CohortTable labels(String first, String second) {
    return new CohortTable(table, column, List.of(first, second), covariates, categorical);
  }

  /**
   * Gives each recording its values of some columns. A column is numeric if most of it is numbers.
   *
   * @param columns their names, which become those of the covariates
   * @return a table with this option
   */
  public CohortTable covariates(List<String> columns) {
    return new CohortTable(table, column, labels, columns, categorical);
  }

  /**
   * Takes some of the covariates as categories, even if they are numbers.
   *
   * @param columns such as a site that is coded 1, 2, 3
   * @return a table with this option
   */
  public CohortTable categorical(List<String> columns) {
    return new CohortTable(table, column, labels, covariates, columns);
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
    StudyTable study = StudyTable.read(table, column, labels, covariates, categorical);
    return new CohortData(study, new CohortFiles(study, loader.reader()));
  }
}
