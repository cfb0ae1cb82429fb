package org.diffgranger.internal.check;

import java.util.ArrayList;
import java.util.List;
import org.diffgranger.Warning;
import org.diffgranger.internal.spectrum.FrequencySet;

/**
 * The checks of one recording among many. Its rank and its lag order are left out, because a cohort
 * needs only everyone's together. What remains costs a few passes over the values.
 */
public final class Screening {
  private Screening() {}

  public static List<Warning> of(Subject subject) {
    Profile data =
        Oversampling.concerns(subject.data().rows())
            ? Profile.of(subject)
            : Profile.of(subject, FrequencySet.ALL);
    List<Warning> found = new ArrayList<>();
    if (!Orientation.check(data, found)) {
      Artefacts artefacts = new Artefacts(subject.source());
      Duplicates.check(data, artefacts.search(data, found), found);
      Trends.check(data, found);
      artefacts.report(found);
      Oversampling.check(List.of(data)).ifPresent(found::add);
    }
    return found;
  }
}
