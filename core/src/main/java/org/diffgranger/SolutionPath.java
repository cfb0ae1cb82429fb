package org.diffgranger;

import java.util.List;
import java.util.Optional;
import org.diffgranger.internal.lasso.SparsePath;

/**
 * Solutions at falling penalties.
 *
 * @param solutions one for each penalty asked for, up to the first that has none
 * @param earlyEnd why that penalty has none; empty if every penalty was solved
 */
public record SolutionPath(List<Solution> solutions, Optional<NoSolutionException> earlyEnd) {
  /**
   * Copies the list.
   *
   * @param solutions the solutions
   * @param earlyEnd why the path ended early
   */
  public SolutionPath {
    solutions = List.copyOf(solutions);
  }

  /**
   * Returns the solution at the last penalty asked for.
   *
   * @return that solution
   * @throws NoSolutionException if the path ended early
   */
  public Solution last() {
    if (earlyEnd.isPresent()) {
      throw earlyEnd.get();
    }
    return solutions.get(solutions.size() - 1);
  }

  static SolutionPath of(SparsePath path) {
    return new SolutionPath(
        path.solutions().stream()
            .map(s -> new Solution(s.penalty(), new StoredMatrix(s.estimate()), s.violation()))
            .toList(),
        path.earlyEnd());
  }
}
