/** Reads NumPy's .npy and .npz formats. */
@NullMarked
package org.diffgranger.io.internal.npy;

import org.jspecify.annotations.NullMarked;
