package org.diffgranger.io.internal.array;

import java.util.List;

/** What an index of an array counts. An order of storage lists all three, the slowest first. */
public enum Axis {
  TRIAL,
  CHANNEL,
  TIME;

  /** Every channel at one time, then the next time. A MATLAB array of channels × time is so. */
  public static final List<Axis> MULTIPLEXED = List.of(TRIAL, TIME, CHANNEL);

  /** The whole of one channel, then the next channel. */
  public static final List<Axis> VECTORISED = List.of(CHANNEL, TRIAL, TIME);
}
