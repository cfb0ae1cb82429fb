/** The paper's analysis of an EEG before and after a seizure. */
@NullMarked
package org.diffgranger.simulations.eeg;

import org.jspecify.annotations.NullMarked;
