/**
 * What can pass for a change of coupling: noise, other spectra and evoked responses; and the
 * lead-lag test, which independent noise does not move.
 */
@NullMarked
package org.diffgranger.internal.noise;

import org.jspecify.annotations.NullMarked;
