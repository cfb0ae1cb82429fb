/** Reads BrainVision's header, marker and data files. */
@NullMarked
package org.diffgranger.io.internal.brainvision;

import org.jspecify.annotations.NullMarked;
