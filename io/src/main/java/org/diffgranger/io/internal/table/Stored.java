package org.diffgranger.io.internal.table;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A column whose samples are still in the file, so that only the rows that are used are read. */
public final class Stored {
  private final Reader reader;
  private final int signal;
  private final int rows;
  private double @Nullable [] whole;

  /** Reads the signals of one file. */
  public interface Reader {
    /** Gives the sink these rows of each signal, stretch by stretch. */
    void read(int[] signals, int[] rows, Sink sink);
  }

  /** Takes a stretch of values. The array is reused afterwards. */
  public interface Sink {
    /** {@code column} and {@code position} count among the columns and rows that were asked for. */
    void put(int column, int position, double[] values);
  }

  public Stored(Reader reader, int signal, int rows) {
    this.reader = reader;
    this.signal = signal;
    this.rows = rows;
  }

  /** Gives the sink these rows of some columns of one table, in one pass over its file. */
  public static void read(List<Column> columns, int[] rows, Sink sink) {
    List<Integer> places = new ArrayList<>();
    List<Stored> stored = new ArrayList<>();
    double[] picked = new double[0];
    for (int c = 0; c < columns.size(); c++) {
      Stored one = columns.get(c).stored();
      if (one != null) {
        places.add(c);
        stored.add(one);
      } else {
        picked = picked.length == 0 ? new double[rows.length] : picked;
        pick(columns.get(c).values(), rows, picked);
        sink.put(c, 0, picked);
      }
    }
    if (!stored.isEmpty()) {
      stored
          .get(0)
          .reader
          .read(
              stored.stream().mapToInt(one -> one.signal).toArray(),
              rows,
              (k, position, values) -> sink.put(places.get(k), position, values));
    }
  }

  private static void pick(double[] values, int[] rows, double[] picked) {
    for (int i = 0; i < rows.length; i++) {
      picked[i] = values[rows[i]];
    }
  }

  /** Every row, for a column that may hold times, trials or conditions. It is read once. */
  synchronized double[] whole() {
    if (whole == null) {
      double[] all = new double[rows];
      reader.read(
          new int[] {signal},
          IntStream.range(0, rows).toArray(),
          (k, position, values) -> System.arraycopy(values, 0, all, position, values.length));
      whole = all;
    }
    return whole;
  }
}
