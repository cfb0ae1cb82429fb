package org.diffgranger.internal.cohort;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.diffgranger.internal.linalg.Kernels;
import org.diffgranger.internal.run.Workers;

/**
 * The largest statistic of each family under random relabelling (Westfall and Young, 1993). Groups
 * are shuffled, and in a paired design each person's states are swapped by the toss of a coin.
 * Covariates are regressed out first and fitted again in each draw (Freedman and Lane, 1983).
 */
final class Permutations {

  /** The usual 1,000 draws make eight tasks. */
  private static final int DRAWS_PER_TASK = 125;

  /** A relabelling that gives back the observed statistic counts, despite rounding. */
  private static final double TIE = 1e-9;

  private final LinearModel model;
  private final Hypotheses hypotheses;
  private final boolean paired;
  private final long[] seeds;

  /** Draws × the three families. */
  private final double[][] greatest;

  private Permutations(
      LinearModel model, Hypotheses hypotheses, boolean paired, CohortSettings settings) {
    this.model = model;
    this.hypotheses = hypotheses;
    this.paired = paired;
    seeds = new SplittableRandom(settings.seed()).longs(settings.permutations()).toArray();
    greatest = new double[seeds.length][3];
  }

  /** {@code responses} has each person's network, or the difference between their two. */
  static Permutations draw(
      List<double[]> responses,
      LinearModel model,
      Hypotheses hypotheses,
      boolean paired,
      CohortSettings settings,
      Workers workers) {
    Permutations permutations = new Permutations(model, hypotheses, paired, settings);
    List<Tile> tiles = Tile.cover(hypotheses.pairs(), hypotheses.lags(), model.people());
    int count = settings.permutations();
    AtomicLong done = new AtomicLong();
    for (Tile tile : tiles) {
      double[][] values = permutations.withoutNuisance(responses, tile);
      double[][] products = Arrays.stream(values).map(tile::products).toArray(double[][]::new);
      workers.forEachRange(
          count,
          DRAWS_PER_TASK,
          (from, to) -> {
            for (int draw = from; draw < to; draw++) {
              permutations.relabel(draw, tile, values, products);
            }
            workers.progress("Permuting", done.addAndGet(to - from) / tiles.size(), count);
          });
    }
    return permutations;
  }

  List<Double> ofEdges(double... chiSquares) {
    return pValues(draw -> greatest[draw][0], chiSquares);
  }

  List<Double> ofBands(double... chiSquares) {
    return pValues(draw -> greatest[draw][2], chiSquares);
  }

  /** Every order saw the same relabellings, so a draw's greatest score is that of all orders. */
  static List<Double> ofPairs(List<Permutations> orders, double... scores) {
    return orders
        .get(0)
        .pValues(
            draw ->
                orders.stream()
                    .mapToDouble(o -> o.hypotheses.score(o.greatest[draw][1]))
                    .max()
                    .orElseThrow(),
            scores);
  }

  private List<Double> pValues(IntToDoubleFunction ofDraw, double[] observed) {
    double[] drawn = IntStream.range(0, seeds.length).mapToDouble(ofDraw).toArray();
    return Arrays.stream(observed)
        .map(value -> value - TIE * Math.abs(value))
        .mapToObj(
            least ->
                (1.0 + Arrays.stream(drawn).filter(x -> x >= least).count()) / (1 + drawn.length))
        .toList();
  }

  private double[][] withoutNuisance(List<double[]> responses, Tile tile) {
    double[][] values = responses.stream().map(tile::values).toArray(double[][]::new);
    int[] everyone = IntStream.range(0, values.length).toArray();
    for (int r = 0; r < model.rank() - 1; r++) {
      double[] vector = model.vector(r);
      double[] along = new double[values[0].length];
      Kernels.ACTIVE.addRows(values, everyone, vector, 0, values.length, along);
      for (int s = 0; s < values.length; s++) {
        Kernels.ACTIVE.axpy(-vector[s], along, values[s], 0, along.length);
      }
    }
    return values;
  }

  /** Each draw has a seed of its own, so that every tile sees the same relabelling. */
  private void relabel(int draw, Tile tile, double[][] values, double[][] products) {
    SplittableRandom random = new SplittableRandom(seeds[draw]);
    int[] seats = new int[values.length];
    double[] signs = new double[values.length];
    for (int s = 0; s < seats.length; s++) {
      int other = paired ? s : random.nextInt(s + 1);
      seats[s] = seats[other];
      seats[other] = s;
      signs[s] = paired && random.nextBoolean() ? -1 : 1;
    }
    Sums sums = new Sums(model, tile);
    sums.add(values, products, seats, signs);
    hypotheses.raise(tile, sums.solve(), greatest[draw]);
  }
}
