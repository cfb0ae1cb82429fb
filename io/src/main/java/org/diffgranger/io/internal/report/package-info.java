/** The report: one HTML page, and the folder that holds it. */
@NullMarked
package org.diffgranger.io.internal.report;

import org.jspecify.annotations.NullMarked;
