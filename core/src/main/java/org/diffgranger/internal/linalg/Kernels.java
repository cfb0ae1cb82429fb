package org.diffgranger.internal.linalg;

/** The inner loops. */
public interface Kernels {
  Kernels ACTIVE = () -> "scalar";

  String name();
}
