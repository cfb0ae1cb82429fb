/** Runs replicates in parallel, each from its own seed, and saves them as they finish. */
@NullMarked
package org.diffgranger.simulations.run;

import org.jspecify.annotations.NullMarked;
