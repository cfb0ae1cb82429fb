/** The models that the experiments draw their data from. */
@NullMarked
package org.diffgranger.simulations.design;

import org.jspecify.annotations.NullMarked;
