/** The JMH benchmarks and their workloads. */
@NullMarked
package org.diffgranger.bench;

import org.jspecify.annotations.NullMarked;
