package org.diffgranger.io;

/** What is done to each channel before the fit. A difference costs each segment its first row. */
public enum Transform {
  /** The values as they are. */
  NONE,
  /** {@code x[t] − x[t−1]}, which removes a linear trend or a unit root. */
  DIFF,
  /** {@code ln x[t] − ln x[t−1]}, the growth rate of a positive series. */
  LOGDIFF
}
