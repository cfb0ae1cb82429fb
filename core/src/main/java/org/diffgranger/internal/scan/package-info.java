/** The search for the times at which the network of one series changed. */
@NullMarked
package org.diffgranger.internal.scan;

import org.jspecify.annotations.NullMarked;
