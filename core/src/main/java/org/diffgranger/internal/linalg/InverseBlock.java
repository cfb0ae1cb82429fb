package org.diffgranger.internal.linalg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.diffgranger.internal.linalg.Blas.Op;

/**
 * The block of {@code Q⁻¹} on some chosen variables, for a growing factor {@code Q = LLᵀ}. With
 * {@code Y} the matrix whose rows are {@code L⁻¹e_t}, that block is {@code YYᵀ}. Row {@code t} is
 * zero before position {@code t}, so a variable near the end of the factor costs little.
 */
public final class InverseBlock implements AutoCloseable {
  /** The rows of {@code Y} that one task solves together. */
  private static final int GROUP = 96;

  private final BlockCholesky factor;
  private final List<Group> groups = new ArrayList<>();
  private Panel y;
  private Panel products;
  private Panel vectors;
  private double[][] entries = new double[0][];
  private int size;
  private int width;

  /** Rows of {@code Y} that are all zero before column {@code start}. */
  private record Group(int top, int bottom, int start) {}

  /** The block on no variables. */
  public InverseBlock(BlockCholesky factor) {
    this.factor = factor;
    y = Panel.allocate(factor.precision(), 1, 1);
    products = Panel.allocate(factor.precision(), 1, 1);
    vectors = Panel.allocate(factor.precision(), 2, 1);
  }

  public int size() {
    return size;
  }

  /** Row {@code t} of the block, in its first {@link #size()} places. The array is shared. */
  public double[] row(int t) {
    return entries[t];
  }

  public void clear() {
    groups.clear();
    size = 0;
    width = 0;
  }

  /** Catches up with variables that the factor has gained. */
  public void follow() {
    int old = width;
    int now = factor.size();
    reserve(size, now);
    width = now;
    if (size == 0 || now == old) {
      return;
    }
    List<Group> merged = merged();
    factor
        .workers()
        .sizedFor((double) size * now * (now - old) / 10)
        .forEach(
            merged.size(),
            g -> {
              Group group = merged.get(g);
              y.view(group.top, group.bottom, old, now).setToZero();
              factor.solveRows(y.view(group.top, group.bottom, 0, now), group.start, old, now);
            });
    addProducts(merged.stream().map(group -> new Group(group.top, group.bottom, old)).toList());
  }

  /** Adds the variables at these rising positions of the factor. */
  public void add(int[] positions) {
    int old = size;
    reserve(old + positions.length, width);
    size += positions.length;
    List<Group> added = new ArrayList<>();
    int count = (positions.length + GROUP - 1) / GROUP;
    for (int g = 0; g < count; g++) {
      int from = g * positions.length / count;
      added.add(new Group(old + from, old + (g + 1) * positions.length / count, positions[from]));
    }
    groups.addAll(added);
    y.view(old, size, 0, width).setToZero();
    double[] one = {1};
    for (int t = 0; t < size; t++) {
      Arrays.fill(entries[t], t < old ? old : 0, size, 0);
    }
    for (int t = old; t < size; t++) {
      y.columns(positions[t - old], width).put(t, one, 1);
    }
    factor
        .workers()
        .sizedFor((double) positions.length * width * width / 20)
        .forEach(
            count,
            g -> {
              Group group = added.get(g);
              factor.solveRows(
                  y.view(group.top, group.bottom, 0, width), group.start, group.start, width);
            });
    addProducts(added);
  }

  /** Returns {@code Yv}, for the rows from {@code first} on. */
  public double[] times(double[] v, int first) {
    double[] product = new double[size - first];
    vectors.put(0, v, width);
    for (Group group : groups) {
      if (group.top >= first) {
        vectors
            .view(1, 2, group.top - first, group.bottom - first)
            .addVectorProduct(
                1, nonzeroPart(group), Op.PLAIN, vectors.view(0, 1, group.start, width), 0);
      }
    }
    vectors.get(1, product, product.length);
    return product;
  }

  /** {@code v ← v − Yᵀw}. */
  public void subtractTransposedTimes(double[] w, double[] v) {
    vectors.put(0, v, width);
    vectors.put(1, w, size);
    for (Group group : groups) {
      vectors
          .view(0, 1, group.start, width)
          .addVectorProduct(
              -1,
              nonzeroPart(group),
              Op.TRANSPOSED,
              vectors.view(1, 2, group.top, group.bottom),
              1);
    }
    vectors.get(0, v, width);
  }

  private Panel nonzeroPart(Group group) {
    return y.view(group.top, group.bottom, group.start, width);
  }

  /**
   * The groups, with small neighbours joined, since each task has to read the factor's new rows.
   */
  private List<Group> merged() {
    List<Group> merged = new ArrayList<>();
    for (Group group : groups) {
      int last = merged.size() - 1;
      if (last >= 0 && group.bottom - merged.get(last).top <= 2 * GROUP) {
        Group before = merged.get(last);
        merged.set(last, new Group(before.top, group.bottom, Math.min(before.start, group.start)));
      } else {
        merged.add(group);
      }
    }
    return merged;
  }

  /**
   * Adds to the block the products of these rows, from their start on, with all rows up to them.
   */
  private void addProducts(List<Group> rows) {
    int first = rows.get(0).top;
    products = withRoom(products, size - first, size, 0, 0);
    factor
        .workers()
        .sizedFor((double) (size - first) * size * (width - rows.get(0).start) / 10)
        .forEach(
            rows.size(),
            g -> {
              Group group = rows.get(rows.size() - 1 - g);
              Panel product =
                  products.view(group.top - first, group.bottom - first, 0, group.bottom);
              product.addProduct(
                  1, nonzeroPart(group), y.view(0, group.bottom, group.start, width), 0);
              double[] row = new double[group.bottom];
              for (int t = group.top; t < group.bottom; t++) {
                product.get(t - group.top, row, t + 1);
                Kernels.ACTIVE.axpy(1, row, entries[t], 0, t + 1);
              }
            });
    for (int top = first; top < size; top += 16) {
      int bottom = Math.min(size, top + 16);
      for (int s = 0; s < bottom; s++) {
        for (int t = Math.max(top, s + 1); t < bottom; t++) {
          entries[s][t] = entries[t][s];
        }
      }
    }
  }

  private void reserve(int rows, int columns) {
    y = withRoom(y, rows, columns, size, width);
    vectors = withRoom(vectors, 2, columns, 0, 0);
    if (entries.length < rows) {
      double[][] old = entries;
      entries = new double[y.rows()][];
      Arrays.setAll(
          entries, t -> t < size ? Arrays.copyOf(old[t], y.rows()) : new double[y.rows()]);
    }
  }

  /** This panel if it is large enough, or else a larger one with the same top left corner. */
  private Panel withRoom(Panel panel, int rows, int columns, int keptRows, int keptColumns) {
    if (panel.rows() >= rows && panel.columns() >= columns) {
      return panel;
    }
    Panel larger =
        Panel.allocate(
            factor.precision(),
            panel.rows() >= rows ? panel.rows() : rows + rows / 2,
            panel.columns() >= columns ? panel.columns() : columns + columns / 2);
    larger.view(0, keptRows, 0, keptColumns).setTo(panel.view(0, keptRows, 0, keptColumns));
    panel.close();
    return larger;
  }

  @Override
  public void close() {
    y.close();
    products.close();
    vectors.close();
  }
}
