package org.diffgranger.internal.moments;

import java.util.List;
import org.diffgranger.InvalidInputException;
import org.diffgranger.internal.linalg.Blas;
import org.diffgranger.internal.linalg.Blas.Op;
import org.diffgranger.internal.linalg.Dense;
import org.diffgranger.internal.linalg.Elementwise;
import org.diffgranger.internal.linalg.MatrixScope;
import org.diffgranger.internal.linalg.NativeMatrix;
import org.diffgranger.internal.run.Lazy;
import org.diffgranger.internal.run.Workers;
import org.diffgranger.internal.series.Scaling;
import org.diffgranger.internal.series.SeriesData;

/**
 * The moments of one series: equation (5) of the paper. With {@code z_t = (x_t, …, x_{t−p+1})},
 * {@code Z} holds the {@code z_t} that have a successor and {@code Y} those successors.
 *
 * <p>The matrices stay in ND4J arrays until this is closed. The accessors that return arrays make a
 * copy on first use, for SIMD loops. Everything is shared and read-only.
 */
public final class SeriesMoments implements AutoCloseable {
  private final MatrixScope scope = new MatrixScope();
  private final NativeMatrix gram;
  private final NativeMatrix cross;
  private final double[] squares;
  private final int rows;

  /** The {@code z_t} without a successor: the last of each segment. */
  private final double[][] ends;

  private final Lazy<NativeMatrix> sigma = new Lazy<>(this::meanOverStackedRows);
  private final Lazy<double[][]> sigmaCopy = new Lazy<>(() -> sigmaMatrix().toArray());
  private final Lazy<double[][]> gramCopy = new Lazy<>(() -> gramMatrix().toArray());
  private final Lazy<double[][]> crossCopy = new Lazy<>(() -> crossMatrix().toArray());

  /**
   * Takes over the sums of any regression, and closes them in the end. Σ is then {@code ZᵀZ/rows}.
   *
   * @param gram {@code ZᵀZ}, with both triangles; m × m
   * @param cross {@code ZᵀY}; m × d
   * @param squares the diagonal of {@code YᵀY}
   * @param rows the number of rows in {@code Z}
   */
  public SeriesMoments(NativeMatrix gram, NativeMatrix cross, double[] squares, int rows) {
    this(gram, cross, squares, rows, new double[0][]);
  }

  SeriesMoments(
      NativeMatrix gram, NativeMatrix cross, double[] squares, int rows, double[][] ends) {
    this.gram = scope.own(gram);
    this.cross = scope.own(cross);
    this.squares = squares;
    this.rows = rows;
    this.ends = ends;
  }

  /** Costs O(n·d²·p), not O(n·d²·p²): blocks on one diagonal differ only at the segments' ends. */
  public static SeriesMoments of(SeriesData series, Scaling scaling, int lags, Workers workers) {
    try (BlockSums sums = BlockSums.of(series, scaling, lags)) {
      return sums.ofEveryRow(lags, workers);
    }
  }

  /**
   * Takes over the products with {@code x_t}: those of lag 0 in the first block of {@code gram},
   * and the others in {@code cross}.
   *
   * @param firsts the {@code z_t} before each unbroken run of predicted rows
   * @param lasts the {@code z_t} at the end of each
   */
  static SeriesMoments fromProducts(
      NativeMatrix gram,
      NativeMatrix cross,
      int rows,
      List<double[]> firsts,
      List<double[]> lasts,
      Workers workers) {
    double[] squares = Elementwise.diagonal(gram.block(0, 0, cross.columns(), cross.columns()));
    double[][] ends = lasts.toArray(new double[0][]);
    shiftIntoThePast(firsts.toArray(new double[0][]), ends, cross, gram, workers);
    return new SeriesMoments(gram, cross, squares, rows, ends);
  }

  /** Throws unless at least {@code fewest} rows have {@code lags} rows before them. */
  public static void requireRows(SeriesData series, int lags, int fewest, String which) {
    int rows = series.predictedRows(lags);
    if (rows < fewest) {
      throw new InvalidInputException(
          which
              + " has too few rows for "
              + lags
              + (lags == 1 ? " lag: " : " lags: ")
              + rows
              + " of its "
              + series.rows()
              + " rows have that many before them in their segment, and at least "
              + fewest
              + " must. Use fewer lags or more data.");
    }
  }

  /** Σ, the mean of {@code z_t z_tᵀ} over all {@code z_t}; m × m. It is computed on first use. */
  public NativeMatrix sigmaMatrix() {
    return sigma.get();
  }

  /** {@code ZᵀZ}; m × m. */
  public NativeMatrix gramMatrix() {
    return gram;
  }

  /** {@code ZᵀY}, which is {@code rows·Θ}; m × d. */
  public NativeMatrix crossMatrix() {
    return cross;
  }

  public double[][] sigma() {
    return sigmaCopy.get();
  }

  public double[][] gram() {
    return gramCopy.get();
  }

  public double[][] cross() {
    return crossCopy.get();
  }

  /** Θ, the mean of {@code z_t x_{t+1}ᵀ}, as a new array. */
  public double[][] theta() {
    return Dense.scaled(1.0 / rows, cross.toArray());
  }

  /** The diagonal of {@code YᵀY}. */
  public double[] squares() {
    return squares;
  }

  /** The number of rows in {@code Z}. */
  public int rows() {
    return rows;
  }

  /** The number of {@code z_t}. */
  public int stackedRows() {
    return rows + ends.length;
  }

  /** d. */
  public int channels() {
    return squares.length;
  }

  /** m = d·p. */
  public int predictors() {
    return gram.rows();
  }

  /** A copy on the heap, which outlives this. */
  public KeptMoments keep() {
    return new KeptMoments(gram.toArray(), cross.toArray(), squares, rows, ends);
  }

  @Override
  public void close() {
    scope.close();
  }

  private NativeMatrix meanOverStackedRows() {
    int m = predictors();
    NativeMatrix mean = scope.allocate(m, m);
    Workers alone = Workers.of(1);
    double share = 1.0 / stackedRows();
    Elementwise.scale(share, gram, mean, alone);
    addOuterProducts(share, ends, mean, alone);
    Elementwise.mirrorLower(mean);
    return mean;
  }

  /**
   * Completes {@code ZᵀZ} from the products with {@code x_t}, of which {@code gram} holds block 0.
   * Moving both factors one step into the past gains each segment's first z and loses its last.
   */
  private static void shiftIntoThePast(
      double[][] firsts, double[][] lasts, NativeMatrix cross, NativeMatrix gram, Workers workers) {
    int m = gram.rows();
    int d = cross.columns();
    Elementwise.copy(cross.topRows(m - d), gram.block(d, 0, m - d, d));

    addOuterProducts(1, firsts, gram, workers);
    addOuterProducts(-1, lasts, gram, workers);
    for (int top = d; top < m; top += d) {
      Elementwise.add(1, gram.block(top - d, 0, d, top), gram.block(top, d, d, top));
    }
    Elementwise.mirrorLower(gram);
  }

  /** Adds {@code weight·Σ zzᵀ} to the lower triangle. */
  private static void addOuterProducts(
      double weight, double[][] vectors, NativeMatrix sum, Workers workers) {
    if (vectors.length == 0) {
      return;
    }
    try (NativeMatrix stacked = NativeMatrix.of(vectors)) {
      Blas.syrk(weight, stacked, Op.TRANSPOSED, 1, sum, workers);
    }
  }
}
