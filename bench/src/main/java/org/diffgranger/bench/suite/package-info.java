/** Runs every benchmark once, side by side, and writes the tables and plots. */
@NullMarked
package org.diffgranger.bench.suite;

import org.jspecify.annotations.NullMarked;
