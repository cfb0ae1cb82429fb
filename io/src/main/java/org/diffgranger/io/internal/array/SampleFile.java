package org.diffgranger.io.internal.array;

import java.io.EOFException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.SeekableByteChannel;
import java.util.List;
import org.diffgranger.io.internal.table.MissingCodes;
import org.diffgranger.io.internal.table.Phrases;
import org.diffgranger.io.internal.table.Source;
import org.diffgranger.io.internal.table.Stored;

/**
 * Reads any rows of a binary recording, and no others. The file is a run of equal records, in each
 * of which every signal has some samples in a row. A record is a second of EDF, one time of a
 * multiplexed file, or the whole of a vectorised one.
 *
 * @param start the place of the first record, in bytes
 * @param perRecord the samples of each signal in a record
 */
public record SampleFile(
    String file,
    Source.Bytes bytes,
    NumberType type,
    ByteOrder order,
    long start,
    long recordBytes,
    int perRecord,
    List<Signal> signals,
    MissingCodes missing)
    implements Stored.Reader {
  /**
   * Records are read whole up to this size, and so many of them at a time. It fits in the cache.
   */
  private static final int BYTES_AT_ONCE = 1 << 20;

  /** A stretch of this many rows makes the cost of handing it on small. */
  private static final int ROWS_AT_ONCE = 8192;

  /**
   * Its value is {@code base + (stored − zero)·gain}.
   *
   * @param offset its place within a record, in bytes
   */
  public record Signal(long offset, double base, double zero, double gain) {}

  /** The same file, for its signals that have another number of samples in a record. */
  public SampleFile withPerRecord(int samples) {
    return new SampleFile(file, bytes, type, order, start, recordBytes, samples, signals, missing);
  }

  @Override
  public void read(int[] wanted, int[] rows, Stored.Sink sink) {
    boolean whole = recordBytes <= BYTES_AT_ONCE;
    long longest =
        whole ? Math.min(ROWS_AT_ONCE, BYTES_AT_ONCE / recordBytes * perRecord) : ROWS_AT_ONCE;
    byte[] stored =
        new byte[(int) (whole ? (longest / perRecord + 2) * recordBytes : longest * type.bytes())];
    double[] values = new double[0];
    try (SeekableByteChannel channel = bytes.open()) {
      for (int position = 0; position < rows.length; position += values.length) {
        int first = rows[position];
        long most =
            Math.min(
                rows.length - position,
                whole ? longest : Math.min(longest, perRecord - first % perRecord));
        int count = 1;
        while (count < most && rows[position + count] == first + count) {
          count++;
        }
        values = count == values.length ? values : new double[count];
        long loaded = start + first / perRecord * recordBytes;
        if (whole) {
          long records = (first + count - 1) / perRecord - first / perRecord + 1;
          load(channel, loaded, stored, (int) (records * recordBytes));
        }
        for (int k = 0; k < wanted.length; k++) {
          Signal signal = signals.get(wanted[k]);
          if (!whole) {
            loaded = place(signal, first);
            load(channel, loaded, stored, count * type.bytes());
          }
          decode(signal, first, stored, loaded, values);
          sink.put(k, position, values);
        }
      }
    } catch (IOException e) {
      throw Phrases.unreadable(file, e);
    }
  }

  /** Reads exactly {@code length} bytes from a place in the file. */
  public static void load(SeekableByteChannel channel, long place, byte[] into, int length)
      throws IOException {
    ByteBuffer buffer = ByteBuffer.wrap(into, 0, length);
    channel.position(place);
    while (buffer.hasRemaining()) {
      if (Thread.currentThread().isInterrupted()) {
        throw new InterruptedIOException();
      }
      if (channel.read(buffer) < 0) {
        throw new EOFException("it holds fewer values than its header says");
      }
    }
  }

  private long place(Signal signal, int row) {
    return start
        + row / perRecord * recordBytes
        + signal.offset
        + (long) (row % perRecord) * type.bytes();
  }

  private void decode(Signal signal, int first, byte[] stored, long loaded, double[] values) {
    boolean interleaved = perRecord == 1 && values.length > 1;
    for (int from = 0; from < values.length; ) {
      int row = first + from;
      int to =
          interleaved
              ? values.length
              : (int) Math.min(values.length, (long) from + perRecord - row % perRecord);
      int step = interleaved ? (int) recordBytes : type.bytes();
      type.decode(stored, (int) (place(signal, row) - loaded), step, order, values, from, to);
      from = to;
    }
    for (int i = 0; i < values.length; i++) {
      values[i] = signal.base + (values[i] - signal.zero) * signal.gain;
    }
    missing.blankOut(values);
  }
}
