package org.diffgranger.simulations.eeg;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.diffgranger.InvalidInputException;
import org.diffgranger.Series;
import org.diffgranger.io.Recordings;

/**
 * The recording of Ombao, von Sachs and Guo (2005): {@code ch01.inp} to {@code ch21.inp}, one
 * sample a line at 100 Hz. The paper's 22,768 samples are taken to be the last ones, which puts the
 * onset of the seizure where the paper has it.
 */
public final class SeizureRecording {
  /** In the order of the files. */
  static final List<String> CHANNELS =
      List.of(
          "Fp1", "Fp2", "F3", "F4", "C3", "C4", "P3", "P4", "O1", "O2", "SP1", "SP2", "F7", "F8",
          "T3", "T4", "T5", "T6", "Fz", "Cz", "Pz");

  /** Without the two sphenoidal electrodes. */
  public static final List<String> SCALP =
      CHANNELS.stream().filter(c -> !c.startsWith("SP")).toList();

  static final int HERTZ = 100;
  static final int SAMPLES = 22_768;
  static final int BEFORE = 8288;
  static final int AFTER = 6590;

  private final List<double[]> channels;

  private SeizureRecording(List<double[]> channels) {
    this.channels = channels;
  }

  /** Reads and checks the whole folder. */
  public static SeizureRecording read(Path folder) {
    if (!Files.isDirectory(folder)) {
      throw new InvalidInputException(
          folder + " is not a folder. --eeg takes the one that holds ch01.inp to ch21.inp.");
    }
    List<double[]> channels = new ArrayList<>();
    int length = 0;
    for (int k = 1; k <= CHANNELS.size(); k++) {
      Path file = folder.resolve(String.format(Locale.ROOT, "ch%02d.inp", k));
      Series series = Recordings.loader().header(false).read(file);
      if (series.channels().size() != 1 || series.segmentLengths().length != 1) {
        throw new InvalidInputException(file + " must hold one number a line, without gaps.");
      }
      length = k == 1 ? series.rows() : length;
      if (series.rows() != length || length < SAMPLES) {
        throw new InvalidInputException(
            file
                + " has "
                + series.rows()
                + " samples, but "
                + (length < SAMPLES ? "the analysis needs " + SAMPLES : "ch01.inp has " + length)
                + ".");
      }
      channels.add(Arrays.copyOfRange(series.channel(0), length - SAMPLES, length));
    }
    return new SeizureRecording(channels);
  }

  /** The paper's window of one channel. The array is shared. */
  double[] samples(String channel) {
    return channels.get(CHANNELS.indexOf(channel));
  }

  /** The paper's whole window, with its sampling rate. */
  public Series whole(List<String> names) {
    return stretch(names, 0, SAMPLES).withSamplingRate(HERTZ);
  }

  public Series before(List<String> names) {
    return stretch(names, 0, BEFORE);
  }

  public Series after(List<String> names) {
    return stretch(names, SAMPLES - AFTER, SAMPLES);
  }

  private Series stretch(List<String> names, int from, int to) {
    double[][] chosen =
        names.stream().map(c -> Arrays.copyOfRange(samples(c), from, to)).toArray(double[][]::new);
    return Series.ofChannels(chosen, to - from).named(names);
  }
}
