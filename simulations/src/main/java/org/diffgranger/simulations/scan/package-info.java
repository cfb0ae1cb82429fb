/** The scan for changes, on simulated and on real recordings. */
@NullMarked
package org.diffgranger.simulations.scan;

import org.jspecify.annotations.NullMarked;
