/** Reads Excel workbooks, by the layout rules of text. */
@NullMarked
package org.diffgranger.io.internal.workbook;

import org.jspecify.annotations.NullMarked;
