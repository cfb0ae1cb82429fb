/** Simulated pairs with a known answer. */
@NullMarked
package org.diffgranger.internal.simulate;

import org.jspecify.annotations.NullMarked;
