/** Chooses the channels and rows of a table, and cuts them into segments in time order. */
@NullMarked
package org.diffgranger.io.internal.select;

import org.jspecify.annotations.NullMarked;
