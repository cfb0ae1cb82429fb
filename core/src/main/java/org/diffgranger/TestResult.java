package org.diffgranger;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * What the {@link ChangeTests} found. The pairs, the edges and the band changes each have their own
 * control of the false discovery rate. Only the library implements this interface, and it may gain
 * methods.
 */
public interface TestResult extends Result {
  /** {@return the pairs of channels that changed at some lag, strongest first} */
  @Override
  List<PairChange> pairs();

  /** {@return the changes whose source and lag could be located, strongest first} */
  @Override
  List<Edge> edges();

  /** {@return the other changes that were discovered, each with its possible sources} */
  List<OpenChange> openChanges();

  /** {@return the changes of gain in the bands that were asked for, largest first} */
  @Override
  List<BandChange> bandChanges();

  /** {@return the spectrum of each of the {@link #pairs()}, if bands were asked for} */
  @Override
  List<GainSpectrum> spectra();

  /**
   * Lists the estimate and the {@link Edge.Test} of every possible edge, reported or not. An edge
   * that depends on those discovered cannot be tested, and has an infinite standard error.
   *
   * @return for {@code d} channels, a list with channel {@code i}'s effect on channel {@code j} at
   *     lag {@code k} in position {@code ((k − 1)·d + i)·d + j}. It is empty if the result was read
   *     from a file
   */
  List<Edge> allEdges();

  /** {@return the p-value for no change at all} */
  double globalPValue();

  /** {@return the rows in a block, if the variances were measured on blocks} */
  OptionalInt block();

  /** {@return the frequencies that were used, if the series are filtered} */
  Optional<Passband> passband();

  /** {@return the names of the channels} */
  @Override
  List<String> channels();

  /** {@return the VAR order that was tested} */
  @Override
  int lags();

  /** {@return what the tests noticed that their user should know} */
  @Override
  List<Warning> warnings();

  /** {@return this result as a fit of the located edges, with its settings and its provenance} */
  Fit toFit();
}
