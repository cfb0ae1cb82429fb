package org.diffgranger.bench.suite;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.diffgranger.InvalidInputException;
import org.diffgranger.bench.Pair;
import org.diffgranger.io.Recordings;
import org.diffgranger.simulations.eeg.SeizureRecording;
import org.diffgranger.simulations.errorcontrol.Recording;
import org.diffgranger.simulations.run.DataFolders;
import org.diffgranger.simulations.run.DataSet;

/** The real recordings that a run was given. They are read first, so that bad input stops it. */
record RealData(
    DataFolders folders, Optional<Pair> seizure, Optional<Pair> eyes, Optional<Pair> fmri) {
  static RealData read(DataFolders folders) {
    folders.of(DataSet.ARITHMETIC);
    return new RealData(
        folders,
        folders
            .of(DataSet.SEIZURE)
            .map(SeizureRecording::read)
            .map(
                eeg ->
                    Pair.recorded(
                        eeg.before(SeizureRecording.SCALP), eeg.after(SeizureRecording.SCALP))),
        folders
            .of(DataSet.EYES)
            .map(Recording::eyes)
            .map(eeg -> Pair.recorded(eeg.rest(), eeg.other())),
        folders.of(DataSet.ADHD).map(RealData::firstTwoScans));
  }

  private static Pair firstTwoScans(Path folder) {
    try (Stream<Path> files = Files.list(folder)) {
      List<Path> scans =
          files
              .filter(file -> String.valueOf(file.getFileName()).matches("sub-.*\\.csv"))
              .sorted()
              .toList();
      if (scans.size() < 2) {
        throw new InvalidInputException(folder + " holds fewer than two scans named sub-*.csv.");
      }
      Recordings reader = Recordings.loader().transposed(true);
      return Pair.recorded(reader.read(scans.get(0)), reader.read(scans.get(1)));
    } catch (IOException e) {
      throw new InvalidInputException("Cannot read " + folder + ": " + e, e);
    }
  }
}
