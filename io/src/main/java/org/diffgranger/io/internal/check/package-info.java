/** Looks for the faults in chosen data that would spoil an analysis. */
@NullMarked
package org.diffgranger.io.internal.check;

import org.jspecify.annotations.NullMarked;
