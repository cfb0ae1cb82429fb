/** Chooses the penalties: by the extended BIC on the contrast, or by the paper's aBIC. */
@NullMarked
package org.diffgranger.internal.selection;

import org.jspecify.annotations.NullMarked;
