/**
 * Tests of single edges on the contrast, with control of the false discovery rate. {@link
 * org.diffgranger.internal.inference.EdgeTests} has the procedure.
 */
@NullMarked
package org.diffgranger.internal.inference;

import org.jspecify.annotations.NullMarked;
