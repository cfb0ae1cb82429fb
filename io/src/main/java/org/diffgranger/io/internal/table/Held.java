package org.diffgranger.io.internal.table;

/** A recording that is in memory, and so needs no reader. */
@FunctionalInterface
public interface Held {
  /** Its content, as a reader would give it. Messages call it {@code name}. */
  Table table(String name, ReadOptions options, Remarks remarks);
}
