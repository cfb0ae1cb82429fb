package org.diffgranger.internal.check;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntUnaryOperator;
import org.diffgranger.internal.series.SeriesData;

/**
 * A series to be checked, and how the warnings refer to it.
 *
 * @param name what a warning calls the series
 * @param source what it calls the recording that the series was cut from
 * @param sourceRow gives each row's place in that recording, both counted from 0
 */
public record Subject(
    SeriesData data,
    List<String> channels,
    OptionalDouble samplingRate,
    String name,
    String source,
    IntUnaryOperator sourceRow) {}
