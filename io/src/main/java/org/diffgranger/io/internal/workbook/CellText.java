package org.diffgranger.io.internal.workbook;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.jspecify.annotations.Nullable;

/** Writes a cell so that the reader of text gets its value exactly, whatever it looks like. */
final class CellText {
  private static final Pattern NUMBER_AS_TEXT = Pattern.compile("\\s*[+\u2212-]?[\\d.,]*\\d\\s*");
  private static final Pattern COMMENT_LIKE = Pattern.compile("%|//|#(?![A-Z/0_]+[!?]|N/A)");
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  /** Quoted text, escaped characters, and colours or locales in brackets; but not [h] or [mm]. */
  private static final Pattern LITERAL =
      Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^\\]]*]|general|am/pm");

  private static final double LAST_DAY = 2_958_465;

  private final char decimalMark;
  private final boolean samples;
  private final Map<Integer, Meaning> meanings = new HashMap<>();

  /** Excel keeps dates and times as days since 1900. Only a cell's format tells them apart. */
  private enum Meaning {
    NUMBER,
    DATE,
    CLOCK
  }

  /** The mark is the one that the user gave, for numbers that were typed as text. */
  CellText(@Nullable Character decimalMark, boolean samples) {
    this.samples = samples;
    this.decimalMark = decimalMark == null ? '.' : decimalMark;
  }

  /** Whether the sheet is a recording, and not a table of texts. */
  boolean areSamples() {
    return samples;
  }

  boolean holdsData(@Nullable Cell cell) {
    return cell != null
        && (cell.getValue() instanceof BigDecimal
            || NUMBER_AS_TEXT.matcher(cell.getText()).matches());
  }

  String of(Cell cell) {
    if (!(cell.getValue() instanceof BigDecimal value)) {
      return text(cell.getValue() == null ? cell.getRawValue() : cell.getText());
    }
    Integer format = cell.getDataFormatId();
    Meaning meaning =
        format == null
            ? Meaning.NUMBER
            : meanings.computeIfAbsent(format, id -> meaning(id, cell.getDataFormatString()));
    if (meaning == Meaning.NUMBER || Math.abs(value.doubleValue()) > LAST_DAY) {
      return number(cell.getRawValue().strip());
    }
    LocalDateTime moment = cell.asDate();
    String clock = DateTimeFormatter.ISO_LOCAL_TIME.format(moment);
    // A clock that has run for days shows no date, and one on a real date may hide it.
    if (meaning == Meaning.CLOCK && value.doubleValue() < 366) {
      return clock;
    }
    boolean midnight = moment.toLocalTime().equals(LocalTime.MIDNIGHT);
    return moment.toLocalDate() + (midnight ? "" : " " + clock);
  }

  /** A fourth decimal shows that 1.234 is not a thousand and more. */
  private String number(String digits) {
    boolean doubtful = digits.length() > 4 && digits.charAt(digits.length() - 4) == '.';
    boolean plain = digits.indexOf('E') < 0 && digits.indexOf('e') < 0;
    return (samples && doubtful && plain ? digits + "0" : digits).replace('.', decimalMark);
  }

  private static String text(@Nullable String raw) {
    String text =
        ESCAPE
            .matcher(raw == null ? "" : raw)
            .replaceAll(
                code ->
                    Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(code.group(1), 16))))
            .replaceAll("\\p{Cc}+", " ")
            .strip();
    // Quotes keep a name like %CO2 from starting a comment.
    return text.contains("\"") || COMMENT_LIKE.matcher(text).lookingAt()
        ? '"' + text.replace("\"", "\"\"") + '"'
        : text;
  }

  /** The ranges are the East Asian dates and times that Excel builds in and does not spell out. */
  private static Meaning meaning(int id, @Nullable String format) {
    if (format == null) {
      if (id == 32 || id == 33) {
        return Meaning.CLOCK;
      }
      return (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? Meaning.DATE : Meaning.NUMBER;
    }
    String codes = LITERAL.matcher(format.toLowerCase(Locale.ROOT)).replaceAll("");
    if (codes.contains("y") || codes.contains("d")) {
      return Meaning.DATE;
    }
    if (codes.contains("h") || codes.contains("s")) {
      return Meaning.CLOCK;
    }
    return codes.contains("m") ? Meaning.DATE : Meaning.NUMBER;
  }
}
