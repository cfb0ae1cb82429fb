package org.diffgranger.internal.check;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.diffgranger.Warning;
import org.diffgranger.internal.common.Mentions;

/** Runs every check on the series of one analysis. */
public final class Inspection {
  private final List<Residuals> residuals = new ArrayList<>();
  private final List<Warning> warnings;

  /** Runs the checks that need no lag order. */
  public Inspection(List<Subject> subjects) {
    List<Warning> found = new ArrayList<>();
    Subject first = subjects.get(0);
    if (first.channels().size() == 1) {
      found.add(
          new Warning(
              "one-channel",
              Mentions.at(
                  first.source(),
                  "%s is the only channel, so only its influence on itself can be compared. Each"
                      + " channel needs a column or a signal in the same recording.",
                  first.channels().get(0))));
    }
    Map<String, Artefacts> artefacts = new LinkedHashMap<>();
    List<Profile> upright = new ArrayList<>();
    for (Subject subject : subjects) {
      Profile data = Profile.of(subject);
      // In a transposed matrix, whatever else was found would be beside the point.
      if (!Orientation.check(data, found)) {
        // Spikes and padding would only mislead the later checks.
        BitSet badRows =
            artefacts.computeIfAbsent(subject.source(), Artefacts::new).search(data, found);
        BitSet copies = Duplicates.check(data, badRows, found);
        Rank.check(data, badRows, copies, found);
        Trends.check(data, found);
        upright.add(data);
        residuals.add(new Residuals(data, badRows));
      }
    }
    artefacts.values().forEach(each -> each.report(found));
    Oversampling.check(upright).ifPresent(found::add);
    Amplitudes.check(upright).ifPresent(found::add);
    warnings = found.stream().distinct().toList();
  }

  public List<Warning> warnings() {
    return warnings;
  }

  /** Checks a lag order, which was either given or chosen automatically. */
  public List<Warning> forLags(int lags, boolean automatic) {
    return MoreLags.check(residuals, lags, automatic).stream().toList();
  }
}
