package org.diffgranger.io.internal.display;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Numbers and names for people to read. */
public final class Text {
  private static final Pattern SAFE_IN_SHELL = Pattern.compile("[\\w@%+=:,./-]+");

  private Text() {}

  /** Three significant digits, with an exponent only for very small and very large values. */
  public static String number(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    if (value == 0) {
      return "0";
    }
    BigDecimal rounded = threeDigits(value);
    int exponent = rounded.precision() - rounded.scale() - 1;
    return exponent >= -3 && exponent < 6
        ? rounded.setScale(2 - exponent).toPlainString()
        : brief(rounded.scaleByPowerOfTen(-exponent)) + "e" + exponent;
  }

  /** A double's exact digits are slow to get, and matter only next to a tie. */
  private static BigDecimal threeDigits(double value) {
    int scale = 2 - (int) Math.floor(Math.log10(Math.abs(value)));
    double digits = value * Math.pow(10, scale);
    long nearest = Math.round(digits);
    return Math.abs(digits - nearest) < 0.499 && Math.abs(nearest) > 100 && Math.abs(nearest) < 1000
        ? BigDecimal.valueOf(nearest, scale)
        : new BigDecimal(value).round(new MathContext(3));
  }

  /** Like {@link #number}, without trailing zeros: for round values such as settings. */
  public static String brief(double value) {
    String text = number(value);
    return text.contains("e") || !Double.isFinite(value) ? text : brief(new BigDecimal(text));
  }

  private static String brief(BigDecimal value) {
    return value.stripTrailingZeros().toPlainString();
  }

  public static String signed(double value) {
    return (value > 0 ? "+" : "") + number(value);
  }

  /** A p-value that underflowed is small, not zero. */
  public static String probability(double p) {
    return p < 1e-300 ? "<1e-300" : number(p);
  }

  /** Such as "p = 0.0312". */
  public static String pValue(double p) {
    return p < 1e-300 ? "p < 1e-300" : "p = " + number(p);
  }

  /** Five digits, so that 1024 Hz stays as it is. */
  public static String rate(double hertz) {
    return brief(new BigDecimal(hertz).round(new MathContext(5))) + " Hz";
  }

  public static String percent(double share) {
    return Math.round(100 * share) + "%";
  }

  /** "a, b and c", or with another conjunction. */
  public static String series(List<String> items, String conjunction) {
    int last = items.size() - 1;
    return last < 1
        ? String.join("", items)
        : String.join(", ", items.subList(0, last)) + " " + conjunction + " " + items.get(last);
  }

  /** A count with thousands separators. */
  public static String count(long count) {
    StringBuilder digits = new StringBuilder(Long.toString(count));
    for (int i = digits.length() - 3; i > (count < 0 ? 1 : 0); i -= 3) {
      digits.insert(i, ',');
    }
    return digits.toString();
  }

  /** "1 edge", "2 edges". */
  public static String count(long count, String noun) {
    return count(count) + " " + noun + (count == 1 ? "" : "s");
  }

  /** Replaces what would steer a terminal, reorder the text around it or be illegal in XML. */
  public static String printable(String text) {
    StringBuilder out = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); ) {
      int c = text.codePointAt(i);
      i += Character.charCount(c);
      boolean reorders = (c >= 0x202A && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
      boolean illegal = (c >= 0xD800 && c <= 0xDFFF) || c == 0xFFFE || c == 0xFFFF;
      if (c == '\t' || c == '\n' || c == '\r') {
        out.append(' ');
      } else {
        out.appendCodePoint(Character.isISOControl(c) || reorders || illegal ? 0xFFFD : c);
      }
    }
    return out.toString();
  }

  /** Cuts the middle out of a long name, since names often differ only at one end. */
  public static String shortened(String name, int most) {
    int length = name.codePointCount(0, name.length());
    if (length <= most) {
      return name;
    }
    return name.substring(0, name.offsetByCodePoints(0, most / 2))
        + "…"
        + name.substring(name.offsetByCodePoints(0, length - (most - 1) / 2));
  }

  /** A command line that a POSIX shell splits into exactly these words. */
  public static String shellCommand(List<String> words) {
    return words.stream()
        .map(w -> SAFE_IN_SHELL.matcher(w).matches() ? w : "'" + w.replace("'", "'\\''") + "'")
        .collect(Collectors.joining(" "));
  }
}
