package org.diffgranger.io.internal.check;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.diffgranger.Warning;
import org.diffgranger.io.internal.select.Side;
import org.diffgranger.io.internal.table.Remarks;

/** Runs every check on every side. */
public final class DataChecks {
  private final List<Checked> checked = new ArrayList<>();
  private final List<Warning> warnings;

  /** A side, and its spikes and padding, which would only mislead the later checks. */
  private record Checked(Profile data, BitSet badRows) {}

  /** Runs the checks that need no lag order. */
  public DataChecks(List<Side> sides) {
    Remarks remarks = new Remarks();
    List<String> names = sides.get(0).names();
    if (names.size() == 1) {
      remarks.warn(
          "one-channel",
          sides.get(0).file(),
          "%s is the only channel, so only its influence on itself can be compared. Each channel"
              + " needs a column or a signal in the same file.",
          names.get(0));
    }
    Map<String, Artefacts> artefacts = new LinkedHashMap<>();
    for (Side side : sides) {
      Profile data = Profile.of(side);
      // In a transposed matrix, whatever else was found would be beside the point.
      if (!Orientation.check(data, remarks)) {
        BitSet badRows =
            artefacts.computeIfAbsent(side.file(), Artefacts::new).search(data, remarks);
        BitSet copies = Duplicates.check(data, badRows, remarks);
        Rank.check(data, badRows, copies, remarks);
        Trends.check(data, remarks);
        checked.add(new Checked(data, badRows));
      }
    }
    artefacts.values().forEach(found -> found.report(remarks));
    warnings = remarks.warnings();
  }

  public List<Warning> warnings() {
    return warnings;
  }

  /** Runs the checks of a fitted lag order, which was either given or chosen automatically. */
  public List<Warning> forLags(int lags, boolean automatic) {
    Remarks remarks = new Remarks();
    checked.forEach(side -> Residuals.check(side.data, lags, automatic, side.badRows, remarks));
    return remarks.warnings();
  }
}
