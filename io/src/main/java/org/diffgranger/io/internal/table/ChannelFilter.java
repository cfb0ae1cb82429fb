package org.diffgranger.io.internal.table;

import java.util.BitSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.diffgranger.io.internal.table.Description.Trait;

/**
 * Decides by their traits which channels are fitted, where the user has named none.
 *
 * @param keepsBad whether channels that are marked as bad stay
 * @param types the kinds that are wanted, or {@link #ALL}; empty for brain signals
 */
public record ChannelFilter(boolean keepsBad, List<String> types) {
  public static final String ALL = "all";

  /** The words of MNE, BIDS, EDF+ and FieldTrip. A word that is not known costs no channel. */
  private static final Pattern NOT_BRAIN =
      Pattern.compile(
          "eog|ecg|emg|erg|mcg|stim|misc|ref_meg|megother|ref|resp|temp.*|gsr|eda|ppg|pleth.*|bio|sao2|spo2"
              + "|eye.*|pupil|gaze|audio|sound|light|pd|sysclock|clock|syst|adc|dac|hlu|headloc.*"
              + "|fiterr|chpi|exci|ias|gof|dipole|accel|gyro|magn|aux|other");

  private static final Pattern BODY_SIGNAL = Pattern.compile("eog|ecg|ekg|emg|gsr|resp");

  /** One word for the several that the formats have for a kind. */
  public static String kind(String type) {
    String word = Names.key(type);
    // EEGLAB's types are free text, such as "bipolar EOG".
    Matcher body = BODY_SIGNAL.matcher(word);
    word = body.find() ? body.group() : word;
    return switch (word) {
      case "", "unknown", "n/a" -> "";
      case "ekg" -> "ecg";
      case "trig", "trigger", "event", "status", "analog trigger", "digital trigger" -> "stim";
      case "megmag" -> "mag";
      case "meggrad", "megplanar", "megaxial", "meggradaxial", "meggradplanar" -> "grad";
      case "refmag", "refgrad", "megref", "megrefmag", "megrefgradaxial", "megrefgradplanar" ->
          "ref_meg";
      default -> word;
    };
  }

  /** The channels that are of another kind. A recording with no brain signal keeps all. */
  public BitSet otherKinds(List<Trait> traits) {
    List<String> kinds = traits.stream().map(trait -> kind(trait.type())).toList();
    BitSet others = new BitSet();
    if (kinds.stream().anyMatch(kind -> !kind.isEmpty())) {
      IntStream.range(0, kinds.size()).filter(c -> !wants(kinds.get(c))).forEach(others::set);
    }
    return types.isEmpty() && others.cardinality() == kinds.size() ? new BitSet() : others;
  }

  /** The channels that are left out as bad. */
  public BitSet bad(List<Trait> traits) {
    BitSet bad = new BitSet();
    IntStream.range(0, traits.size())
        .filter(c -> !keepsBad && traits.get(c).bad())
        .forEach(bad::set);
    return bad;
  }

  private boolean wants(String kind) {
    return types.isEmpty()
        ? !NOT_BRAIN.matcher(kind).matches()
        : types.stream().anyMatch(type -> covers(type, kind));
  }

  /** Files often type only the channels that are not EEG. */
  public static boolean covers(String type, String kind) {
    String wanted = kind(type);
    return wanted.equals(ALL)
        || wanted.equals(kind.isEmpty() ? "eeg" : kind)
        || (wanted.equals("meg") && (kind.equals("mag") || kind.equals("grad")));
  }
}
