package org.diffgranger.internal.inference;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.diffgranger.internal.linalg.Blas;
import org.diffgranger.internal.linalg.Blas.Op;
import org.diffgranger.internal.linalg.Elementwise;
import org.diffgranger.internal.linalg.MatrixScope;
import org.diffgranger.internal.linalg.NativeMatrix;
import org.diffgranger.internal.linalg.NativeRuntime;
import org.diffgranger.internal.run.Workers;

/**
 * The sums {@code Σ_{t∈b} w_t e_tj} over each block {@code b}, at a target's present support.
 *
 * <p>The residual is {@code e_tj = e⁰_tj − w_tᵀΔ_j}, and neither {@code w} nor {@code e⁰} depends
 * on a support. So one pass over the data takes each block's {@code Σ w e⁰} and {@code Σ w wᵀ}, and
 * a round only combines the few rows of these that the support names. Where those sums would be too
 * large, each round makes a pass of its own.
 */
final class BlockScores implements AutoCloseable {
  /** 128 MiB hold two minutes of 64 channels at 5 lags, and add little to a long recording. */
  private static final double MOST_KEPT = 16 << 20;

  /** A pass hands its blocks on in batches of this many numbers, or of one block. */
  private static final int BATCH = 1 << 20;

  /** Takes blocks × sources for the target at this position in the list, and may overwrite them. */
  interface Visitor {
    void visit(int position, NativeMatrix sums);
  }

  private final RowScores scores;
  private final Blocks blocks;
  private final Workers workers;
  private final int m;

  private final MatrixScope scope;

  /** For each series, a row for each source and then each target, with the blocks side by side. */
  private final List<NativeMatrix> kept;

  BlockScores(RowScores scores, Blocks blocks, Workers workers) {
    this(scores, blocks, MOST_KEPT, workers);
  }

  /** Keeps at most this many numbers. */
  BlockScores(RowScores scores, Blocks blocks, double mostKept, Workers workers) {
    this.scores = scores;
    this.blocks = blocks;
    this.workers = workers;
    m = scores.predictors();
    scope = new MatrixScope();
    try {
      boolean fits = (double) (m + scores.channels()) * m * blocks.count() <= mostKept;
      kept = fits ? NativeRuntime.forBlasCalls(workers).map(2, this::keep) : List.of();
    } catch (RuntimeException | Error e) {
      scope.close();
      throw e;
    }
  }

  /** Visits every block of one series for each target. Different targets are visited at once. */
  void visit(int side, List<Target> targets, Visitor visitor) {
    if (kept.isEmpty()) {
      pass(side, targets, visitor);
      return;
    }
    int count = ends(side).length;
    NativeMatrix own = kept.get(side);
    NativeRuntime.forBlasCalls(workers)
        .forEach(
            targets.size(),
            j -> {
              Target target = targets.get(j);
              try (NativeMatrix sum =
                  Elementwise.copy(own.block(m + target.index(), 0, 1, count * m))) {
                for (int source : target.support()) {
                  Elementwise.add(
                      -target.estimate(source), own.block(source, 0, 1, count * m), sum);
                }
                visitor.visit(j, sum.rowAsMatrix(0, m));
              }
            });
  }

  @Override
  public void close() {
    scope.close();
  }

  private NativeMatrix keep(int side) {
    NativeMatrix sums = scope.allocate(m + scores.channels(), m * ends(side).length);
    List<RowScores.Residual> unchanged =
        IntStream.range(0, scores.channels()).mapToObj(scores::unchanged).toList();
    try (NativeMatrix weighting = scores.weighting(side);
        NativeMatrix products = NativeMatrix.allocate(sums.rows(), sums.rows())) {
      scores.scan(
          side,
          weighting,
          unchanged,
          workers,
          byBlock(
              side,
              (rows, block, begun) ->
                  Blas.syrk(1, rows, Op.PLAIN, begun ? 1 : 0, products, workers.serial()),
              block -> {
                Elementwise.mirrorLower(products.block(0, 0, m, m));
                Elementwise.copy(
                    products.block(0, 0, sums.rows(), m), sums.block(0, block * m, sums.rows(), m));
              }));
    }
    return sums;
  }

  /** The weights are applied to each row, or to each block's sums if those are fewer. */
  private void pass(int side, List<Target> targets, Visitor visitor) {
    int total = ends(side).length;
    int width = targets.size() * m;
    int batch = Math.max(1, Math.min(total, BATCH / width));
    boolean byRow = (long) targets.size() * total > scores.scannedRows(side);
    try (NativeMatrix weighting = scores.weighting(side);
        NativeMatrix sums = NativeMatrix.allocate(batch, width);
        NativeMatrix weighted = NativeMatrix.allocate(batch, m)) {
      scores.scan(
          side,
          byRow ? weighting : null,
          targets.stream().map(scores::residual).toList(),
          workers,
          byBlock(
              side,
              (rows, block, begun) ->
                  Blas.gemm(
                      1,
                      rows.block(m, 0, targets.size(), rows.columns()),
                      Op.PLAIN,
                      rows.topRows(m),
                      Op.TRANSPOSED,
                      begun ? 1 : 0,
                      sums.rowAsMatrix(block % batch, m),
                      workers),
              block -> {
                int count = block % batch + 1;
                for (int j = 0; j < targets.size() && (count == batch || block == total - 1); j++) {
                  NativeMatrix own = sums.block(0, j * m, count, m);
                  if (!byRow) {
                    Blas.gemm(
                        1, own, Op.PLAIN, weighting, Op.PLAIN, 0, weighted.topRows(count), workers);
                  }
                  visitor.visit(j, byRow ? own : weighted.topRows(count));
                }
              }));
    }
  }

  /** Takes the rows of a block that lie in one window, and whether earlier ones did not. */
  private interface Part {
    void add(NativeMatrix rows, int block, boolean begun);
  }

  private RowScores.Visitor byBlock(int side, Part part, IntConsumer finished) {
    int[] ends = ends(side);
    return (start, window) -> {
      int found = Arrays.binarySearch(ends, start);
      int block = found >= 0 ? found + 1 : -found - 1;
      for (int from = start; from < start + window.columns(); from = ends[block++]) {
        int to = Math.min(start + window.columns(), ends[block]);
        boolean begun = from > (block == 0 ? 0 : ends[block - 1]);
        part.add(window.block(0, from - start, window.rows(), to - from), block, begun);
        if (to == ends[block]) {
          finished.accept(block);
        }
      }
    };
  }

  private int[] ends(int side) {
    return side == 0 ? blocks.firstEnds() : blocks.secondEnds();
  }
}
