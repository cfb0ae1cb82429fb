/** The figures of the report, as SVG. */
@NullMarked
package org.diffgranger.io.internal.figure;

import org.jspecify.annotations.NullMarked;
