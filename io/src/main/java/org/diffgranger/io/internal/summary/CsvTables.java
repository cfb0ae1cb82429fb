package org.diffgranger.io.internal.summary;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import org.diffgranger.Fit;
import org.diffgranger.Matrix;
import org.diffgranger.io.internal.output.Csv;

/** The edges and the matrix of a fit, as CSV. */
public final class CsvTables {
  private CsvTables() {}

  public static void edges(Fit fit, Writer out) throws IOException {
    Listings.edges(fit.edges(), fit.procedure()).writeCsv(out);
  }

  /** With several lags, the rows and columns are {@code name@1}, …, {@code name@p}. */
  public static void deltaOmega(Fit fit, Matrix matrix, Writer out) throws IOException {
    List<String> labels = new ArrayList<>();
    for (int lag = 1; lag <= fit.lags(); lag++) {
      for (String channel : fit.channels()) {
        labels.add(fit.lags() == 1 ? channel : channel + "@" + lag);
      }
    }
    Csv csv = new Csv(out);
    csv.text("channel").row(labels);
    for (int i = 0; i < matrix.rows(); i++) {
      csv.text(labels.get(i));
      for (int j = 0; j < matrix.columns(); j++) {
        csv.number(matrix.get(i, j));
      }
      csv.endRow();
    }
  }
}
