package org.diffgranger.simulations.run;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.diffgranger.InvalidInputException;
import picocli.CommandLine.Option;

/** The options that say where the public recordings are. */
public final class DataFolders {
  private final Map<DataSet, Path> folders = new EnumMap<>(DataSet.class);

  /**
   * The folder, if its option was given.
   *
   * @throws InvalidInputException if the option names something else
   */
  public Optional<Path> of(DataSet data) {
    Path folder = folders.get(data);
    if (folder != null && !Files.isDirectory(folder)) {
      throw new InvalidInputException(
          folder + " is not a folder. See --help for the one that " + data.option() + " takes.");
    }
    return Optional.ofNullable(folder);
  }

  public boolean has(DataSet data) {
    return folders.containsKey(data);
  }

  @Option(
      names = "--eeg",
      paramLabel = "DIR",
      description = "The seizure EEG: the folder with ch01.inp to ch21.inp.")
  void seizure(Path folder) {
    put(DataSet.SEIZURE, folder);
  }

  @Option(
      names = "--eyes",
      paramLabel = "DIR",
      description = "EEG with eyes open and closed: the folder with S003R01.edf and S003R02.edf.")
  void eyes(Path folder) {
    put(DataSet.EYES, folder);
  }

  @Option(
      names = "--arithmetic",
      paramLabel = "DIR",
      description = "The cohort of EEG during mental arithmetic: the folder with subjects.csv.")
  void arithmetic(Path folder) {
    put(DataSet.ARITHMETIC, folder);
  }

  @Option(
      names = "--adhd",
      paramLabel = "DIR",
      description = "The cohort of resting fMRI: the folder with subjects.csv.")
  void adhd(Path folder) {
    put(DataSet.ADHD, folder);
  }

  @Option(
      names = "--macro",
      paramLabel = "DIR",
      description = "US quarterly series from statsmodels: the folder with macrodata.csv.")
  void macro(Path folder) {
    put(DataSet.MACRO, folder);
  }

  private void put(DataSet data, Path folder) {
    folders.put(data, folder);
  }
}
