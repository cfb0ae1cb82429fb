package org.diffgranger.internal.cohort;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.diffgranger.Warning;
import org.diffgranger.internal.cohort.Roster.Member;
import org.diffgranger.internal.linalg.Dense;
import org.diffgranger.internal.linalg.Kernels;
import org.diffgranger.internal.noise.Spectra;
import org.diffgranger.internal.noise.SpectraComparison;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.series.SeriesData;
import org.diffgranger.internal.spectrum.FrequencySet;

/**
 * Each channel's own spectrum in a sample of the people. The tests ignore how loud a person is, and
 * that would drown every other difference between two groups. So each member of a group is brought
 * to the cohort's loudness first. For two groups in two states, a person's spectrum is that of
 * their first state divided by that of their second.
 */
final class Powers {
  /** On a side. They show a clear margin, and bound the time and memory of any cohort. */
  private static final int MOST_PEOPLE = 64;

  /** With this many in a recording, people differ by more than their spectra's errors. */
  private static final int MOST_WINDOWS = 16;

  /** Of amplitudes. The usual units are at least this far apart, and no two states of a brain. */
  private static final double OTHER_UNITS = 8;

  /** {@code states} has the spectra of each state's recordings. */
  record Own(Member member, List<List<Spectra>> states) {}

  private final Roster roster;
  private final boolean[] sampled;
  private final List<Own> people = new ArrayList<>();

  Powers(Roster roster) {
    this.roster = roster;
    sampled = new boolean[roster.people().size()];
    int[] counts = {roster.count(0), roster.count(1)};
    long[] seen = new long[2];
    for (int person = 0; person < sampled.length; person++) {
      int side = roster.people().get(person).states().get(0).side();
      sampled[person] = seen[side]++ * MOST_PEOPLE % Math.max(1, counts[side]) < MOST_PEOPLE;
    }
  }

  /** Empty if the person is not in the sample, or has a recording too short for a spectrum. */
  Optional<Own> measure(int person, List<SeriesData> recordings, OptionalDouble hertz) {
    if (!sampled[person] || recordings.stream().anyMatch(one -> Spectra.window(one, hertz) == 0)) {
      return Optional.empty();
    }
    Member member = roster.people().get(person);
    List<Spectra> all =
        recordings.stream()
            .map(one -> Spectra.of(one, Spectra.window(one, hertz), MOST_WINDOWS, Workers.of(1)))
            .toList();
    return Optional.of(new Own(member, member.byState(all)));
  }

  void add(Own own) {
    people.add(own);
  }

  /** Empty unless two people on each side have spectra. */
  Optional<SpectraComparison> compare(FrequencySet kept) {
    List<List<Spectra>> sides = sides();
    if (Math.min(sides.get(0).size(), sides.get(1).size()) < 2) {
      return Optional.empty();
    }
    if (roster.statesEach() == 1) {
      double usual = logLoudness(sides.stream().flatMap(List::stream));
      sides.forEach(
          side ->
              side.replaceAll(one -> scaled(one, Math.exp(usual - logLoudness(Stream.of(one))))));
    }
    return Optional.of(new SpectraComparison(sides.get(0), sides.get(1), roster.paired(), kept));
  }

  List<Warning> warnings() {
    List<List<Spectra>> sides = sides();
    double logRatio = (logLoudness(sides.get(1).stream()) - logLoudness(sides.get(0).stream())) / 2;
    double factor = Math.exp(Math.abs(logRatio));
    if (!(factor >= OTHER_UNITS)) {
      return List.of();
    }
    return List.of(
        Warning.of(
            "other-units",
            Problems.format(
                "The %s about %.0f times as large for \"%s\" as for \"%s\", which suggests other"
                    + " units. That can pass for a difference: convert the recordings to one unit.",
                roster.within().isEmpty() ? "amplitudes are" : "ratio of the states' amplitudes is",
                factor,
                roster.labels().get(logRatio > 0 ? 1 : 0),
                roster.labels().get(logRatio > 0 ? 0 : 1)),
            Map.of("factor", factor)));
  }

  private List<List<Spectra>> sides() {
    int bins =
        people.stream()
            .flatMap(own -> own.states().stream().flatMap(List::stream))
            .mapToInt(spectra -> spectra.power()[0].length)
            .min()
            .orElse(0);
    List<List<Spectra>> sides = List.of(new ArrayList<>(), new ArrayList<>());
    for (Own own : people) {
      List<Spectra> states = own.states().stream().map(state -> mean(state, bins)).toList();
      if (!roster.within().isEmpty()) {
        states = List.of(ratio(states.get(0), states.get(1)));
      }
      for (int s = 0; s < states.size(); s++) {
        sides.get(own.member().states().get(s).side()).add(states.get(s));
      }
    }
    return sides;
  }

  /** The mean of several recordings, at the frequencies that the coarsest spectrum has. */
  private static Spectra mean(List<Spectra> recordings, int bins) {
    int windows = recordings.stream().mapToInt(Spectra::windows).sum();
    int d = recordings.get(0).variance().length;
    double[][] power = new double[d][bins];
    double[] variance = new double[d];
    for (Spectra one : recordings) {
      double share = (double) one.windows() / windows;
      int step = (one.power()[0].length + 1) / (bins + 1);
      Kernels.PLAIN.axpy(share, one.variance(), variance, 0, d);
      for (int c = 0; c < d; c++) {
        for (int k = 0; k < bins; k++) {
          // The finer bins around a coarse one are weighed by a triangle, as its window spreads.
          for (int j = 1 - step; j < step; j++) {
            double weight = share * (step - Math.abs(j)) / (step * step);
            power[c][k] += weight * one.power()[c][(k + 1) * step - 1 + j];
          }
        }
      }
    }
    return new Spectra(power, variance, windows);
  }

  private static Spectra ratio(Spectra first, Spectra second) {
    double[][] power = new double[first.power().length][];
    Arrays.setAll(power, c -> ratio(first.power()[c], second.power()[c]));
    return new Spectra(power, ratio(first.variance(), second.variance()), first.windows());
  }

  private static double[] ratio(double[] first, double[] second) {
    double[] ratio = new double[first.length];
    Arrays.setAll(ratio, k -> second[k] > 0 ? first[k] / second[k] : 1);
    return ratio;
  }

  private static Spectra scaled(Spectra spectra, double factor) {
    return new Spectra(
        Dense.scaled(factor, spectra.power()),
        Arrays.stream(spectra.variance()).map(variance -> factor * variance).toArray(),
        spectra.windows());
  }

  /** The mean over people of the log variance of their median channel; NaN for no one. */
  private static double logLoudness(Stream<Spectra> people) {
    return people
        .mapToDouble(one -> Math.log(new Median().evaluate(one.variance())))
        .average()
        .orElse(Double.NaN);
  }
}
