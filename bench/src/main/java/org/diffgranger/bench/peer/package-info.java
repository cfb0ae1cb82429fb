/** The published algorithms that the solvers race, on the same BLAS and the same threads. */
@NullMarked
package org.diffgranger.bench.peer;

import org.jspecify.annotations.NullMarked;
