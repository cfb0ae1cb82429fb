/** Files that hold or name other files, and the choice among their parts. */
@NullMarked
package org.diffgranger.io.internal.container;

import org.jspecify.annotations.NullMarked;
