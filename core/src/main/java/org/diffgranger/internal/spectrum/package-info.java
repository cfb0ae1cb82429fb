/** Finds the frequencies that a filter has removed, and confines a series to the others. */
@NullMarked
package org.diffgranger.internal.spectrum;

import org.jspecify.annotations.NullMarked;
