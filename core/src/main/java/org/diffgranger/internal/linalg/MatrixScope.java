package org.diffgranger.internal.linalg;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Owns native matrices, and closes them together. Threads may add to it at once. */
public final class MatrixScope implements AutoCloseable {
  private final List<Runnable> releases = new ArrayList<>();

  /**
   * Builds a value that takes over the scope it is given. If building fails, the scope is closed.
   */
  public static <T> T building(Function<MatrixScope, T> builder) {
    MatrixScope scope = new MatrixScope();
    try {
      return builder.apply(scope);
    } catch (RuntimeException | Error e) {
      scope.close();
      throw e;
    }
  }

  /** A matrix of zeros, which lives as long as this scope. */
  public NativeMatrix allocate(int rows, int columns) {
    return own(NativeMatrix.allocate(rows, columns));
  }

  public NativeMatrix own(NativeMatrix matrix) {
    onClose(matrix::close);
    return matrix;
  }

  /** Adds the release of something else that holds matrices. */
  public synchronized void onClose(Runnable release) {
    releases.add(release);
  }

  @Override
  public synchronized void close() {
    releases.forEach(Runnable::run);
    releases.clear();
  }
}
