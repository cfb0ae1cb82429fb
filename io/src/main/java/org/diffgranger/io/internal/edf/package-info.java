/** Reads EDF, EDF+, BDF and BDF+. */
@NullMarked
package org.diffgranger.io.internal.edf;

import org.jspecify.annotations.NullMarked;
