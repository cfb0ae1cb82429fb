package org.diffgranger;

import java.util.List;

/**
 * What a filter has left of two series. Only these frequencies carry information, so the default
 * tuning, the tests and the lag order count only the rows that lie in them.
 *
 * @param ranges the frequencies that were kept, rising. They are in Hz, or in cycles per row if the
 *     series have no sampling rate
 * @param firstRows how many independent rows the first series has in them
 * @param secondRows the same for the second series
 */
public record Passband(List<Band> ranges, int firstRows, int secondRows) {
  /**
   * Copies the list.
   *
   * @param ranges the frequencies that were kept
   * @param firstRows the independent rows of the first series
   * @param secondRows the independent rows of the second series
   */
  public Passband {
    ranges = List.copyOf(ranges);
  }
}
