package org.diffgranger.io;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.diffgranger.Advice;
import org.diffgranger.Cohort;
import org.diffgranger.Warning;
import org.diffgranger.io.internal.study.CohortFiles;
import org.diffgranger.io.internal.study.StudyTable;

/** A cohort whose recordings are files, and what was noticed while they were read. */
public final class CohortData {
  private final StudyTable study;
  private final CohortFiles files;

  CohortData(StudyTable study, CohortFiles files) {
    this.study = study;
    this.files = files;
  }

  /** {@return the cohort, whose recordings are read each time that they are needed} */
  public Cohort cohort() {
    return files.cohort();
  }

  /** {@return the table or folder, and then every file that it lists} */
  public List<Path> files() {
    return study.files();
  }

  /** {@return neutral facts about the table, and about the files that have been read so far} */
  public List<String> notes() {
    return notes(Advice::sentence);
  }

  /**
   * Words the notes' advice in the terms of another interface.
   *
   * @param wording gives the sentence for one piece of advice
   * @return the {@link #notes()}, with those sentences in place of each {@link Advice#sentence()}
   */
  public List<String> notes(Function<Advice, String> wording) {
    return Stream.concat(study.remarks().notes(wording).stream(), files.notes(wording).stream())
        .toList();
  }

  /** {@return the faults found in the table, and in the files that have been read so far} */
  public List<Warning> warnings() {
    return Stream.concat(study.remarks().warnings().stream(), files.warnings().stream()).toList();
  }
}
