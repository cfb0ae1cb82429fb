/**
 * Reads recordings from files, and writes results as tables, figures and a report. Start at {@link
 * org.diffgranger.io.Recordings}. The packages under {@code internal} are not part of the API.
 */
@NullMarked
package org.diffgranger.io;

import org.jspecify.annotations.NullMarked;
