/** Reads delimited text: bytes, then lines, then a layout, then cells, then columns. */
@NullMarked
package org.diffgranger.io.internal.text;

import org.jspecify.annotations.NullMarked;
