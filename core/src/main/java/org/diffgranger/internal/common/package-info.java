/** What the checks and the readers must do alike. It needs no numerics, and io may use it. */
@NullMarked
package org.diffgranger.internal.common;

import org.jspecify.annotations.NullMarked;
