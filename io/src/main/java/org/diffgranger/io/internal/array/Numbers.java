package org.diffgranger.io.internal.array;

/** The values of an array, one after another in the order in which they are stored. */
@FunctionalInterface
public interface Numbers {
  /** Throws {@link java.io.UncheckedIOException} if the file fails or ends early. */
  double next();
}
