/**
 * The command line: options, progress and exit codes. Its flags are promised; its classes are not.
 */
@NullMarked
package org.diffgranger.cli;

import org.jspecify.annotations.NullMarked;
