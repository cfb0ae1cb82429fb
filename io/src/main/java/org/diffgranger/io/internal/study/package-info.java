/** A study's table or BIDS folder, turned into the recordings of a cohort. */
@NullMarked
package org.diffgranger.io.internal.study;

import org.jspecify.annotations.NullMarked;
