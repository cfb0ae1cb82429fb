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
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.series.SeriesData;
import org.diffgranger.internal.simulate.Population;
import org.diffgranger.internal.spectrum.BandLimit;
import org.diffgranger.internal.spectrum.FrequencySet;

/**
 * A kind of simulated study.
 *
 * @param first the people in the first group, or all of them if the study is paired
 * @param second those in the second group; 0 if the study is paired
 * @param size of each change, where there are any
 */
record Study(Twist twist, int first, int second, int channels, int lags, int rows, double size) {
  static final int CHANGES = 10;
  static final double RATE = 100;
  static final List<String> LABELS = List.of("first", "second");

  /** What makes a study harder than people whose networks merely vary. */
  enum Twist {
    NONE("Varying networks"),
    SHORT("Short series"),
    UNEQUAL("Unequal groups; the smaller varies twice as much"),
    LENGTHS("Lengths from a third to thrice the usual"),
    VARIANCE("Noise variances change by U[0.5, 2]"),
    CONFOUNDER("Age differs and shifts 10 edges; adjusted"),
    OUTLIER("One person has spikes and another network"),
    BROAD_FILTER("Filtered as EEG: 1–40 Hz at 100 Hz"),
    NARROW_FILTER("Filtered as fMRI: 0.01–0.1 Hz at 0.5 Hz"),
    WITHIN("Two states, which differ; so do the groups"),
    WITHIN_CONFOUNDER("The same; age differs and shifts the change; adjusted"),
    AUTO_LAGS("Lags chosen, and pairs tested at all orders"),
    UNADJUSTED("Age differs and shifts 10 edges; not adjusted"),
    LENGTHS_BY_GROUP("One group's series are five times as long");

    final String description;

    Twist(String description) {
      this.description = description;
    }
  }

  /** A drawn study, and the change in it. */
  record Drawn(Cohort cohort, double[][] change) {}

  boolean paired() {
    return second == 0;
  }

  String people() {
    return paired() ? first + " paired" : first + " + " + second;
  }

  String shape() {
    return "d=" + channels + ", p=" + lags + ", n=" + rows;
  }

  List<String> covariates() {
    return twist == Twist.CONFOUNDER || twist == Twist.WITHIN_CONFOUNDER
        ? List.of("age", "sex")
        : List.of();
  }

  Drawn draw(boolean changed, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Population population = Population.draw(channels, lags, changed ? CHANGES : 0, size, random);
    boolean ageMatters = !covariates().isEmpty() || twist == Twist.UNADJUSTED;
    double[][] perDeviationOfAge =
        Population.sparse(channels, lags, ageMatters ? CHANGES : 0, size / 2, random);
    double[][] noise = new double[2][channels];
    Arrays.setAll(
        noise[0], i -> twist == Twist.VARIANCE ? Math.sqrt(random.nextDouble(0.5, 2)) : 1);
    Arrays.fill(noise[1], 1);
    if (twist == Twist.WITHIN || twist == Twist.WITHIN_CONFOUNDER) {
      return new Drawn(inTwoStates(population, perDeviationOfAge, random), population.change());
    }
    List<Recording> recordings = new ArrayList<>();
    for (int person = 0; person < first + second; person++) {
      int group = person < first ? 0 : 1;
      double age = random.nextGaussian() + 0.5 - group;
      String sex = random.nextBoolean() ? "F" : "M";
      boolean outlier = twist == Twist.OUTLIER && person == 0;
      double variation = outlier ? 2.5 : twist == Twist.UNEQUAL && group == 0 ? 2 : 1;
      double[][] own =
          Dense.combine(1, population.person(variation, random), age, perDeviationOfAge);
      for (int side : paired() ? new int[] {0, 1} : new int[] {group}) {
        double[][] network =
            population.onSide(paired() ? Population.varied(own, 0.5, random) : own, side);
        double[][] values = Population.record(network, noise[side], length(side, random), random);
        Series series = Series.of(outlier ? spiked(values, random) : values);
        recordings.add(
            Recording.of("s" + person, LABELS.get(side), filtered(series).withSamplingRate(RATE))
                .with("age", age)
                .with("sex", sex));
      }
    }
    return new Drawn(new Cohort(LABELS.get(0), LABELS.get(1), recordings), population.change());
  }

  /** Only what the first group gains in its first state is a change. Neither main effect is one. */
  private Cohort inTwoStates(
      Population population, double[][] perDeviationOfAge, SplittableRandom random) {
    double[][] ofGroup = Population.sparse(channels, lags, CHANGES, size / 2, random);
    double[][] ofState = Population.sparse(channels, lags, CHANGES, size / 2, random);
    List<Recording> recordings = new ArrayList<>();
    for (int person = 0; person < first + second; person++) {
      int group = person < first ? 0 : 1;
      double age = random.nextGaussian() + 0.5 - group;
      String sex = random.nextBoolean() ? "F" : "M";
      double[][] own = Dense.combine(1, population.person(1, random), group, ofGroup);
      double[][] after =
          Dense.combine(
              1,
              population.onSide(own, group),
              1,
              Dense.combine(1, ofState, age, perDeviationOfAge));
      for (String state : List.of("after", "before")) {
        double[][] network = Population.varied(state.equals("after") ? after : own, 0.5, random);
        Series series = Series.of(Population.record(network, rows, random));
        recordings.add(
            Recording.of("s" + person, LABELS.get(group), series.withSamplingRate(RATE))
                .inState(state)
                .with("age", age)
                .with("sex", sex));
      }
    }
    return new Cohort(LABELS.get(0), LABELS.get(1), recordings);
  }

  private int length(int side, SplittableRandom random) {
    return switch (twist) {
      case LENGTHS -> (int) (rows * Math.pow(3, random.nextDouble(-1, 1)));
      case LENGTHS_BY_GROUP -> side == 0 ? rows : 5 * rows;
      default -> rows;
    };
  }

  private static double[][] spiked(double[][] values, SplittableRandom random) {
    for (int spike = 0; spike < 5; spike++) {
      values[random.nextInt(values.length)][random.nextInt(values[0].length)] += 50;
    }
    return values;
  }

  /** The filter is a brick wall in the cosine basis. */
  private Series filtered(Series series) {
    if (twist != Twist.BROAD_FILTER && twist != Twist.NARROW_FILTER) {
      return series;
    }
    FrequencySet kept =
        twist == Twist.BROAD_FILTER
            ? FrequencySet.between(0.01, 0.4)
            : FrequencySet.between(0.02, 0.2);
    SeriesData data = new SeriesData(Dense.transpose(series.toArray()), series.segmentLengths());
    SeriesData limited = BandLimit.project(data, new double[channels], kept, Workers.of(1));
    return Series.ofChannels(
        IntStream.range(0, channels).mapToObj(limited::channel).toArray(double[][]::new));
  }
}
