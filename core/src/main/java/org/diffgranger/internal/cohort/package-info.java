/** Tests across people. {@link org.diffgranger.internal.cohort.CohortFitter} lists the steps. */
@NullMarked
package org.diffgranger.internal.cohort;

import org.jspecify.annotations.NullMarked;
