package org.diffgranger;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What the {@link CohortTests} found. A change is the mean network of the first side minus that of
 * the second. The edges, the pairs and the band changes each have their own control of the false
 * discovery rate, and come by rising p-value. Only the library implements this interface, and it
 * may gain methods.
 *
 * <p>Its {@link #channelSpectra()} are geometric means over up to 64 people on a side, not adjusted
 * for covariates. Members of groups are first brought to one loudness. If there are {@link
 * #states()}, a side has the change between them.
 */
public interface CohortResult extends Result {
  /** {@return whether each person has both labels; if not, two groups were compared} */
  boolean paired();

  /**
   * Tells whether two groups were compared in how they change between two states. Every change is
   * then the first group's mean of "first state minus second state", minus the second group's.
   *
   * @return the two states, or else nothing
   */
  default List<String> states() {
    return List.of();
  }

  /**
   * Tells whether the findings have a direction. A narrow filter hides it. The {@link #pairs()}
   * then list two channels once, in the direction with the stronger evidence, and claim only that
   * something changed between them. The edges and band changes are then no findings of their own.
   *
   * @return false if the recordings are narrow-band
   */
  default boolean directed() {
    return true;
  }

  /**
   * Tells at which orders the pairs were tested. If the lags were chosen, a pair's p-value combines
   * all orders from 1 up, and its lag is the strongest of the order that shows it best.
   *
   * @return the orders, rising; only {@link #lags()} if that was given
   */
  default List<Integer> pairOrders() {
    return List.of(lags());
  }

  /** {@return the label of the first side} */
  String firstLabel();

  /** {@return the label of the second side} */
  String secondLabel();

  /** {@return the coefficients that differ, each with its {@link Edge.Test}} */
  @Override
  List<Edge> edges();

  /** {@return the pairs of channels that differ at some lag} */
  @Override
  List<PairChange> pairs();

  /** {@return the changes of gain in the bands that were asked for} */
  @Override
  List<BandChange> bandChanges();

  /** {@return the spectrum of each pair that has a band change} */
  @Override
  List<GainSpectrum> spectra();

  /**
   * Lists the estimate and the test of every possible edge, reported or not.
   *
   * @return for {@code d} channels, a list with channel {@code i}'s effect on channel {@code j} at
   *     lag {@code k} in position {@code ((k − 1)·d + i)·d + j}. It is empty if the result was read
   *     from a file
   */
  List<Edge> allEdges();

  /** {@return Simes' p-value, over all edges, for no difference at all} */
  double globalPValue();

  /** {@return the family-wise p-values, if permutations were asked for} */
  Optional<FamilyWise> familyWise();

  /** {@return everyone, in the order of their first recordings; twice each in a paired design} */
  List<Person> people();

  /** {@return what was adjusted for} */
  List<Covariate> covariates();

  /** {@return the names of the channels} */
  @Override
  List<String> channels();

  /** {@return the VAR order of the edges and the band changes} */
  @Override
  int lags();

  /** {@return whether that order was chosen from the data} */
  boolean lagsChosen();

  /** {@return the false discovery rate that was asked for} */
  double fdr();

  /** {@return the bands that were tested} */
  List<Band> bands();

  /** {@return the sampling rate in Hz, if it is known} */
  @Override
  OptionalDouble samplingRate();

  /** {@return what the tests noticed that their user should know} */
  @Override
  List<Warning> warnings();

  /** {@return the code that did the arithmetic} */
  Backend backend();

  /**
   * One person under one label. The values are not adjusted for covariates: without any, the
   * difference of their means is the reported change. If there are {@link #states()}, the values
   * are those of the first state minus those of the second, the recordings and rows are those of
   * both, and the distance is the greater of the two.
   *
   * @param subject who it is
   * @param label their group, or their state
   * @param recordings how many recordings were pooled
   * @param rows how many rows of those were predicted from their past
   * @param distance the root mean square of how far their standardised coefficients lie from the
   *     cohort's
   * @param outlier whether that is far beyond the others'. An outlier stays in the tests
   * @param edgeValues their coefficient on each of the first {@link #edges()}, in the units of
   *     {@link Edge#delta()}
   * @param bandValues their gain in each of the first {@link #bandChanges()}, to first order about
   *     the cohort's network; so it can fall below zero
   */
  record Person(
      String subject,
      String label,
      int recordings,
      long rows,
      double distance,
      boolean outlier,
      List<Double> edgeValues,
      List<Double> bandValues) {
    /**
     * Copies the lists.
     *
     * @param subject who it is
     * @param label their group, or their state
     * @param recordings how many recordings were pooled
     * @param rows how many rows were predicted
     * @param distance how far their network lies from the cohort's
     * @param outlier whether that is far beyond the others'
     * @param edgeValues their values for the leading edges
     * @param bandValues their values for the leading band changes
     */
    public Person {
      edgeValues = List.copyOf(edgeValues);
      bandValues = List.copyOf(bandValues);
    }
  }

  /**
   * A covariate, as it was understood.
   *
   * @param name its name
   * @param categories its categories; empty if it is numeric
   */
  record Covariate(String name, List<String> categories) {
    /**
     * Copies the list.
     *
     * @param name its name
     * @param categories its categories
     */
    public Covariate {
      categories = List.copyOf(categories);
    }
  }

  /**
   * How often relabelling the people gave a statistic as large, anywhere in the network. Edges,
   * pairs and band changes are three families.
   *
   * @param permutations how many relabellings were drawn
   * @param seed what they were drawn from
   * @param globalPValue the p-value of the strongest edge, reported or not
   * @param edges the p-value of each of the {@link CohortResult#edges()}
   * @param pairs that of each of the {@link CohortResult#pairs()}
   * @param bandChanges that of each of the {@link CohortResult#bandChanges()}
   */
  record FamilyWise(
      int permutations,
      long seed,
      double globalPValue,
      List<Double> edges,
      List<Double> pairs,
      List<Double> bandChanges) {
    /**
     * Copies the lists.
     *
     * @param permutations how many relabellings were drawn
     * @param seed what they were drawn from
     * @param globalPValue the p-value of the strongest edge
     * @param edges the p-values of the edges
     * @param pairs those of the pairs
     * @param bandChanges those of the band changes
     */
    public FamilyWise {
      edges = List.copyOf(edges);
      pairs = List.copyOf(pairs);
      bandChanges = List.copyOf(bandChanges);
    }
  }
}
