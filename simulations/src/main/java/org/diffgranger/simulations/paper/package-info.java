/** The paper's simulations and its table. */
@NullMarked
package org.diffgranger.simulations.paper;

import org.jspecify.annotations.NullMarked;
