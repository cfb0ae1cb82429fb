package org.diffgranger;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/**
 * What a fit was asked for. The methods of {@link DiffGranger} with the same names explain each
 * setting. Only the library implements this interface, and it may gain methods.
 */
public interface Settings {
  /** {@return the estimator} */
  Method method();

  /** {@return the criterion for the penalties that are not fixed} */
  Tuning tuning();

  /** {@return the VAR order, or nothing if it is chosen from the data} */
  OptionalInt lags();

  /** {@return the fixed penalty of stage 1} */
  OptionalDouble nu();

  /** {@return the fixed penalty of the column lassos} */
  OptionalDouble lambda();

  /** {@return the fixed penalty of a baseline} */
  OptionalDouble eta();

  /** {@return whether the data are fitted without centring and scaling} */
  boolean raw();

  /** {@return the hard threshold} */
  double threshold();

  /** {@return the largest relative violation of the optimality conditions that is accepted} */
  double tolerance();

  /** {@return the seed, which no current method needs} */
  long seed();

  /** {@return the number of interleaved subsamples that vote} */
  OptionalInt stability();

  /** {@return the false discovery rate to control} */
  OptionalDouble fdr();

  /** {@return the fixed number of rows in a block, for calibrating the tests} */
  OptionalInt block();

  /** {@return whether the tests decide on blocks from the data} */
  default boolean autoBlock() {
    return block().isEmpty();
  }

  /** {@return the fixed band of frequencies that a filter has left} */
  default Optional<Band> passband() {
    return Optional.empty();
  }

  /** {@return whether the pass band is found from the data} */
  default boolean autoPassband() {
    return passband().isEmpty();
  }

  /** {@return what is done with the average over each series' trials} */
  default Evoked evoked() {
    return Evoked.KEEP;
  }

  /** {@return the bands in which the tests look for changes of gain} */
  default List<Band> bands() {
    return List.of();
  }
}
