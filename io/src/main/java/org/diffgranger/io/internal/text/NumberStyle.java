package org.diffgranger.io.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.table.Remedy;

/**
 * How a file writes its numbers.
 *
 * @param decimalMark a point or a comma
 * @param grouped whether the other mark is known to group thousands, which settles "1,234"
 */
record NumberStyle(char decimalMark, boolean grouped) {
  private static final NumberStyle POINT = new NumberStyle('.', true);
  private static final NumberStyle COMMA = new NumberStyle(',', true);
  private static final int LONGEST_FORMATTED = 48;
  private static final int ENOUGH_VOTES = 200;

  private static final Pattern GROUPED_WITH_POINT =
      Pattern.compile("[+-]?[1-9]\\d{0,2}([, '\u2019])\\d{3}(\\1\\d{3})*(\\.\\d+)?");
  private static final Pattern GROUPED_WITH_COMMA =
      Pattern.compile("[+-]?[1-9]\\d{0,2}([. '\u2019])\\d{3}(\\1\\d{3})*(,\\d+)?");
  private static final Pattern EITHER_WAY = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern FORTRAN = Pattern.compile("[+-]?\\d*\\.\\d+[dD][+-]\\d+");
  private static final Pattern INFINITE =
      Pattern.compile("(?i)[+\u2212-]?(inf(inity)?|\u221e|1\\.#inf0*|[\\d.,]+e\\+?\\d{3,})");

  /**
   * What a statistical office writes after a value that is provisional, estimated or the like:
   * {@code 1.2 p}, {@code 1.2 (r)}, {@code 1.2*}. Letters that could scale it, such as k, M or bn,
   * are no flags.
   */
  private static final String FLAG =
      " +(?!bn|[nup]s)[bcdefinprsuz]{1,3}| +[EPR]| *[\\[(][bcdefinprsuzEPR]{1,3}[\\])]"
          + "| *[*\u2020\u2021]{1,3}";

  private static final Pattern FLAGGED = Pattern.compile("(.*\\d)(?:" + FLAG + ")");

  /** The offices' marks for a value that is unknown or withheld. */
  private static final Pattern WITHHELD =
      Pattern.compile(":(?:" + FLAG + ")?|\\[[cuwxz]\\]|\\((?:D|NA|NM|X)\\)|ND|n\\.d\\.|/|\u2026");

  private static final Set<String> MISSING =
      Set.of(
          "",
          "na",
          "n/a",
          "n.a.",
          "n.a",
          "<na>",
          "nan",
          "-nan",
          "+nan",
          "nan(ind)",
          "-nan(ind)",
          "1.#qnan",
          "-1.#ind",
          "nat",
          "null",
          "none",
          "nil",
          "missing",
          "<missing>",
          "\\n",
          ".",
          "..",
          "...",
          "-",
          "--",
          "---",
          "\u2013",
          "\u2014",
          "?");

  /** Whether a cell is one of the usual spellings of a missing value. */
  static boolean isMissing(String cell) {
    return MISSING.contains(cell.toLowerCase(Locale.ROOT))
        || Cells.isSpreadsheetError(cell)
        || (!Character.isDigit(cell.charAt(cell.length() - 1)) && WITHHELD.matcher(cell).matches());
  }

  /** The cell without any flag after its last digit. */
  static String unflagged(String cell) {
    if (cell.length() < 2
        || cell.length() > LONGEST_FORMATTED
        || Character.isDigit(cell.charAt(cell.length() - 1))) {
      return cell;
    }
    Matcher flagged = FLAGGED.matcher(cell);
    return flagged.matches() ? flagged.group(1) : cell;
  }

  /** Whether a cell that could not be parsed says infinity, or overflows. */
  static boolean isInfinite(String cell) {
    return INFINITE.matcher(cell).matches();
  }

  static boolean isNumberInSomeStyle(String cell) {
    String number = unflagged(cell);
    return !Double.isNaN(POINT.parse(number)) || !Double.isNaN(COMMA.parse(number));
  }

  /** Takes the style in which more cells are numbers, and refuses to guess at "1,234". */
  static NumberStyle detect(String file, List<Line> lines, Cells cells) {
    int[] votes = new int[2];
    boolean grouped = false;
    String doubtful = "";
    long doubtfulLine = 0;
    boolean mixedWithWholeNumbers = false;
    int[] seen = new int[1000];
    for (int i = 0; i < lines.size() && votes[0] + votes[1] < ENOUGH_VOTES; i++) {
      List<String> row = cells.split(lines.get(i), seen.length);
      for (int c = 0; c < row.size(); c++) {
        String cell = unflagged(row.get(c));
        if (cell.indexOf('.') < 0 && cell.indexOf(',') < 0) {
          seen[c] |= cell.length() > 1 && !Double.isNaN(POINT.parse(cell)) ? 1 : 0;
          continue;
        }
        boolean point = !Double.isNaN(POINT.parse(cell));
        boolean comma = !Double.isNaN(COMMA.parse(cell));
        if (point != comma) {
          votes[point ? 0 : 1]++;
          grouped |= cell.indexOf(point ? ',' : '.') >= 0;
        } else if (point) {
          seen[c] |= 2;
          if (!doubtful.contains(",")) {
            doubtful = cell;
            doubtfulLine = lines.get(i).number();
          }
        }
        mixedWithWholeNumbers |= seen[c] == 3;
      }
    }
    // Three decimals everywhere are ordinary. Beside whole numbers they may be thousands.
    boolean pointsInDoubt =
        mixedWithWholeNumbers && (cells.delimiter() == ';' || cells.delimiter() == '\t');
    if (votes[0] + votes[1] == 0 && (doubtful.contains(",") || pointsInDoubt)) {
      throw Phrases.invalid(
          file,
          List.of(Remedy.DECIMAL_POINT.advice(), Remedy.DECIMAL_COMMA.advice()),
          "%s on line %d may have decimals or thousands, and no other number shows which.",
          Phrases.quote(doubtful),
          doubtfulLine);
    }
    return new NumberStyle(votes[1] > votes[0] ? ',' : '.', grouped);
  }

  /** A cell's finite value, or NaN. Takes thousands, accountants' negatives and Fortran's D. */
  double parse(String cell) {
    double value = plain(cell);
    if (!Double.isNaN(value) || cell.length() < 1 || cell.length() > LONGEST_FORMATTED) {
      return value;
    }
    String text = signFirst(ascii(cell));
    if (FORTRAN.matcher(text).matches()) {
      return plain(text.replace('d', 'e').replace('D', 'e'));
    }
    if ((decimalMark == '.' ? GROUPED_WITH_POINT : GROUPED_WITH_COMMA).matcher(text).matches()
        && (grouped || !EITHER_WAY.matcher(text).matches())) {
      return plain(text.replaceAll("[^-\\d" + decimalMark + "]", ""));
    }
    return plain(text);
  }

  private double plain(String text) {
    byte[] bytes = text.getBytes(ISO_8859_1);
    PlainNumber number = new PlainNumber(decimalMark);
    return number.scan(bytes, 0, bytes.length) == bytes.length && !text.endsWith(",")
        ? number.value()
        : Double.NaN;
  }

  /** Replaces typographic minus signs and full-width forms. */
  private static String ascii(String text) {
    char[] chars = text.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      if (chars[i] == '\u2212' || chars[i] == '\u2013') {
        chars[i] = '-';
      } else if (chars[i] >= '\uff01' && chars[i] <= '\uff5e') {
        chars[i] = (char) (chars[i] - '\uff01' + '!');
      }
    }
    return new String(chars);
  }

  private static String signFirst(String text) {
    if (text.startsWith("(") && text.endsWith(")")) {
      return "-" + text.substring(1, text.length() - 1);
    }
    return text.endsWith("-") ? "-" + text.substring(0, text.length() - 1) : text;
  }
}
