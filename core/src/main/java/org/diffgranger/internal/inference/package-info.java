/**
 * Tests of single edges on the contrast, with control of the false discovery rate. {@link
 * org.diffgranger.internal.inference.EdgeTests} has the procedure.
 *
 * <p>The largest cost is the pass of {@code BlockScores}, at {@code 3·m²} operations a row. It
 * works on the rows and not on the sums of the moments, because a block of EEG has about as many
 * rows as there are sources, and weighting its Gram matrix would cost more.
 */
@NullMarked
package org.diffgranger.internal.inference;

import org.jspecify.annotations.NullMarked;
