/** Whether the tests and the default fit stay right on series that have been filtered. */
@NullMarked
package org.diffgranger.simulations.filtered;

import org.jspecify.annotations.NullMarked;
