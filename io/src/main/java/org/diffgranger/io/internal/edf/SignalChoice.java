package org.diffgranger.io.internal.edf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.diffgranger.Advice;
import org.diffgranger.io.internal.edf.EdfHeader.Signal;
import org.diffgranger.io.internal.table.ChannelFilter;
import org.diffgranger.io.internal.table.Description.Trait;
import org.diffgranger.io.internal.table.Names;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.table.ReadOptions;
import org.diffgranger.io.internal.table.Remarks;
import org.diffgranger.io.internal.table.Remedy;
import org.jspecify.annotations.Nullable;

/** Decides which signals are read. They must share one sampling rate, unless they are resampled. */
final class SignalChoice {
  /** EDF+ starts a label with the signal's type. These are its words, and those that MNE adds. */
  private static final Pattern TYPED =
      Pattern.compile(
          "(?is)(eeg|ecg|ekg|eog|erg|emg|meg|mcg|temp|resp|sao2|light|sound|event|seeg|ecog|dbs|bio|misc|stim)(?:"
              + " .*)?");

  private final String file;
  private final EdfHeader header;
  private final List<Signal> signals;
  private final List<String> labels;
  private final Names names;
  private final BitSet wanted = new BitSet();
  private final BitSet dropped = new BitSet();
  private final BitSet passedOver = new BitSet();
  private final List<Trait> traits = new ArrayList<>();

  SignalChoice(
      String file,
      EdfHeader header,
      Map<String, Trait> listed,
      ReadOptions options,
      Remarks remarks) {
    this.file = file;
    this.header = header;
    this.signals = header.signals();
    this.labels = signals.stream().map(s -> s.annotations() ? "" : s.label()).toList();
    this.names = new Names(labels);
    List<String> unknown =
        names.rejoined(options.channels()).stream()
            .filter(name -> names.indexOf(name) < 0)
            .map(Phrases::quote)
            .toList();
    if (!unknown.isEmpty()) {
      throw Phrases.invalid(
          file,
          "there is no channel %s. The channels are %s.",
          Phrases.list(unknown, 30),
          Phrases.list(labels.stream().filter(label -> !label.isEmpty()).toList(), 30));
    }
    BitSet requested = find(options.channels());
    BitSet conditions = find(options.labelColumns());
    wanted.or(requested);
    for (int s = 0; s < labels.size() && requested.isEmpty(); s++) {
      wanted.set(s, !labels.get(s).isEmpty());
    }
    wanted.andNot(find(options.excluded()));
    wanted.or(conditions);
    requested.or(conditions);
    dropUnusable(requested, remarks);
    if (wanted.isEmpty()) {
      throw Phrases.invalid(file, "every channel is excluded, or only holds a place.");
    }
    for (String label : labels) {
      Matcher typed = TYPED.matcher(label);
      traits.add(new Trait(typed.matches() ? typed.group(1) : "", false));
    }
    Trait.amend(traits, labels, listed);
    if (options.channels().isEmpty()) {
      passOverUnfit(options.filter(), conditions);
    }
    requireOneRate(conditions, options.resampledRate());
  }

  /** The rates of signals that will be left out for their traits do not matter. */
  private void passOverUnfit(ChannelFilter filter, BitSet conditions) {
    int[] offered =
        IntStream.range(0, labels.size())
            .filter(
                s ->
                    !labels.get(s).isEmpty()
                        && !dropped.get(s)
                        && !conditions.get(s)
                        && !header.isStatus(signals.get(s)))
            .toArray();
    List<Trait> theirs = Arrays.stream(offered).mapToObj(traits::get).toList();
    BitSet unfit = filter.otherKinds(theirs);
    unfit.or(filter.bad(theirs));
    BitSet left = (BitSet) wanted.clone();
    unfit.stream().forEach(k -> left.clear(offered[k]));
    int fastest = left.stream().map(s -> signals.get(s).samples()).max().orElse(0);
    wanted.stream()
        .filter(s -> fastest > 0 && !left.get(s) && signals.get(s).samples() != fastest)
        .forEach(passedOver::set);
    wanted.andNot(passedOver);
  }

  /** Why a signal cannot be a channel, should it be used against its traits; or null. */
  @Nullable String fault(int signal) {
    return passedOver.get(signal)
        ? "the signal "
            + Phrases.quote(labels.get(signal))
            + " has another sampling rate than the rest"
        : null;
  }

  /** The samples in a record of the fastest signal that is read. */
  int samples() {
    return wanted.stream().map(s -> signals.get(s).samples()).max().orElseThrow();
  }

  Trait trait(int signal) {
    double stride = wanted.get(signal) ? (double) samples() / signals.get(signal).samples() : 1;
    return new Trait(traits.get(signal).type(), traits.get(signal).bad(), stride);
  }

  /** The signals to read. */
  BitSet wanted() {
    return wanted;
  }

  /** Whether a signal is no channel, whatever the options. */
  boolean isDropped(int signal) {
    return dropped.get(signal);
  }

  /** The signals with these names. Placeholders may share theirs. */
  private BitSet find(List<String> given) {
    BitSet found = new BitSet();
    for (String name : names.rejoined(given)) {
      int first = names.indexOf(name);
      for (int s = first; s >= 0 && s < labels.size(); s++) {
        found.set(s, found.get(s) || labels.get(s).equals(labels.get(first)));
      }
    }
    return found;
  }

  /** A signal without a scale is read as it is stored if it is asked for, or if none has one. */
  private void dropUnusable(BitSet requested, Remarks remarks) {
    boolean anyScaled =
        wanted.stream()
            .mapToObj(signals::get)
            .anyMatch(s -> !s.isPlaceholder() && !Double.isNaN(s.gain()));
    List<String> gone = new ArrayList<>();
    List<String> unscaled = new ArrayList<>();
    for (int s = 0; s < signals.size(); s++) {
      Signal signal = signals.get(s);
      boolean scaled = !Double.isNaN(signal.gain()) || header.isStatus(signal);
      boolean unusable = signal.isPlaceholder() || (!scaled && anyScaled);
      dropped.set(s, signal.samples() == 0 || (unusable && !requested.get(s)));
      if (wanted.get(s) && (dropped.get(s) || !scaled)) {
        (dropped.get(s) ? gone : unscaled).add((s + 1) + " " + Phrases.quote(signal.label()));
      }
    }
    wanted.andNot(dropped);
    if (!gone.isEmpty()) {
      remarks.warn(
          "placeholder-signals",
          file,
          "dropped the signals that only hold a place, or have no usable physical and digital"
              + " range: %s.",
          Phrases.list(gone, 30));
    }
    if (!unscaled.isEmpty()) {
      remarks.warn(
          "unscaled-signals",
          file,
          "these signals have no usable physical and digital range, and were read as the whole"
              + " numbers that are stored: %s. Check that their gain is the same on both sides.",
          Phrases.list(unscaled, 30));
    }
  }

  /** Advises the rate of the condition's signal, or else the one that most signals have. */
  private void requireOneRate(BitSet conditions, double resampledRate) {
    Map<Integer, List<String>> byRate = new TreeMap<>(Comparator.reverseOrder());
    wanted.stream()
        .mapToObj(signals::get)
        .forEach(s -> byRate.computeIfAbsent(s.samples(), n -> new ArrayList<>()).add(s.label()));
    double lowest = Collections.min(byRate.keySet()) / header.recordSeconds();
    if (byRate.size() == 1 || (Double.isFinite(lowest) && resampledRate <= lowest * (1 + 1e-9))) {
      return;
    }
    int kept =
        conditions.isEmpty()
            ? Collections.max(byRate.entrySet(), Comparator.comparingInt(e -> e.getValue().size()))
                .getKey()
            : signals.get(conditions.nextSetBit(0)).samples();
    List<String> groups = new ArrayList<>();
    List<String> others = new ArrayList<>();
    byRate.forEach(
        (samples, group) -> {
          String rate =
              header.recordSeconds() > 0
                  ? Phrases.rounded(samples / header.recordSeconds()) + " Hz"
                  : samples + " in a record";
          groups.add(rate + " (" + Phrases.list(group, 12) + ")");
          others.addAll(samples == kept ? List.of() : group);
        });
    boolean anyLeft = wanted.cardinality() - others.size() > conditions.cardinality();
    List<Advice> advice = new ArrayList<>();
    if (anyLeft) {
      advice.add(Remedy.EXCLUDE_OTHER_RATES.with(others));
    }
    if (Double.isFinite(lowest)) {
      advice.add(Remedy.RESAMPLE.with(Phrases.number(lowest)));
    }
    throw Phrases.invalid(
        file,
        advice,
        "the channels have different sampling rates: %s.",
        String.join("; ", groups.subList(0, Math.min(12, groups.size()))));
  }
}
