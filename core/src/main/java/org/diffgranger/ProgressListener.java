package org.diffgranger;

/** Hears how long work is going. Calls never overlap, but may come from any thread. */
@FunctionalInterface
public interface ProgressListener {
  /**
   * Reports progress. A step may end before {@code done} reaches {@code total}.
   *
   * @param step a short description of the current step
   * @param done the units of this step that are finished
   * @param total the most units that this step can take
   */
  void onProgress(String step, long done, long total);
}
