/** What every reader takes and returns: an open file in, a table of columns out. */
@NullMarked
package org.diffgranger.io.internal.table;

import org.jspecify.annotations.NullMarked;
