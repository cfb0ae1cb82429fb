/** Reads MATLAB files, with the datasets of EEGLAB and FieldTrip. */
@NullMarked
package org.diffgranger.io.internal.matlab;

import org.jspecify.annotations.NullMarked;
