package org.diffgranger.internal.linalg;

/** How a {@link Panel} stores its entries. BLAS is twice as fast in single precision. */
public enum Precision {
  SINGLE(Float.BYTES),
  DOUBLE(Double.BYTES);

  private final int bytes;

  Precision(int bytes) {
    this.bytes = bytes;
  }

  /** The size of one entry. */
  public int bytes() {
    return bytes;
  }
}
