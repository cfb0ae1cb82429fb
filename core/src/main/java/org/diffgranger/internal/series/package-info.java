/** The data as the estimators see them: segments, centring and scaling. */
@NullMarked
package org.diffgranger.internal.series;

import org.jspecify.annotations.NullMarked;
