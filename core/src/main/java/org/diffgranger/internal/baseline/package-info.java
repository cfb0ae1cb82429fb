/** The paper's baselines S1 and S2, which estimate each transition matrix alone and subtract. */
@NullMarked
package org.diffgranger.internal.baseline;

import org.jspecify.annotations.NullMarked;
