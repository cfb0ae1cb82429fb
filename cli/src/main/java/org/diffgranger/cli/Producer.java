package org.diffgranger.cli;

import org.diffgranger.io.internal.report.Publication;

/** A command that can stop short of its output, so that Python takes the result itself. */
interface Producer extends Runnable {
  Publication produce();
}
