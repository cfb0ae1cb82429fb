package org.diffgranger.internal.lasso;

import java.util.List;
import java.util.Optional;
import org.diffgranger.NoSolutionException;

/**
 * The solutions of all targets at falling penalties, up to the first penalty that has none.
 *
 * @param earlyEnd why that penalty has none
 */
public record SparsePath(List<SparseSolution> solutions, Optional<NoSolutionException> earlyEnd) {
  /** The solution at the last penalty asked for. Throws if the path ended early. */
  public SparseSolution last() {
    if (earlyEnd.isPresent()) {
      throw earlyEnd.get();
    }
    return solutions.get(solutions.size() - 1);
  }
}
