package org.diffgranger.internal.cohort;

import java.util.ArrayList;
import java.util.List;

/**
 * Consecutive pairs of channels, which are tested together. Pair {@code i·d + j} runs from channel
 * {@code i} to channel {@code j}, and a whole network is one array of lags × pairs.
 *
 * @param start the first pair
 * @param width the number of pairs
 */
record Tile(int start, int width, int lags) {

  /** Wider tiles would leave threads too few to share. */
  private static final int WIDEST = 256;

  /** Narrower rows would not fill the vector loops. */
  private static final int NARROWEST = 16;

  /** The doubles that a tile of everyone who is held at once should not exceed. */
  private static final int ROOM = 1 << 20;

  static List<Tile> cover(int pairs, int lags, int peopleAtOnce) {
    long fitting = ROOM / ((long) peopleAtOnce * (lags + productCount(lags)));
    int width = (int) Math.max(NARROWEST, Math.min(WIDEST, fitting));
    List<Tile> tiles = new ArrayList<>();
    for (int start = 0; start < pairs; start += width) {
      tiles.add(new Tile(start, Math.min(width, pairs - start), lags));
    }
    return tiles;
  }

  static int productCount(int lags) {
    return lags * (lags + 1) / 2;
  }

  /** This tile of a network: lags × width. */
  double[] values(double[] network) {
    double[] values = new double[lags * width];
    for (int k = 0; k < lags; k++) {
      System.arraycopy(network, k * (network.length / lags) + start, values, k * width, width);
    }
    return values;
  }

  /** The products of each pair's lags {@code l ≤ k}, in the order (0,0), (1,0), (1,1), … */
  double[] products(double[] values) {
    double[] products = new double[productCount(lags) * width];
    int next = 0;
    for (int k = 0; k < lags; k++) {
      for (int l = 0; l <= k; l++) {
        for (int e = 0; e < width; e++) {
          products[next++] = values[k * width + e] * values[l * width + e];
        }
      }
    }
    return products;
  }
}
