/** Turns stored arrays of numbers into tables. The binary formats share it. */
@NullMarked
package org.diffgranger.io.internal.array;

import org.jspecify.annotations.NullMarked;
