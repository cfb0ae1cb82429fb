package org.diffgranger.io.internal.study;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.diffgranger.InvalidInputException;
import org.diffgranger.io.internal.table.Phrases;

/**
 * A choice of a table's rows.
 *
 * @param keeps whether the rows with these values are kept, or are left out
 * @param values separated by commas
 */
public record Filter(String column, boolean keeps, String values) {
  private static final Pattern FORM =
      Pattern.compile("([^=]*?[^=!\\s])\\s*(!=|==?)\\s*([^=\\s].*)");

  public static Filter parse(String rule) {
    Matcher parts = FORM.matcher(rule.strip());
    if (!parts.matches()) {
      throw new InvalidInputException(
          Phrases.quote(rule) + " is not of the form COLUMN=A,B or COLUMN!=A,B.");
    }
    return new Filter(parts.group(1), !parts.group(2).equals("!="), parts.group(3));
  }

  @Override
  public String toString() {
    return column + (keeps ? "=" : "!=") + values;
  }
}
