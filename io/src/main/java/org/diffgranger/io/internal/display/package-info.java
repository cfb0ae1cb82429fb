/** Numbers, names and markup as people read them, whatever the locale. */
@NullMarked
package org.diffgranger.io.internal.display;

import org.jspecify.annotations.NullMarked;
