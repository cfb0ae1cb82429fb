package org.diffgranger.internal.inference;

import java.util.List;

/** Checks the model's variances against the rows, and raises those that are too small. */
interface Calibration {
  /** One pass over the data, for these targets at their present supports. */
  void calibrate(List<Target> targets);

  /** How many sources a support of this size may admit before it is calibrated again. */
  int admissionsBetweenPasses(int supportSize);
}
