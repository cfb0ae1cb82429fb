package org.diffgranger.io.internal.summary;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.diffgranger.Edge;
import org.diffgranger.Fit;
import org.diffgranger.Matrix;

/** The two CSV files: quoted as in RFC 4180, at full precision, and safe in a spreadsheet. */
public final class CsvTables {
  private static final Pattern FORMULA = Pattern.compile("[\\t\\r]|\\s*[=+@-]");
  private static final Pattern NUMBER = Pattern.compile("-\\d+(\\.\\d+)?");
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;\\t\\r\\n#]|^\\s|\\s$|^$");

  private CsvTables() {}

  public static void edges(Fit fit, Writer out) throws IOException {
    List<EdgeColumn> columns = EdgeColumn.of(fit);
    out.write("from,to,lag");
    for (EdgeColumn column : columns) {
      out.append(',').append(column.name());
    }
    out.write('\n');
    for (Edge edge : fit.edges()) {
      out.append(cell(edge.from())).append(',').append(cell(edge.to())).append(',');
      out.write(Integer.toString(edge.lag()));
      for (EdgeColumn column : columns) {
        out.append(',').append(number(column.value().applyAsDouble(edge)));
      }
      out.write('\n');
    }
  }

  /** With several lags, the rows and columns are {@code name@1}, …, {@code name@p}. */
  public static void deltaOmega(Fit fit, Matrix matrix, Writer out) throws IOException {
    List<String> labels = new ArrayList<>();
    for (int lag = 1; lag <= fit.lags(); lag++) {
      for (String channel : fit.channels()) {
        labels.add(cell(fit.lags() == 1 ? channel : channel + "@" + lag));
      }
    }
    out.append("channel,").append(String.join(",", labels)).append('\n');
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < matrix.rows(); i++) {
      line.setLength(0);
      line.append(labels.get(i));
      for (int j = 0; j < matrix.columns(); j++) {
        line.append(',').append(number(matrix.get(i, j)));
      }
      out.append(line.append('\n'));
    }
  }

  /** A leading apostrophe keeps a spreadsheet from running a name such as {@code =1+1}. */
  private static String cell(String name) {
    boolean formula = FORMULA.matcher(name).lookingAt() && !NUMBER.matcher(name).matches();
    String text = formula ? "'" + name : name;
    return NEEDS_QUOTES.matcher(text).find() ? '"' + text.replace("\"", "\"\"") + '"' : text;
  }

  /** The shortest digits that read back exactly, which are the same on every JDK. */
  private static String number(double value) {
    return value == 0 ? "0" : Double.isNaN(value) ? "" : NumberOutput.toString(value, true);
  }
}
