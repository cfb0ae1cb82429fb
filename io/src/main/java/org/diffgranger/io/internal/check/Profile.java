package org.diffgranger.io.internal.check;

import java.util.BitSet;
import org.diffgranger.io.internal.select.Side;

/**
 * One side, with the figures that several checks need.
 *
 * @param mean of each channel
 * @param deviation each channel's standard deviation
 * @param starts whether each row starts a segment
 */
record Profile(Side side, double[] mean, double[] deviation, boolean[] starts) {
  static Profile of(Side side) {
    double[][] channels = side.channels();
    double[] mean = new double[channels.length];
    double[] deviation = new double[channels.length];
    for (int c = 0; c < channels.length; c++) {
      double sum = 0;
      for (double value : channels[c]) {
        sum += value;
      }
      double centre = sum / side.rows();
      double squares = 0;
      for (double value : channels[c]) {
        squares += (value - centre) * (value - centre);
      }
      mean[c] = centre;
      deviation[c] = Math.sqrt(squares / side.rows());
    }
    boolean[] starts = new boolean[side.rows()];
    int row = 0;
    for (int length : side.segmentLengths()) {
      starts[row] = true;
      row += length;
    }
    return new Profile(side, mean, deviation, starts);
  }

  int rows() {
    return side.rows();
  }

  int channels() {
    return mean.length;
  }

  double[] channel(int index) {
    return side.channels()[index];
  }

  String name(int index) {
    return side.names().get(index);
  }

  /** A channel at {@code lag} rows before each of {@code rows}, centred and scaled to length 1. */
  double[] unit(int channel, int[] rows, int lag) {
    double[] values = channel(channel);
    double[] picked = new double[rows.length];
    double sum = 0;
    for (int i = 0; i < rows.length; i++) {
      picked[i] = values[rows[i] - lag];
      sum += picked[i];
    }
    double squares = 0;
    for (int i = 0; i < rows.length; i++) {
      picked[i] -= sum / rows.length;
      squares += picked[i] * picked[i];
    }
    double scale = squares > 0 ? 1 / Math.sqrt(squares) : 0;
    for (int i = 0; i < rows.length; i++) {
      picked[i] *= scale;
    }
    return picked;
  }

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /** Up to {@code most} rows, evenly spread, with {@code lags} good rows before them. */
  int[] spreadRows(int most, int lags, BitSet bad) {
    int[] usable = new int[rows()];
    int count = 0;
    int run = 0;
    for (int row = 0; row < usable.length; row++) {
      run = bad.get(row) ? 0 : starts[row] ? 1 : run + 1;
      if (run > lags) {
        usable[count++] = row;
      }
    }
    int[] picked = new int[Math.min(most, count)];
    for (int i = 0; i < picked.length; i++) {
      picked[i] = usable[(int) ((long) i * count / picked.length)];
    }
    return picked;
  }

  /** Where these rows stand in the file. */
  BitSet inFile(BitSet rows) {
    BitSet found = new BitSet();
    rows.stream().forEach(row -> found.set(side.fileRows()[row]));
    return found;
  }
}
