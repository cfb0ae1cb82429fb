package org.diffgranger.internal.selection;

import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.diffgranger.internal.lasso.SparseSolution;
import org.diffgranger.internal.linalg.SparseVector;

/**
 * An estimate for every target, at fixed or tuned penalties.
 *
 * @param penalties one for each target
 * @param stalled the searches that were cut short because a solve did not converge
 */
public record ColumnFit(
    List<SparseVector> columns, List<Double> penalties, double violation, long stalled) {

  public static ColumnFit at(SparseSolution solution, long stalled) {
    List<SparseVector> columns = solution.estimate().columnList();
    return new ColumnFit(
        columns,
        Collections.nCopies(columns.size(), solution.penalty()),
        solution.violation(),
        stalled);
  }

  /** {@code report} turns a target's number and its chosen solution into its estimate. */
  public static ColumnFit of(
      List<ColumnChoice> choices, BiFunction<Integer, SparseVector, SparseVector> report) {
    return new ColumnFit(
        IntStream.range(0, choices.size())
            .mapToObj(j -> report.apply(j, choices.get(j).point().beta()))
            .toList(),
        choices.stream().map(choice -> choice.point().penalty()).toList(),
        choices.stream().mapToDouble(choice -> choice.point().violation()).max().orElseThrow(),
        choices.stream().filter(ColumnChoice::stalled).count());
  }
}
