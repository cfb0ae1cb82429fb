package org.diffgranger.internal.cohort;

import static org.diffgranger.internal.fit.SettingChecks.atLeast;
import static org.diffgranger.internal.fit.SettingChecks.requireFdr;

import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import org.diffgranger.Band;
import org.diffgranger.Evoked;
import org.diffgranger.InvalidInputException;
import org.diffgranger.internal.inference.BandGain;

/**
 * What was asked for.
 *
 * @param lags empty if the order is to be chosen
 * @param states the two within each person; empty to take them from the recordings
 * @param permutations 0 for none
 * @param leading for how many findings of each kind people have values
 */
public record CohortSettings(
    double fdr,
    OptionalInt lags,
    List<String> states,
    List<String> covariates,
    List<Band> bands,
    int permutations,
    long seed,
    int leading,
    Evoked evoked) {

  /** Gives p-values down to 1e-6. More is likelier a slip than a wish. */
  private static final int MOST_PERMUTATIONS = 1_000_000;

  public static CohortSettings atRate(double fdr) {
    return new CohortSettings(
        requireFdr(fdr),
        OptionalInt.of(1),
        List.of(),
        List.of(),
        List.of(),
        0,
        0,
        100,
        Evoked.AUTO);
  }

  public CohortSettings withLags(int value) {
    OptionalInt order = OptionalInt.of(atLeast("lags", 1, value));
    return new CohortSettings(
        fdr, order, states, covariates, bands, permutations, seed, leading, evoked);
  }

  public CohortSettings withAutoLags() {
    return new CohortSettings(
        fdr, OptionalInt.empty(), states, covariates, bands, permutations, seed, leading, evoked);
  }

  public CohortSettings withStates(String first, String second) {
    if (first.isBlank() || second.isBlank() || first.equals(second)) {
      throw new InvalidInputException(
          Problems.format(
              "The states need two different names, but are \"%s\" and \"%s\".", first, second));
    }
    return new CohortSettings(
        fdr, lags, List.of(first, second), covariates, bands, permutations, seed, leading, evoked);
  }

  public CohortSettings withCovariates(List<String> names) {
    List<String> distinct = List.copyOf(names).stream().distinct().toList();
    return new CohortSettings(
        fdr, lags, states, distinct, bands, permutations, seed, leading, evoked);
  }

  public CohortSettings withBands(List<Band> value) {
    return new CohortSettings(
        fdr,
        lags,
        states,
        covariates,
        BandGain.requireDistinct(value),
        permutations,
        seed,
        leading,
        evoked);
  }

  public CohortSettings withPermutations(int count) {
    if (atLeast("permutations", 1, count) > MOST_PERMUTATIONS) {
      throw new InvalidInputException(
          "permutations must be at most " + MOST_PERMUTATIONS + ", but is " + count + ".");
    }
    return new CohortSettings(fdr, lags, states, covariates, bands, count, seed, leading, evoked);
  }

  public CohortSettings withSeed(long value) {
    return new CohortSettings(
        fdr, lags, states, covariates, bands, permutations, value, leading, evoked);
  }

  public CohortSettings withLeading(int count) {
    return new CohortSettings(
        fdr,
        lags,
        states,
        covariates,
        bands,
        permutations,
        seed,
        atLeast("leading", 0, count),
        evoked);
  }

  public CohortSettings withEvoked(Evoked value) {
    return new CohortSettings(
        fdr,
        lags,
        states,
        covariates,
        bands,
        permutations,
        seed,
        leading,
        Objects.requireNonNull(value));
  }

  public void requireConsistent() {
    lags.ifPresent(order -> BandGain.requireSpectrum(bands, order));
  }
}
