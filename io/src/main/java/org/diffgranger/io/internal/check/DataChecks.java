package org.diffgranger.io.internal.check;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.diffgranger.Warning;
import org.diffgranger.io.internal.select.Side;
import org.diffgranger.io.internal.table.Remarks;

/** Runs every check on every side. */
public final class DataChecks {
  private DataChecks() {}

  /** The checks that need no lag order. */
  public static List<Warning> run(List<Side> sides) {
    Remarks remarks = new Remarks();
    if (sides.get(0).names().size() == 1) {
      remarks.warn(
          "one-channel",
          sides.get(0).file(),
          "%s is the only channel, so only its influence on itself can be compared. Each channel"
              + " needs a column or a signal in the same file.",
          sides.get(0).names().get(0));
    }
    Map<String, Artefacts> artefacts = new LinkedHashMap<>();
    for (Side side : sides) {
      Profile data = Profile.of(side);
      // In a transposed matrix, whatever else was found would be beside the point.
      if (!Orientation.check(data, remarks)) {
        BitSet badRows =
            artefacts.computeIfAbsent(side.file(), Artefacts::new).search(data, remarks);
        Rank.check(data, badRows, Duplicates.check(data, badRows, remarks), remarks);
        Trends.check(data, remarks);
      }
    }
    artefacts.values().forEach(found -> found.report(remarks));
    return remarks.warnings();
  }

  /** The checks of a fitted lag order. */
  public static List<Warning> forLags(List<Side> sides, int lags) {
    Remarks remarks = new Remarks();
    for (Side side : sides) {
      Profile data = Profile.of(side);
      // Spikes and padding have warnings of their own.
      Residuals.check(data, lags, new Artefacts(side.file()).search(data, new Remarks()), remarks);
    }
    return remarks.warnings();
  }
}
