package org.diffgranger;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What every comparison of two sides reports, be it a {@link Fit}, a {@link TestResult} or a {@link
 * CohortResult}. A change is the first side minus the second. A kind of finding that the procedure
 * does not look for is empty.
 *
 * <p>The records of the findings never gain a component. A further verdict on them is a value of
 * its own that is looked up by channel, as {@link #leadLag()} is. Only the library implements this
 * interface, and it may gain methods.
 */
public interface Result {
  /** {@return the names of the channels} */
  List<String> channels();

  /** {@return the VAR order} */
  int lags();

  /** {@return the coefficients that changed, strongest first} */
  List<Edge> edges();

  /** {@return the pairs of channels that changed at some lag, strongest first} */
  default List<PairChange> pairs() {
    return List.of();
  }

  /** {@return the changes of gain in the bands that were asked for} */
  default List<BandChange> bandChanges() {
    return List.of();
  }

  /** {@return the spectra of gain that go with the band changes} */
  default List<GainSpectrum> spectra() {
    return List.of();
  }

  /** {@return the second verdict on the pairs; empty if the lead-lag test did not run} */
  default Optional<LeadLag> leadLag() {
    return Optional.empty();
  }

  /** {@return how each channel differs between the sides on its own, if that was measured} */
  default Optional<ChannelSpectra> channelSpectra() {
    return Optional.empty();
  }

  /** {@return the sampling rate of the rows that were fitted, in Hz, if it is known} */
  default OptionalDouble samplingRate() {
    return OptionalDouble.empty();
  }

  /** {@return what was noticed that the user should know} */
  List<Warning> warnings();
}
