package org.diffgranger.io.internal.table;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Looks names up exactly if it can, and otherwise whatever their case and padding. */
public final class Names {
  private final Map<String, Integer> exact = new HashMap<>();
  private final Map<String, Integer> loose = new HashMap<>();

  public Names(List<String> names) {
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
    return index != null ? index : loose.getOrDefault(key(name), -1);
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
