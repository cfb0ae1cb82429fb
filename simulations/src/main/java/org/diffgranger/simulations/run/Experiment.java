package org.diffgranger.simulations.run;

import org.diffgranger.simulations.report.Section;

/** One study: it runs its replicates, and says what they show. */
@FunctionalInterface
public interface Experiment {
  Section run(Run run);
}
