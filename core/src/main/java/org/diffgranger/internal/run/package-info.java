/** Threads, interruption and progress. */
@NullMarked
package org.diffgranger.internal.run;

import org.jspecify.annotations.NullMarked;
