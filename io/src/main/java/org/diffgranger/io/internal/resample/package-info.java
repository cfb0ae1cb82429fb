/** Lowers a sampling rate behind an anti-alias filter. */
@NullMarked
package org.diffgranger.io.internal.resample;

import org.jspecify.annotations.NullMarked;
