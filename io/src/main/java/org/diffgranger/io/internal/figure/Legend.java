package org.diffgranger.io.internal.figure;

import java.util.List;
import org.diffgranger.io.internal.figure.Link.Leaning;

/**
 * What the colours of a figure's links mean.
 *
 * @param quality such as "higher", which is said of the side that a link leans to
 * @param labels the names of the two sides
 * @param directed whether links get arrowheads
 */
public record Legend(String quality, List<String> labels, boolean directed) {
  String meaning(Leaning leaning) {
    return leaning == Leaning.NEITHER ? "equal" : quality + " in " + labels.get(leaning.ordinal());
  }
}
