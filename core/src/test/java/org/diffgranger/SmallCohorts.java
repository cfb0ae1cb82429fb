package org.diffgranger;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.diffgranger.Cohort.Recording;
import org.diffgranger.internal.simulate.Population;

/** Cohorts of four channels at two lags, whose sides "a" and "b" differ in three edges. */
final class SmallCohorts {
  static final int CHANNELS = 4;
  static final int LAGS = 2;
  static final CohortTests TESTS = CohortTests.atRate(0.1).lags(LAGS);
  static final Population POPULATION =
      Population.draw(CHANNELS, LAGS, 3, 0.3, new SplittableRandom(1));

  private SmallCohorts() {}

  /** The first group comes first. */
  static List<Recording> groups(int first, int second, int rows) {
    SplittableRandom random = new SplittableRandom(2);
    List<Recording> recordings = new ArrayList<>();
    for (int s = 0; s < first + second; s++) {
      recordings.add(recording(s, s < first ? 0 : 1, POPULATION.person(1, random), rows, random));
    }
    return recordings;
  }

  /** Each person's "a", and then their "b". */
  static List<Recording> pairs(int people, int rows) {
    SplittableRandom random = new SplittableRandom(3);
    List<Recording> recordings = new ArrayList<>();
    for (int s = 0; s < people; s++) {
      double[][] own = POPULATION.person(1, random);
      recordings.add(recording(s, 0, own, rows, random));
      recordings.add(recording(s, 1, own, rows, random));
    }
    return recordings;
  }

  static Cohort cohort(List<Recording> recordings) {
    return new Cohort("a", "b", recordings);
  }

  static Recording withSeries(Recording recording, Series series) {
    return Recording.of(recording.subject(), recording.label(), series);
  }

  static double[] pValues(CohortResult result) {
    return result.allEdges().stream().mapToDouble(e -> e.test().orElseThrow().pValue()).toArray();
  }

  private static Recording recording(
      int person, int side, double[][] own, int rows, SplittableRandom random) {
    double[] noise = {1, 2, 0.7, 1.5};
    double[][] values =
        Population.record(POPULATION.onSide(own, side), noise, rows + random.nextInt(4), random);
    return Recording.of(
            "s" + person, side == 0 ? "a" : "b", Series.of(values).withSamplingRate(100))
        .with("age", 40 + 10 * random.nextGaussian())
        .with("site", "site " + person % 3);
  }
}
