/** Tables, figures and the page that shows them. */
@NullMarked
package org.diffgranger.simulations.report;

import org.jspecify.annotations.NullMarked;
