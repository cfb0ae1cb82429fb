package org.diffgranger.simulations;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.diffgranger.simulations.cohort.CohortNoise;
import org.diffgranger.simulations.cohort.CohortStudies;
import org.diffgranger.simulations.eeg.EegAnalysis;
import org.diffgranger.simulations.eeg.SeizureRecording;
import org.diffgranger.simulations.errorcontrol.BandFindings;
import org.diffgranger.simulations.errorcontrol.Constants;
import org.diffgranger.simulations.errorcontrol.ErrorControl;
import org.diffgranger.simulations.errorcontrol.LagOrders;
import org.diffgranger.simulations.errorcontrol.RealNulls;
import org.diffgranger.simulations.errorcontrol.Recording;
import org.diffgranger.simulations.errorcontrol.SourceLocation;
import org.diffgranger.simulations.filtered.FilteredData;
import org.diffgranger.simulations.noise.NoiseOrCoupling;
import org.diffgranger.simulations.paper.ConditionsTable;
import org.diffgranger.simulations.paper.SimulationOne;
import org.diffgranger.simulations.paper.SimulationThree;
import org.diffgranger.simulations.paper.SimulationTwo;
import org.diffgranger.simulations.run.DataFolders;
import org.diffgranger.simulations.run.DataSet;
import org.diffgranger.simulations.run.Experiment;
import org.diffgranger.simulations.scan.ScanStudy;

/** Every experiment, in the order of the index. A new one needs only its entry here. */
final class Catalogue {
  static final List<Entry> ENTRIES =
      List.of(
          simulated("simulation-1", SimulationOne::new),
          simulated("simulation-2", SimulationTwo::new),
          simulated("simulation-3", SimulationThree::new),
          simulated("conditions", ConditionsTable::new),
          needing("eeg", Catalogue::eeg, DataSet.SEIZURE),
          simulated("error-control", ErrorControl::new),
          using("location", f -> new SourceLocation(seizure(f)), DataSet.SEIZURE),
          using("bands", f -> new BandFindings(seizure(f)), DataSet.SEIZURE),
          simulated("lag-order", LagOrders::new),
          using("constants", f -> new Constants(recordings(f)), DataSet.SEIZURE, DataSet.EYES),
          using("noise", f -> new NoiseOrCoupling(recordings(f)), DataSet.SEIZURE, DataSet.EYES),
          using("filtered", folders -> new FilteredData(folders.of(DataSet.ADHD)), DataSet.ADHD),
          using("cohorts", Catalogue::cohorts, DataSet.ARITHMETIC, DataSet.ADHD),
          using(
              "cohort-noise",
              folders -> new CohortNoise(folders.of(DataSet.ARITHMETIC)),
              DataSet.ARITHMETIC),
          using("scan", ScanStudy::of, DataSet.SEIZURE, DataSet.ARITHMETIC, DataSet.MACRO),
          needing("recordings", f -> new RealNulls(recordings(f)), DataSet.SEIZURE, DataSet.EYES));

  private Catalogue() {}

  /**
   * An experiment under its name, which is also that of its folder in the results.
   *
   * @param create reads the experiment's input, so that bad input stops a run before it starts
   * @param reads the recordings that it uses when they are given
   * @param needsData whether it is skipped when none of them is
   */
  record Entry(
      String name,
      Function<DataFolders, Experiment> create,
      List<DataSet> reads,
      boolean needsData) {}

  static List<String> names() {
    return ENTRIES.stream().map(Entry::name).toList();
  }

  private static Entry simulated(String name, Supplier<Experiment> create) {
    return using(name, folders -> create.get());
  }

  /** It always runs, and adds whichever of these recordings are given. */
  private static Entry using(
      String name, Function<DataFolders, Experiment> create, DataSet... reads) {
    return new Entry(name, create, List.of(reads), false);
  }

  /** It runs if at least one of these recordings is given. */
  private static Entry needing(
      String name, Function<DataFolders, Experiment> create, DataSet... reads) {
    return new Entry(name, create, List.of(reads), true);
  }

  private static Experiment cohorts(DataFolders folders) {
    return new CohortStudies(folders.of(DataSet.ARITHMETIC), folders.of(DataSet.ADHD));
  }

  private static Experiment eeg(DataFolders folders) {
    return new EegAnalysis(SeizureRecording.read(folders.of(DataSet.SEIZURE).orElseThrow()));
  }

  private static List<Recording> recordings(DataFolders folders) {
    List<Recording> recordings = new ArrayList<>();
    seizure(folders).ifPresent(recordings::add);
    folders.of(DataSet.EYES).map(Recording::eyes).ifPresent(recordings::add);
    return recordings;
  }

  private static Optional<Recording> seizure(DataFolders folders) {
    return folders.of(DataSet.SEIZURE).map(SeizureRecording::read).map(Recording::seizure);
  }
}
