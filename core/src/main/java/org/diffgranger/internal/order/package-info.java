/** The choice of one lag order for both series. */
@NullMarked
package org.diffgranger.internal.order;

import org.jspecify.annotations.NullMarked;
