package org.diffgranger.simulations.errorcontrol;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.diffgranger.InvalidInputException;
import org.diffgranger.Series;
import org.diffgranger.io.Comparison;
import org.diffgranger.io.Recordings;
import org.diffgranger.simulations.eeg.SeizureRecording;

/**
 * A real recording in two states.
 *
 * @param rest the state from which pairs are dealt in which nothing differs
 * @param hertz the rows in a second
 */
public record Recording(String restName, Series rest, String otherName, Series other, int hertz) {
  private static final int EYES_HERTZ = 160;

  /** Both files end in 128 rows of zeros. */
  private static final String EYES_ROWS = "1:9632";

  public static Recording seizure(SeizureRecording recording) {
    return new Recording(
        "before the seizure",
        recording.before(SeizureRecording.SCALP),
        "after the seizure",
        recording.after(SeizureRecording.SCALP),
        100);
  }

  /** Subject 3 of PhysioNet's EEG Motor Movement/Imagery data, by Schalk et al. (2004). */
  public static Recording eyes(Path folder) {
    if (!Files.isDirectory(folder)) {
      throw new InvalidInputException(
          folder
              + " is not a folder. --eyes takes the one that holds S003R01.edf and S003R02.edf.");
    }
    Comparison files =
        Recordings.loader()
            .byRanges(
                folder.resolve("S003R01.edf"), EYES_ROWS, folder.resolve("S003R02.edf"), EYES_ROWS);
    return new Recording("eyes open", files.first(), "eyes closed", files.second(), EYES_HERTZ);
  }

  /** The seconds of the resting state, dealt at random to two sides. Each is a segment. */
  public List<Series> deal(long seed) {
    double[][] rows = rest.toArray();
    List<double[][]> seconds = new ArrayList<>();
    for (int end = hertz; end <= rows.length; end += hertz) {
      seconds.add(Arrays.copyOfRange(rows, end - hertz, end));
    }
    Collections.shuffle(seconds, new Random(seed));
    int half = seconds.size() / 2;
    return List.of(
        Series.ofSegments(seconds.subList(0, half)),
        Series.ofSegments(seconds.subList(half, seconds.size())));
  }

  /** Tells saved replicates of other data apart. */
  public String fingerprint() {
    return Integer.toHexString(Arrays.deepHashCode(rest.toArray()));
  }
}
