package org.diffgranger.internal.cohort;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.diffgranger.internal.linalg.Kernels;
import org.diffgranger.internal.run.Workers;

/**
 * All that the tests of one {@link Tile} need to know of the people: {@code Σ q_s y_s} and, for
 * each stratum, {@code Σ w_s q_s y_s} and {@code Σ w_s y_s y_sᵀ}. Its size does not depend on their
 * number.
 */
final class Sums {
  private final LinearModel model;
  private final Tile tile;
  private final double[][] projections;
  private final double[][][] weighted;
  private final double[][] products;

  Sums(LinearModel model, Tile tile) {
    this.model = model;
    this.tile = tile;
    int size = tile.lags() * tile.width();
    projections = new double[model.rank()][size];
    weighted = new double[model.strata()][model.rank()][size];
    products = new double[model.strata()][Tile.productCount(tile.lags()) * tile.width()];
  }

  /** Empty sums that cover so many pairs, for batches of people of this size. */
  static List<Sums> cover(LinearModel model, int pairs, int lags, int peopleAtOnce) {
    return Tile.cover(pairs, lags, peopleAtOnce).stream().map(t -> new Sums(model, t)).toList();
  }

  /** A person's one state, or their first minus their second. */
  static double[] response(List<double[]> states) {
    if (states.size() == 1) {
      return states.get(0);
    }
    double[] difference = states.get(0).clone();
    Kernels.ACTIVE.axpy(-1, states.get(1), difference, 0, difference.length);
    return difference;
  }

  /** Adds consecutive people under their own labels, given their whole responses. */
  static void addToAll(List<Sums> all, List<double[]> responses, int first, Workers workers) {
    workers.forEach(all.size(), t -> all.get(t).add(responses, first));
  }

  Tile tile() {
    return tile;
  }

  private void add(List<double[]> networks, int first) {
    double[][] values = networks.stream().map(tile::values).toArray(double[][]::new);
    double[] signs = new double[values.length];
    Arrays.fill(signs, 1);
    add(
        values,
        Arrays.stream(values).map(tile::products).toArray(double[][]::new),
        IntStream.range(first, first + values.length).toArray(),
        signs);
  }

  /**
   * Adds people.
   *
   * @param values each one's {@link Tile#values}
   * @param lagProducts each one's {@link Tile#products}
   * @param seats the row of the model that each one takes: their own, unless they are permuted
   * @param signs 1, or −1 to swap a person's two states
   */
  void add(double[][] values, double[][] lagProducts, int[] seats, double[] signs) {
    int[] people = new int[seats.length];
    double[] factors = new double[seats.length];
    Arrays.setAll(people, s -> s);
    for (int r = 0; r < model.rank(); r++) {
      double[] vector = model.vector(r);
      Arrays.setAll(factors, s -> signs[s] * vector[seats[s]]);
      Kernels.ACTIVE.addRows(values, people, factors, 0, seats.length, projections[r]);
    }
    for (int g = 0; g < model.strata(); g++) {
      int count = 0;
      for (int s = 0; s < seats.length; s++) {
        if (model.stratum(seats[s]) == g) {
          factors[count] = model.weight(seats[s]);
          people[count++] = s;
        }
      }
      Kernels.ACTIVE.addRows(lagProducts, people, factors, 0, count, products[g]);
      for (int r = 0; r < model.rank(); r++) {
        for (int c = 0; c < count; c++) {
          int seat = seats[people[c]];
          factors[c] = signs[people[c]] * model.weight(seat) * model.vector(r)[seat];
        }
        Kernels.ACTIVE.addRows(values, people, factors, 0, count, weighted[g][r]);
      }
    }
  }

  /**
   * Solves the model for the people added, and spends these sums. With {@code β = Qᵀy}, a stratum's
   * covariance is {@code Σ w yyᵀ − βᵀu − uᵀβ}, where {@code u = Σ w q yᵀ − ½(Σ w qqᵀ)β}.
   */
  PairTests solve() {
    int width = tile.width();
    int size = tile.lags() * width;
    for (int g = 0; g < model.strata(); g++) {
      for (int r = 0; r < model.rank(); r++) {
        double[] u = weighted[g][r];
        for (int other = 0; other < model.rank(); other++) {
          Kernels.ACTIVE.axpy(-model.weightedGram(g)[r][other] / 2, projections[other], u, 0, size);
        }
        subtractBothWays(projections[r], u, products[g]);
      }
    }
    double[] estimates = new double[size];
    Kernels.ACTIVE.axpy(1 / model.length(), projections[model.rank() - 1], estimates, 0, size);
    return new PairTests(model, tile, estimates, products);
  }

  private void subtractBothWays(double[] beta, double[] u, double[] covariances) {
    int width = tile.width();
    int next = 0;
    for (int k = 0; k < beta.length; k += width) {
      for (int l = 0; l <= k; l += width) {
        for (int e = 0; e < width; e++) {
          covariances[next++] -= beta[k + e] * u[l + e] + beta[l + e] * u[k + e];
        }
      }
    }
  }
}
