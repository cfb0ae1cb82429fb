package org.diffgranger.io.internal.table;

import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.Stream;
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
 * @param upright whether the user insists that the channels are not in rows
 * @param axes the order of an array's axes; empty for the custom of its format
 * @param filter which channels are fitted if none are named
 * @param resampledRate the rate in Hz to which signals of different rates can be brought; or NaN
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
    @Nullable String variable,
    boolean upright,
    List<String> axes,
    ChannelFilter filter,
    double resampledRate) {
  /** The same, with the column of the condition first among those of labels. */
  public ReadOptions splitBy(String condition) {
    List<String> labels = Stream.concat(Stream.of(condition), labelColumns.stream()).toList();
    return new ReadOptions(
        encoding,
        decimalMark,
        header,
        dayFirst,
        transposed,
        missing,
        labels,
        channels,
        excluded,
        variable,
        upright,
        axes,
        filter,
        resampledRate);
  }
}
