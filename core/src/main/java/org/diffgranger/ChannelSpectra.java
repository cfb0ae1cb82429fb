package org.diffgranger;

import java.util.List;

/**
 * Each channel's own power and spectrum on both sides. A difference here can change the best VAR
 * although no influence changed.
 *
 * @param frequencies where the spectra are given, in cycles per row, from 0 to 0.5
 * @param channels one entry for each channel, in the result's order
 */
public record ChannelSpectra(List<Double> frequencies, List<Channel> channels) {
  /**
   * Copies the lists.
   *
   * @param frequencies where the spectra are given
   * @param channels one entry for each channel
   */
  public ChannelSpectra {
    frequencies = List.copyOf(frequencies);
    channels = List.copyOf(channels);
  }

  /**
   * One channel on both sides.
   *
   * @param name its name
   * @param powerRatio its variance on the second side, divided by that on the first
   * @param differs whether its spectra differ by a clear margin
   * @param first its power at each frequency on the first side, in decibels
   * @param second the same on the second side
   */
  public record Channel(
      String name, double powerRatio, boolean differs, List<Double> first, List<Double> second) {
    /**
     * Copies the lists.
     *
     * @param name its name
     * @param powerRatio the ratio of its variances
     * @param differs whether its spectra differ clearly
     * @param first its spectrum on the first side
     * @param second its spectrum on the second side
     */
    public Channel {
      first = List.copyOf(first);
      second = List.copyOf(second);
    }
  }
}
