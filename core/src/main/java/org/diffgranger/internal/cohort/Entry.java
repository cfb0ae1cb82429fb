package org.diffgranger.internal.cohort;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import org.diffgranger.internal.series.SeriesData;

/**
 * One recording of a cohort.
 *
 * @param name what messages call it
 * @param state empty unless two groups were recorded in two states
 * @param covariates each value is a Double or a String
 * @param sourceRows gives each row's place in the file; it may be costly
 * @param source loads the data anew
 */
public record Entry(
    String name,
    String subject,
    String label,
    String state,
    Map<String, Object> covariates,
    Supplier<IntUnaryOperator> sourceRows,
    Supplier<Signal> source) {
  /** A recording's data. */
  public record Signal(SeriesData data, List<String> channels, OptionalDouble rate) {}
}
