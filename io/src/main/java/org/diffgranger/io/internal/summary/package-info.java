/** A result in words and in tables, for the terminal and for spreadsheets. */
@NullMarked
package org.diffgranger.io.internal.summary;

import org.jspecify.annotations.NullMarked;
