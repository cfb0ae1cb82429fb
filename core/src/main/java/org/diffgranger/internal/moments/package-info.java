/** The second moments of the stacked series: all that the estimators need from the data. */
@NullMarked
package org.diffgranger.internal.moments;

import org.jspecify.annotations.NullMarked;
