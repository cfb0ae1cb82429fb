/** A cohort's table and files in; its tables, JSON and report out. */
@NullMarked
package org.diffgranger.io.internal.cohort;

import org.jspecify.annotations.NullMarked;
