package org.diffgranger.io.internal.table;

import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about a file. Null leaves a matter to be detected.
 *
 * @param encoding of text without a byte-order mark
 * @param decimalMark a point or a comma
 * @param header whether text has a row of names
 * @param dayFirst whether 01/02/2024 is in February
 * @param transposed whether the channels are in rows
 * @param missing further spellings of a missing value
 * @param labelColumns the columns whose cells are labels, whatever they look like
 * @param channels the only channels that will be used; empty for all
 * @param excluded channels that will not be used
 * @param variable the variable, array or sheet to read, where a file has several
 */
public record ReadOptions(
    @Nullable Charset encoding,
    @Nullable Character decimalMark,
    @Nullable Boolean header,
    @Nullable Boolean dayFirst,
    boolean transposed,
    List<String> missing,
    List<String> labelColumns,
    List<String> channels,
    List<String> excluded,
    @Nullable String variable) {}
