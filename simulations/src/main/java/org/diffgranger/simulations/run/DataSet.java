package org.diffgranger.simulations.run;

/** The public recordings that an experiment can be given. None is part of the project. */
public enum DataSet {
  /** The folder with {@code ch01.inp} to {@code ch21.inp}. */
  SEIZURE("--eeg"),
  /** The folder with {@code S003R01.edf} and {@code S003R02.edf}. */
  EYES("--eyes"),
  /** The folder with {@code subjects.csv} of the EEG during mental arithmetic. */
  ARITHMETIC("--arithmetic"),
  /** The folder with {@code subjects.csv} of the resting fMRI of the CNI 2019 challenge. */
  ADHD("--adhd"),
  /** The folder with {@code macrodata.csv} of statsmodels. */
  MACRO("--macro");

  private final String option;

  DataSet(String option) {
    this.option = option;
  }

  public String option() {
    return option;
  }
}
