/** The checks for faults in the data that would mislead a fit. */
@NullMarked
package org.diffgranger.internal.check;

import org.jspecify.annotations.NullMarked;
