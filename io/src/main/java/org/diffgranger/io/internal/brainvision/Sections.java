package org.diffgranger.io.internal.brainvision;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.diffgranger.io.internal.table.Phrases;
import org.jspecify.annotations.Nullable;

/** The keys and values of a header or marker file, under its bracketed headings. */
final class Sections {
  /** A short entry takes many times its length in memory. */
  private static final int LARGEST_BYTES =
      (int) Math.min(32 << 20, Runtime.getRuntime().maxMemory() / 32);

  private final String file;
  private final Map<String, Map<String, String>> sections = new HashMap<>();

  /** Writers often misstate the code page, so text that is valid UTF-8 is taken as such. */
  Sections(String file, InputStream in, @Nullable Charset encoding) throws IOException {
    this.file = file;
    byte[] bytes = in.readNBytes(LARGEST_BYTES);
    if (in.read() >= 0) {
      throw Phrases.invalid(file, "it is longer than the limit of %d MiB.", LARGEST_BYTES >> 20);
    }
    String text = new String(bytes, UTF_8);
    if (text.indexOf('\ufffd') >= 0) {
      text = new String(bytes, encoding != null ? encoding : Charset.forName("windows-1252"));
    }
    Map<String, String> section = new HashMap<>();
    for (String line : (Iterable<String>) text.lines().map(String::strip)::iterator) {
      int equals = line.indexOf('=');
      if (line.startsWith("[") && line.endsWith("]")) {
        String heading = key(line.substring(1, line.length() - 1));
        section = sections.computeIfAbsent(heading, name -> new LinkedHashMap<>());
      } else if (equals > 0 && !line.startsWith(";")) {
        section.putIfAbsent(key(line.substring(0, equals)), line.substring(equals + 1).strip());
      }
    }
  }

  private static String key(String name) {
    return name.strip().toLowerCase(Locale.ROOT);
  }

  /** The entries under a heading, in the file's order and with their keys in lower case. */
  Map<String, String> section(String heading) {
    return sections.getOrDefault(key(heading), Map.of());
  }

  String text(String heading, String key, String otherwise) {
    String value = section(heading).getOrDefault(key(key), "");
    return value.isEmpty() ? otherwise : value;
  }

  /** A value that has to be one of some words, the first of which is the default. */
  String word(String heading, String key, String... words) {
    String value = text(heading, key, words[0]).toUpperCase(Locale.ROOT);
    if (!List.of(words).contains(value)) {
      throw Phrases.invalid(
          file,
          "%s is %s, but only %s can be read.",
          key,
          Phrases.quote(value),
          String.join(" or ", words));
    }
    return value;
  }

  /** A whole number; 0 if it is not given. */
  long count(String heading, String key) {
    String value = text(heading, key, "0");
    if (!value.matches("\\d{1,12}")) {
      throw Phrases.invalid(file, "%s is %s, not a whole number.", key, Phrases.quote(value));
    }
    return Long.parseLong(value);
  }

  /** A number with a decimal point or comma; NaN if the text is not one. */
  static double number(String text) {
    try {
      return Double.parseDouble(text.replace(',', '.'));
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  /** Exactly this many fields of an entry, in which a comma is written as \1. */
  static List<String> fields(String entry, int count) {
    return Arrays.stream(Arrays.copyOf(entry.split(",", count + 1), count))
        .map(field -> field == null ? "" : field.replace("\\1", ",").strip())
        .toList();
  }
}
