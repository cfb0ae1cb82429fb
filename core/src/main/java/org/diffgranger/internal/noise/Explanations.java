package org.diffgranger.internal.noise;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.diffgranger.Advice;
import org.diffgranger.LeadLag;
import org.diffgranger.PairChange;
import org.diffgranger.Warning;
import org.diffgranger.internal.common.Mentions;

/**
 * Warns where the channels' own spectra offer a duller explanation of the pairs that were found.
 *
 * @param hertz the sampling rate, without which hum cannot be named
 */
public record Explanations(
    SpectraComparison spectra,
    List<String> channels,
    OptionalDouble hertz,
    List<PairChange> pairs) {
  /** Twice the power is more than two halves of one resting EEG commonly differ by. */
  private static final double LOUDER = Math.log(2);

  /** A gain lifts all octaves alike. Noise lifts the highest by this much more than some other. */
  private static final double TILT = Math.log(1.5);

  /** The mains and their second harmonics, in Hz. */
  private static final List<Integer> MAINS = List.of(50, 60, 100, 120);

  /** A Hann window spreads a line over two bins on either side, so its flanks lie this far off. */
  private static final int FLANK = 3;

  /** A line stands this far above both flanks. No rhythm of the brain is so sharp up there. */
  private static final double LINE = Math.log(3);

  /** With fewer pairs than this for each, a channel can be behind most of them by chance. */
  private static final int PAIRS_PER_CHANNEL = 4;

  /** "A few" is at most this many channels… */
  private static final int FEW = 4;

  /** …and at most one in this many, which touch a third of all the pairs. */
  private static final int ONE_IN = 6;

  /** About as many pairs as a reader takes from a result. */
  private static final int STRONGEST = 10;

  /** As for the other warnings that can take over a headline. */
  private static final double FAIR_PART = 0.25;

  private static final int NAMED = 6;

  /** The warnings, with {@code may-be-noise} first. Without a pair there is nothing to explain. */
  public List<Warning> warnings(Optional<LeadLag> leadLag) {
    if (pairs.isEmpty()) {
      return List.of();
    }
    return Stream.of(leadLag.flatMap(this::mayBeNoise), broadband(leadLag), hum(), fewChannels())
        .flatMap(Optional::stream)
        .toList();
  }

  private Optional<Warning> mayBeNoise(LeadLag leadLag) {
    List<String> differing = named(spectra::differs);
    // On a short series the test's silence says little, and a real change can move the spectrum of
    // its target. So noise is blamed there only if it would explain a fair part of the pairs.
    long touched =
        pairs.stream()
            .filter(p -> differing.contains(p.from()) || differing.contains(p.to()))
            .count();
    boolean incidental = spectra.isShort() && touched < FAIR_PART * pairs.size();
    if (leadLag.passes() || differing.isEmpty() || incidental) {
      return Optional.empty();
    }
    return Optional.of(
        Warning.of(
            "may-be-noise",
            String.format(
                Locale.ROOT,
                "What was found may be a change of noise, and not of influence. The sides differ in"
                    + " the spectrum of %s, which alone can change the best model, and the lead-lag"
                    + " test finds no change in which channel leads which (p = %.2f). That test can"
                    + " miss a real change, above all in a short series.",
                Mentions.list(differing, NAMED),
                leadLag.globalPValue()),
            Map.of("channels", (double) differing.size(), "leadLagP", leadLag.globalPValue())));
  }

  /** Noise cannot explain a confirmed pair. */
  private Optional<Warning> broadband(Optional<LeadLag> leadLag) {
    List<PairChange> doubtful =
        pairs.stream()
            .filter(
                pair -> !leadLag.map(test -> test.confirms(pair.from(), pair.to())).orElse(false))
            .toList();
    List<String> first = involved(doubtful, c -> isNoisier(c, -1));
    List<String> second = involved(doubtful, c -> isNoisier(c, 1));
    if (first.isEmpty() && second.isEmpty()) {
      return Optional.empty();
    }
    List<String> places = new ArrayList<>();
    if (!first.isEmpty()) {
      places.add("on the first side in " + Mentions.list(first, NAMED));
    }
    if (!second.isEmpty()) {
      places.add("on the second side in " + Mentions.list(second, NAMED));
    }
    return Optional.of(
        Warning.of(
            "broadband-noise",
            "The upper half of the spectrum has at least twice the other side's power "
                + String.join(", and ", places)
                + ". Noise in a channel does that, and it changes the channel's pairs although no"
                + " influence changed. Trust only those that the lead-lag test confirms.",
            Map.of("channels", (double) first.size() + second.size())));
  }

  /** {@code sign} is 1 to ask about the second side, and −1 about the first. */
  private boolean isNoisier(int channel, int sign) {
    return spectra.bands().stream()
        .findFirst()
        .filter(top -> sign * spectra.logRatio(channel, top) >= LOUDER)
        .filter(top -> spectra.isBeyondChance(channel, top))
        .map(top -> sign * spectra.logRatio(channel, top) - TILT)
        .filter(
            level ->
                spectra.bands().stream()
                    .anyMatch(band -> sign * spectra.logRatio(channel, band) <= level))
        .isPresent();
  }

  private Optional<Warning> hum() {
    for (int mains : hertz.isPresent() ? MAINS : List.<Integer>of()) {
      int bin = spectra.bin(mains / hertz.orElseThrow());
      List<String> humming = bin < 0 ? List.of() : involved(pairs, c -> humDiffers(c, bin));
      if (!humming.isEmpty()) {
        return Optional.of(
            Warning.of(
                "hum",
                "Hum at "
                    + mains
                    + " Hz is at least twice as strong on one side, in "
                    + Mentions.list(humming, NAMED)
                    + ". Channels that share it predict each other, and it can pass the lead-lag"
                    + " test too.",
                Map.of("hertz", (double) mains, "channels", (double) humming.size()),
                new Advice(
                    "If what matters lies below 40 Hz, and to leave it out", "resample", "90")));
      }
    }
    return Optional.empty();
  }

  private boolean humDiffers(int channel, int bin) {
    double ratio = spectra.logRatio(channel, bin);
    int louder = ratio > 0 ? 1 : 0;
    double line = spectra.logPower(louder, channel, bin);
    int[] flanks = IntStream.of(bin - FLANK, bin + FLANK).filter(spectra::isKept).toArray();
    return Math.abs(ratio) >= LOUDER
        && flanks.length > 0
        && IntStream.of(flanks).allMatch(k -> line - spectra.logPower(louder, channel, k) >= LINE)
        && spectra.isBeyondChance(channel, bin);
  }

  /** A few channels behind most of the pairs, or one behind most of the strongest. */
  private Optional<Warning> fewChannels() {
    List<PairChange> all = pairs.stream().filter(pair -> !pair.from().equals(pair.to())).toList();
    int most = Math.min(FEW, channels.size() / ONE_IN);
    List<PairChange> strongest = all.subList(0, Math.min(STRONGEST, all.size()));
    return behindMost(all, "pairs", most)
        .or(() -> behindMost(strongest, "strongest pairs", Math.min(1, most - 1)));
  }

  /** Takes the differing channel with the most pairs, again and again, until half are taken. */
  private Optional<Warning> behindMost(List<PairChange> among, String kind, int most) {
    List<PairChange> left = new ArrayList<>(among);
    int total = left.size();
    List<String> differing = named(spectra::differs);
    List<String> few = new ArrayList<>();
    while (2 * left.size() >= total) {
      Map<String, Long> counts = counts(left);
      Optional<String> busiest =
          differing.stream()
              .filter(name -> counts.getOrDefault(name, 0L) >= PAIRS_PER_CHANNEL)
              .max(Comparator.comparing(name -> counts.getOrDefault(name, 0L)));
      if (busiest.isEmpty() || few.size() >= most) {
        return Optional.empty();
      }
      String name = busiest.get();
      few.add(name);
      left.removeIf(pair -> pair.from().equals(name) || pair.to().equals(name));
    }
    return Optional.of(
        Warning.of(
            "few-channels",
            String.format(
                Locale.ROOT,
                "%d of the %d %s of different channels involve %s, whose own spectrum differs"
                    + " between the sides. A disturbance there, such as blinks in EEG, would do"
                    + " that.",
                total - left.size(),
                total,
                kind,
                Mentions.list(few, FEW)),
            Map.of("pairs", (double) total - left.size(), "channels", (double) few.size()),
            Mentions.exclusion(few)));
  }

  private static Map<String, Long> counts(List<PairChange> pairs) {
    return pairs.stream()
        .flatMap(pair -> Stream.of(pair.from(), pair.to()))
        .collect(Collectors.groupingBy(name -> name, Collectors.counting()));
  }

  /** The channels that pass the test and are in one of these pairs. */
  private List<String> involved(List<PairChange> among, IntPredicate test) {
    Map<String, Long> counts = counts(among);
    return named(c -> counts.containsKey(channels.get(c)) && test.test(c));
  }

  private List<String> named(IntPredicate test) {
    return IntStream.range(0, channels.size()).filter(test).mapToObj(channels::get).toList();
  }
}
