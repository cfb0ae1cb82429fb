package org.diffgranger.simulations.cohort;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.diffgranger.Cohort;
import org.diffgranger.Cohort.Recording;
import org.diffgranger.Series;
import org.diffgranger.internal.linalg.Dense;

/** A cohort in which nothing differs but what is added to the recordings of the first side. */
record NoiseStudy(Design design, Addition addition) {
  static final int PEOPLE = 36;
  static final int TRIAL = 50;

  /** The new link's coefficient, and what one standard deviation of age adds to it. */
  static final double LINK = 0.15;

  static final int BLINK_PERIOD = 300;

  enum Design {
    PAIRED("18 paired", 18, 0),
    GROUPS("18 + 18", 18, 18),
    ADJUSTED("10 + 26, adjusted for age", 10, 26),
    WITHIN("18 + 18 in two states", 18, 18);

    final String description;
    private final int first;
    private final int second;

    Design(String description, int first, int second) {
      this.description = description;
      this.first = first;
      this.second = second;
    }
  }

  enum Addition {
    NOTHING("Nothing"),
    NOISE("Sensor noise"),
    BLINKS("Blinks"),
    NEW_LINK("A new link"),
    STRONG_LINK("The link, three times as strong"),
    GAIN("One channel's gain doubles"),
    RESPONSE("A clear response"),
    FAINT_RESPONSE("A faint response");

    final String description;

    Addition(String description) {
      this.description = description;
    }
  }

  /** {@code people} has two recordings of each person, time × channels. They are not changed. */
  Cohort draw(List<List<double[][]>> people, SplittableRandom random) {
    List<Recording> recordings = new ArrayList<>();
    for (int person = 0; person < design.first + design.second; person++) {
      int group = person < design.first ? 0 : 1;
      double age = random.nextGaussian() + 0.5 - group;
      int swap = random.nextInt(2);
      int states = design == Design.PAIRED || design == Design.WITHIN ? 2 : 1;
      for (int state = 0; state < states; state++) {
        double[][] values = Dense.copy(people.get(person).get(state ^ swap));
        if (design == Design.ADJUSTED) {
          link(values, 1, LINK * age);
        }
        if (group == 0 && state == 0) {
          add(values, random);
        }
        String label = Study.LABELS.get(design == Design.PAIRED ? state : group);
        Recording recording = Recording.of("s" + person, label, series(values)).with("age", age);
        recordings.add(design == Design.WITHIN ? recording.inState("state " + state) : recording);
      }
    }
    return new Cohort(Study.LABELS.get(0), Study.LABELS.get(1), recordings);
  }

  private void add(double[][] values, SplittableRandom random) {
    if (addition == Addition.NEW_LINK || addition == Addition.STRONG_LINK) {
      link(values, 0, addition == Addition.NEW_LINK ? LINK : 3 * LINK);
    }
    double size =
        Math.sqrt(
            Arrays.stream(values)
                .flatMapToDouble(Arrays::stream)
                .map(x -> x * x)
                .average()
                .orElseThrow());
    int start = random.nextInt(BLINK_PERIOD);
    for (int t = 0; t < values.length; t++) {
      double blink = bump((t + start) % BLINK_PERIOD - BLINK_PERIOD / 2.0, 8);
      for (int c = 0; c < values[t].length; c++) {
        values[t][c] +=
            switch (addition) {
              case NOTHING, NEW_LINK, STRONG_LINK -> 0;
              case NOISE -> 0.5 * size * random.nextGaussian();
              case BLINKS -> 8 * size * blink * Math.pow(0.5, c / 2.0);
              case GAIN -> c == 0 ? values[t][c] : 0;
              case RESPONSE -> 2 * size * response(t, c);
              case FAINT_RESPONSE -> 0.5 * size * response(t, c);
            };
      }
    }
  }

  /** Adds a channel's past to the channel half-way round. */
  private static void link(double[][] values, int source, double size) {
    for (int t = 1; t < values.length; t++) {
      values[t][source + values[t].length / 2] += size * values[t - 1][source];
    }
  }

  /** It reaches the channels one after another. */
  private static double response(int t, int channel) {
    return bump(t % TRIAL - 10 - channel, 2);
  }

  private static double bump(double distance, double width) {
    return Math.exp(-Math.pow(distance / width, 2));
  }

  private Series series(double[][] values) {
    if (addition != Addition.RESPONSE && addition != Addition.FAINT_RESPONSE) {
      return Series.of(values).withSamplingRate(Study.RATE);
    }
    List<double[][]> trials =
        IntStream.range(0, values.length / TRIAL)
            .mapToObj(k -> Arrays.copyOfRange(values, k * TRIAL, (k + 1) * TRIAL))
            .toList();
    return Series.ofSegments(trials).withSamplingRate(Study.RATE).timeLocked();
  }
}
