package org.diffgranger.internal.linalg;

import java.util.ArrayList;
import java.util.List;
import org.diffgranger.internal.run.Workers;

/**
 * Cuts the output of a product into tiles, by its size alone. If BLAS is single-threaded the
 * workers share the tiles. Otherwise the tiles run in turn and BLAS spreads each over its own
 * threads, so that the two pools do not fight for the cores. Between tiles, work can be
 * interrupted.
 */
final class Tiles {

  /** BLAS is near its peak at this size, and a tile takes only milliseconds. */
  private static final int SIDE = 320;

  /** With fewer multiplications than this, a product is one tile. */
  private static final double SMALL = 3e6;

  private Tiles() {}

  interface Task {
    void run(int top, int left, int height, int width);
  }

  private record Tile(int top, int left, int height, int width) {}

  static void rectangle(int rows, int columns, int depth, Workers workers, Task task) {
    boolean small = (double) rows * columns * depth < SMALL;
    int[] tops =
        cuts(rows, small ? 1 : pieces(rows, rows >= columns ? SIDE : 2 * SIDE, rows >= columns));
    int[] lefts =
        cuts(
            columns, small ? 1 : pieces(columns, rows < columns ? SIDE : 2 * SIDE, rows < columns));
    run(grid(tops, lefts), workers, task);
  }

  static void columns(int rows, int columns, Workers workers, Task task) {
    boolean small = (double) rows * rows * columns < 2 * SMALL;
    run(grid(cuts(rows, 1), cuts(columns, small ? 1 : pieces(columns, SIDE, true))), workers, task);
  }

  /** Tiles on the diagonal have {@code top == left}. They are half the work, so they come last. */
  static void lowerTriangle(int size, int depth, Workers workers, Task task) {
    boolean small = (double) size * size * depth < 2 * SMALL;
    int[] cuts = cuts(size, small ? 1 : pieces(size, 2 * SIDE, true));
    List<Tile> all = grid(cuts, cuts);
    List<Tile> tiles = new ArrayList<>(all);
    tiles.removeIf(tile -> tile.top <= tile.left);
    all.removeIf(tile -> tile.top != tile.left);
    tiles.addAll(all);
    run(tiles, workers, task);
  }

  private static int pieces(int length, int side, boolean even) {
    int pieces = (length + side - 1) / side;
    return even ? pieces + pieces % 2 : pieces;
  }

  /** Inner cuts fall on multiples of 8, which suits the register blocks of BLAS. */
  private static int[] cuts(int length, int pieces) {
    int[] cuts = new int[pieces + 1];
    for (int i = 1; i < pieces; i++) {
      cuts[i] = Math.min(length, (int) (((long) length * i / pieces + 4) & ~7));
    }
    cuts[pieces] = length;
    return cuts;
  }

  private static List<Tile> grid(int[] tops, int[] lefts) {
    List<Tile> tiles = new ArrayList<>();
    for (int i = 1; i < tops.length; i++) {
      for (int j = 1; j < lefts.length; j++) {
        if (tops[i] > tops[i - 1] && lefts[j] > lefts[j - 1]) {
          tiles.add(
              new Tile(tops[i - 1], lefts[j - 1], tops[i] - tops[i - 1], lefts[j] - lefts[j - 1]));
        }
      }
    }
    return tiles;
  }

  private static void run(List<Tile> tiles, Workers workers, Task task) {
    NativeRuntime.forBlasCalls(workers)
        .forEach(
            tiles.size(),
            t -> {
              Tile tile = tiles.get(t);
              BlasThreads.run(() -> task.run(tile.top, tile.left, tile.height, tile.width));
            });
  }
}
