/** Changes of noise against changes of coupling, on a simulated head and on real EEG. */
@NullMarked
package org.diffgranger.simulations.noise;

import org.jspecify.annotations.NullMarked;
