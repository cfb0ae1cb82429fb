package org.diffgranger.io.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the settings that a recorder writes above its data, such as {@code sampling:128}. */
final class Metadata {
  private static final int LONGEST_LINE = 1 << 16;
  private static final Pattern NAMES =
      Pattern.compile(
          "(?i)\\b(?:labels|names|channels|columns|fields|signals|electrodes|ch_names)\\s*[:=]"
              + "(.*?)(?:[,;\\t]\\s*[\\w ]+[:=]|$)");
  private static final Pattern RATE =
      Pattern.compile(
          "(?i)(?<![a-z])(?:sampl(?:e|ing)[ _]?(?:rate|freq(?:uency)?)|sampling|srate|sfreq|fs"
              + "|(?<![a-z] )(rate))"
              + "\"? ?([\\[(]hz[\\])])?[ :=,;\\t\"]+(?:[a-z]{3}_)?(\\d{1,7}(?:\\.\\d{1,12})?)"
              + "(?: ?(k?hz)\\b|\\s*(?:[,;\"]|$))");

  private Metadata() {}

  /** The names after a key such as {@code labels:}, if there are this many; otherwise none. */
  static List<String> names(Line line, int count) {
    Matcher listed = NAMES.matcher(text(line));
    while (listed.find()) {
      String list = listed.group(1).replaceAll("[\\[\\]{}'\"]", "").strip();
      for (String separator : List.of("[,;\\t|]", "\\s+")) {
        List<String> names = Arrays.stream(list.split(separator)).map(String::strip).toList();
        if (names.size() == count
            && names.stream().noneMatch(n -> n.isEmpty() || NumberStyle.isNumberInSomeStyle(n))) {
          return names;
        }
      }
    }
    return List.of();
  }

  /** The first sampling rate in Hz that these lines state; NaN if there is none. */
  static double rate(List<Line> lines) {
    for (Line line : lines) {
      Matcher stated = RATE.matcher(text(line));
      while (stated.find()) {
        // A bare "rate" may be one of interest.
        boolean sure =
            stated.group(1) == null || stated.group(2) != null || stated.group(4) != null;
        double hertz = Double.parseDouble(stated.group(3));
        if (sure && hertz > 0) {
          return "khz".equalsIgnoreCase(stated.group(4)) ? 1000 * hertz : hertz;
        }
      }
    }
    return Double.NaN;
  }

  private static String text(Line line) {
    return new String(line.bytes(), line.start(), Math.min(LONGEST_LINE, line.length()), UTF_8);
  }
}
