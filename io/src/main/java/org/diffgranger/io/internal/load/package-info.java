/** Opens a file and hands it to the reader for its format. */
@NullMarked
package org.diffgranger.io.internal.load;

import org.jspecify.annotations.NullMarked;
