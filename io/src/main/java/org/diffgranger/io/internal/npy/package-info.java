/** Reads NumPy's .npy format. */
@NullMarked
package org.diffgranger.io.internal.npy;

import org.jspecify.annotations.NullMarked;
