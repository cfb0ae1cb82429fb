/** Our experiments on the edge tests, their calibration on blocks, and the choice of lags. */
@NullMarked
package org.diffgranger.simulations.errorcontrol;

import org.jspecify.annotations.NullMarked;
