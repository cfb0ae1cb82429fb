package org.diffgranger;

import java.util.List;
import java.util.Optional;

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
}
