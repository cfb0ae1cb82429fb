/** Writing files so that they appear whole or not at all. */
@NullMarked
package org.diffgranger.io.internal.output;

import org.jspecify.annotations.NullMarked;
