package org.diffgranger.internal.linalg;

/** Chooses the kernels, once. */
final class KernelChoice {
  private KernelChoice() {}

  /** {@code -Ddiffgranger.kernels=scalar} forces the scalar twin. */
  static Kernels best() {
    boolean usable =
        !"scalar".equals(System.getProperty("diffgranger.kernels"))
            && ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent()
            // Without the optimising compiler the Vector API is far slower than plain loops.
            && !System.getProperty("java.vm.info", "").matches(".*(emulated-client|interpreted).*");
    return usable && VectorKernels.isSupported() ? VectorKernels.create() : new ScalarKernels();
  }
}
