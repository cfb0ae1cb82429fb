package org.diffgranger.io.internal.figure;

import org.diffgranger.io.internal.figure.Link.Leaning;

/** What the colours of a figure's links mean. */
public record Legend(String first, String second, String neither) {
  public static final Legend COEFFICIENTS =
      new Legend("coefficient higher in first", "coefficient higher in second", "lags disagree");

  public static final Legend GAINS = new Legend("stronger in first", "stronger in second", "equal");

  String meaning(Leaning leaning) {
    return switch (leaning) {
      case FIRST -> first;
      case SECOND -> second;
      case NEITHER -> neither;
    };
  }
}
