package org.diffgranger.io.internal.edf;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.diffgranger.io.internal.array.SampleFile;
import org.diffgranger.io.internal.table.Stored;

/**
 * Reads signals of different rates as rows of the fastest. A slower one repeats each sample until
 * its next.
 *
 * @param fastest the file, as the fastest signals see it
 * @param samples in a record, for each signal
 */
record MixedRates(SampleFile fastest, int[] samples) implements Stored.Reader {
  @Override
  public void read(int[] signals, int[] rows, Stored.Sink sink) {
    for (int count : Arrays.stream(signals).map(s -> samples[s]).distinct().toArray()) {
      int[] places =
          IntStream.range(0, signals.length).filter(k -> samples[signals[k]] == count).toArray();
      int[] group = Arrays.stream(places).map(k -> signals[k]).toArray();
      if (count == fastest.perRecord()) {
        fastest.read(group, rows, (k, position, values) -> sink.put(places[k], position, values));
      } else {
        readSlower(
            count, group, rows, (k, position, values) -> sink.put(places[k], position, values));
      }
    }
  }

  private void readSlower(int count, int[] group, int[] rows, Stored.Sink sink) {
    int[] own =
        Arrays.stream(rows).map(row -> (int) ((long) row * count / fastest.perRecord())).toArray();
    int[] firsts =
        IntStream.rangeClosed(0, own.length)
            .filter(i -> i == 0 || i == own.length || own[i] != own[i - 1])
            .toArray();
    fastest
        .withPerRecord(count)
        .read(
            group,
            Arrays.stream(firsts, 0, firsts.length - 1).map(i -> own[i]).toArray(),
            (k, position, values) -> {
              int start = firsts[position];
              double[] repeated = new double[firsts[position + values.length] - start];
              for (int i = 0; i < values.length; i++) {
                Arrays.fill(
                    repeated,
                    firsts[position + i] - start,
                    firsts[position + i + 1] - start,
                    values[i]);
              }
              sink.put(k, start, repeated);
            });
  }
}
