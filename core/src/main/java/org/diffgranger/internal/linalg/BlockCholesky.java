package org.diffgranger.internal.linalg;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.bytedeco.javacpp.Pointer;
import org.diffgranger.internal.linalg.Blas.Op;
import org.diffgranger.internal.run.Workers;

/**
 * The factor {@code L} of a matrix {@code Q = LLᵀ} that grows by whole blocks of variables, at the
 * speed of BLAS. {@code L} is stored in panels of rows, each only as wide as its last row, so it
 * takes half a square of memory and is never copied as it grows.
 */
public final class BlockCholesky implements AutoCloseable {
  /** The rows of a panel: enough for BLAS to near its peak, few enough to share among threads. */
  static final int HEIGHT = 192;

  /** The widest triangle that is left to BLAS, whose solves are much slower than its products. */
  private static final int NARROW = 48;

  /** Below this many bytes, asking the operating system would cost more than it could save. */
  private static final double TRIFLE = 1 << 26;

  private final Precision precision;
  private final Workers workers;
  private final List<Panel> panels = new ArrayList<>();
  private Panel vector;
  private int size;

  /** The lower triangle of {@code Q}. Several threads may ask for rows at once. */
  public interface Rows {
    /** Writes entries 0 to {@code row} of that row. */
    void write(int row, double[] out);
  }

  /** An empty factor. */
  public BlockCholesky(Precision precision, Workers workers) {
    this.precision = precision;
    this.workers = NativeRuntime.forBlasCalls(workers);
    vector = Panel.allocate(precision, 1, HEIGHT);
  }

  /**
   * Whether a factor of this size takes at most a quarter of the memory that the process may use.
   * An {@link InverseBlock} can take as much again.
   */
  public static boolean fitsInMemory(Precision precision, double size) {
    double bytes = precision.bytes() * (size + HEIGHT) * (size + 2 * HEIGHT) / 2;
    return bytes < TRIFLE || bytes <= Memory.LIMIT / 4.0;
  }

  /** Asks the operating system once, and only if need be. */
  private static final class Memory {
    static final long LIMIT = limit();

    private static long limit() {
      long limit = Pointer.maxPhysicalBytes() > 0 ? Pointer.maxPhysicalBytes() : Long.MAX_VALUE;
      return ManagementFactory.getOperatingSystemMXBean() instanceof OperatingSystemMXBean system
          ? Math.min(limit, system.getTotalMemorySize())
          : limit;
    }
  }

  public Precision precision() {
    return precision;
  }

  public int size() {
    return size;
  }

  /** Keeps only the first variables. The memory of the others is kept for their successors. */
  public void truncate(int newSize) {
    size = Math.min(size, newSize);
  }

  /**
   * Adds the variables from {@link #size()} to {@code newSize}.
   *
   * @return false, with the factor as it was, if the larger matrix is not positive definite
   */
  public boolean extend(int newSize, Rows rows) {
    int old = size;
    if (newSize == old) {
      return true;
    }
    while (panels.size() * HEIGHT < newSize) {
      panels.add(Panel.allocate(precision, HEIGHT, (panels.size() + 1) * HEIGHT));
    }
    Workers team = workers.sizedFor((double) (newSize - old) * newSize * newSize / 20);
    team.forEachRange(
        newSize - old,
        32,
        (from, to) -> {
          double[] row = new double[old + to];
          for (int i = old + from; i < old + to; i++) {
            rows.write(i, row);
            panels.get(i / HEIGHT).put(i % HEIGHT, row, i + 1);
          }
        });
    int[] cuts = cuts(old, newSize);
    int pieces = cuts.length - 1;
    team.forEach(pieces, p -> solveRows(rows(cuts[p], cuts[p + 1]), 0, 0, old));
    // Each step finishes the columns of one piece in all later ones, and the next diagonal block.
    AtomicBoolean definite = new AtomicBoolean(factorDiagonal(cuts[0], cuts[1]));
    for (int step = 1; step < pieces && definite.get(); step++) {
      int next = step;
      team.forEach(
          pieces - next,
          later -> {
            int p = next + later;
            solveRows(rows(cuts[p], cuts[p + 1]), 0, cuts[next - 1], cuts[next]);
            if (later == 0) {
              definite.set(factorDiagonal(cuts[p], cuts[p + 1]));
            }
          });
    }
    size = definite.get() ? newSize : old;
    return definite.get();
  }

  /** {@code v ← L⁻¹v}. */
  public void solveLower(double[] v) {
    Panel solved = load(v);
    solveRows(solved, 0, 0, size);
    solved.get(0, v, size);
  }

  /** {@code v ← L⁻ᵀv}. */
  public void solveUpper(double[] v) {
    Panel solved = load(v);
    for (int bottom = size; bottom > 0; ) {
      int top = (bottom - 1) / HEIGHT * HEIGHT;
      Panel l = rows(top, bottom);
      Panel part = solved.columns(top, bottom);
      part.solveRows(l.columns(top, bottom), Op.TRANSPOSED);
      solved.columns(0, top).addVectorProduct(-1, l.columns(0, top), Op.TRANSPOSED, part, 1);
      bottom = top;
    }
    solved.get(0, v, size);
  }

  /**
   * Carries {@code v ← L⁻¹v} on from entry {@code from} to entry {@code to}, for each row {@code v}
   * of {@code x}. The entries before {@code start} are zero in all of them.
   */
  void solveRows(Panel x, int start, int from, int to) {
    for (int left = from; left < to; ) {
      workers.checkInterrupt();
      int right = Math.min(to, (left / HEIGHT + 1) * HEIGHT);
      Panel l = rows(left, right);
      Panel part = x.columns(left, right);
      if (left > start) {
        part.addProduct(-1, x.columns(start, left), l.columns(start, left), 1);
      }
      solveTriangle(part, l.columns(left, right));
      left = right;
    }
  }

  Workers workers() {
    return workers;
  }

  private static void solveTriangle(Panel x, Panel l) {
    int width = l.rows();
    if (width <= NARROW || x.rows() == 1) {
      x.solveRows(l, Op.PLAIN);
      return;
    }
    int half = width / 2;
    solveTriangle(x.columns(0, half), l.view(0, half, 0, half));
    x.columns(half, width).addProduct(-1, x.columns(0, half), l.view(half, width, 0, half), 1);
    solveTriangle(x.columns(half, width), l.view(half, width, half, width));
  }

  private boolean factorDiagonal(int top, int bottom) {
    Panel l = rows(top, bottom);
    Panel square = l.columns(top, bottom);
    square.subtractSquare(l.columns(0, top));
    return square.cholesky();
  }

  /** Cuts a range of rows where panels end. */
  private static int[] cuts(int from, int to) {
    int[] cuts = new int[(to - 1) / HEIGHT - from / HEIGHT + 2];
    for (int p = 0; p < cuts.length; p++) {
      cuts[p] = Math.max(from, Math.min(to, (from / HEIGHT + p) * HEIGHT));
    }
    return cuts;
  }

  /** Rows of {@code L} that lie in one panel. */
  private Panel rows(int top, int bottom) {
    return panels.get(top / HEIGHT).view(top % HEIGHT, top % HEIGHT + bottom - top, 0, bottom);
  }

  private Panel load(double[] v) {
    if (vector.columns() < size) {
      Panel longer = Panel.allocate(precision, 1, 2 * size);
      vector.close();
      vector = longer;
    }
    vector.put(0, v, size);
    return vector.columns(0, size);
  }

  @Override
  public void close() {
    panels.forEach(Panel::close);
    panels.clear();
    vector.close();
  }
}
