/** The stored form of a result: fit.json, out and back in. */
@NullMarked
package org.diffgranger.io.internal.json;

import org.jspecify.annotations.NullMarked;
