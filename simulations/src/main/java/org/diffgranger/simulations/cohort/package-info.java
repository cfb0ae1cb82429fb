/** The error rates and the power of the tests across people, on simulated and real cohorts. */
@NullMarked
package org.diffgranger.simulations.cohort;

import org.jspecify.annotations.NullMarked;
