package org.diffgranger;

/**
 * What to do with the average over a series' trials, which are those of {@link
 * Series#timeLocked(int[])}, or else its segments, aligned at their first rows. A response that is
 * the same in every trial reaches the channels one after another, and so looks like influence.
 * Taking it out uses up one trial.
 */
public enum Evoked {
  /** Takes the average out of each series in which it is clearly not zero. */
  AUTO,
  /** Takes it out of every series, which must have at least two trials. */
  REMOVE,
  /** Leaves the series as they are. */
  KEEP
}
