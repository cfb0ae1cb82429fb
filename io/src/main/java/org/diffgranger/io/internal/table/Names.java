package org.diffgranger.io.internal.table;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Looks names up exactly if it can, then whatever their case and padding, and last without the
 * type, reference and unit with which recorders decorate them, as in {@code EEG Fp1-REF (uV)}.
 */
public final class Names {
  private static final Pattern UNIT_AFTER =
      Pattern.compile("(.*\\S)\\s*[\\[(]([fpnu\u00b5\u03bcmk]?V|[fpn]T|%)[\\])]");
  private static final Pattern DECORATED =
      Pattern.compile(
          "(?:(?:s?eeg|ecog|eog|ecg|emg|meg|pol|raw)[ ._:-]+)?(.+?)(?:-(ref|le|ar|avg))?");

  /** The four electrodes of the 10-20 system that the 10-10 system renamed. */
  private static final Map<String, String> RENAMED =
      Map.of("t3", "t7", "t4", "t8", "t5", "p7", "t6", "p8");

  /** The most commas in a name that is given among others. */
  private static final int MOST_COMMAS = 16;

  private final List<String> names;
  private final Map<String, Integer> exact = new HashMap<>();
  private final Map<String, Integer> loose = new HashMap<>();

  /** Filled on first use. A name that several share has the position −1. */
  private final Map<String, Integer> bare = new HashMap<>();

  private record Parts(String bare, String reference) {}

  public Names(List<String> names) {
    this.names = names;
    for (int i = 0; i < names.size(); i++) {
      if (!names.get(i).isEmpty()) {
        exact.putIfAbsent(names.get(i), i);
        loose.putIfAbsent(key(names.get(i)), i);
      }
    }
  }

  /** The position of a name, or −1. */
  public int indexOf(String name) {
    Integer index = exact.get(name);
    index = index != null ? index : loose.get(key(name));
    return index != null ? index : undecoratedIndexOf(name);
  }

  /** One electrode against two different references is two different signals. */
  private int undecoratedIndexOf(String name) {
    if (bare.isEmpty()) {
      exact.forEach((known, index) -> bare.merge(parts(known).bare, index, (a, b) -> -1));
    }
    Parts wanted = parts(name);
    int index = bare.getOrDefault(wanted.bare, -1);
    String reference = index < 0 ? "" : parts(names.get(index)).reference;
    return reference.isEmpty() || wanted.reference.isEmpty() || reference.equals(wanted.reference)
        ? index
        : -1;
  }

  private static Parts parts(String name) {
    Matcher unit = UNIT_AFTER.matcher(name);
    String key = key(unit.matches() ? unit.group(1) : name);
    Matcher m = DECORATED.matcher(key);
    if (!m.matches()) {
      return new Parts(key, "");
    }
    String electrodes =
        Arrays.stream(m.group(1).split("-", -1))
            .map(electrode -> RENAMED.getOrDefault(electrode, electrode))
            .collect(Collectors.joining("-"));
    return new Parts(electrodes, m.group(2) == null ? "" : m.group(2));
  }

  /** Mends a list that was split at every comma, even those inside a name like {@code M,PC,AT}. */
  public List<String> rejoined(List<String> items) {
    List<String> joined = new ArrayList<>();
    for (int start = 0; start < items.size(); ) {
      int end = Math.min(items.size(), start + MOST_COMMAS + 1);
      while (end > start + 1
          && !loose.containsKey(key(String.join(",", items.subList(start, end))))) {
        end--;
      }
      joined.add(String.join(",", items.subList(start, end)));
      start = end;
    }
    return joined;
  }

  /** The unit in a name like {@code Cz (uV)}; empty if there is none. */
  public static String unitIn(String name) {
    Matcher unit = UNIT_AFTER.matcher(name);
    return unit.matches() ? unit.group(2) : "";
  }

  /** What is left of a name without its case, its padding and its Unicode variants. */
  public static String key(String name) {
    return unpadded(Normalizer.normalize(name, Normalizer.Form.NFKC)).toLowerCase(Locale.ROOT);
  }

  /** Removes spaces, and the dots with which some recorders fill a label: {@code Cz..}. */
  public static String unpadded(String name) {
    String stripped = name.strip();
    int end = stripped.length();
    while (end > 0 && (stripped.charAt(end - 1) == '.' || stripped.charAt(end - 1) == ' ')) {
      end--;
    }
    return end == 0 ? stripped : stripped.substring(0, end);
  }
}
