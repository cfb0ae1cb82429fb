package org.diffgranger.internal.lasso;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.diffgranger.NoSolutionException;

/**
 * The solutions of all targets at falling penalties, up to the first penalty that has none.
 *
 * @param earlyEnd why that penalty has none
 */
public record SparsePath(List<SparseSolution> solutions, Optional<NoSolutionException> earlyEnd) {
  /**
   * Puts first the path that ends first. Of two that end together, the larger advised penalty works
   * for both.
   */
  public static <T> Comparator<T> byEnd(
      ToIntFunction<T> length, Function<T, Optional<NoSolutionException>> failure) {
    return Comparator.comparingInt(length)
        .thenComparingDouble(
            path -> -failure.apply(path).map(e -> e.workingPenalty().orElse(0)).orElse(0.0));
  }

  /** The solution at the last penalty asked for. Throws if the path ended early. */
  public SparseSolution last() {
    if (earlyEnd.isPresent()) {
      throw earlyEnd.get();
    }
    return solutions.get(solutions.size() - 1);
  }
}
