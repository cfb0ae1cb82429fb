/**
 * The regression on the difference alone, with the network that both series share profiled out. The
 * extended BIC, the joint estimator and the edge tests all rest on it.
 */
@NullMarked
package org.diffgranger.internal.contrast;

import org.jspecify.annotations.NullMarked;
