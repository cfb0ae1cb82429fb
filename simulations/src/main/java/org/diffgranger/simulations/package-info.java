/** The command that runs the experiments and writes their results. */
@NullMarked
package org.diffgranger.simulations;

import org.jspecify.annotations.NullMarked;
