/** One fit from end to end: checks, the choice of estimator, and the result. */
@NullMarked
package org.diffgranger.internal.fit;

import org.jspecify.annotations.NullMarked;
