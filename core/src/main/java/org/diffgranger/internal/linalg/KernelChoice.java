package org.diffgranger.internal.linalg;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/**
 * Chooses the kernels, once. The Vector API is fast only where the optimising compiler turns it
 * into instructions. Anywhere else it is emulated, up to a hundred times slower than a plain loop.
 */
final class KernelChoice {
  /** {@code -Ddiffgranger.kernels=scalar} forces the scalar twins. */
  static final boolean VECTORS =
      !"scalar".equals(System.getProperty("diffgranger.kernels"))
          && hasModule("jdk.incubator.vector")
          && !System.getProperty("java.vm.info", "").matches(".*(emulated-client|interpreted).*")
          && hasModule("jdk.management")
          && compilesVectors()
          && VectorFloatKernels.isSupported();

  private KernelChoice() {}

  static Kernels best() {
    return VECTORS ? VectorKernels.create() : new ScalarKernels();
  }

  private static boolean hasModule(String name) {
    return ModuleLayer.boot().findModule(name).isPresent();
  }

  /** Asks the JVM: a virtual machine may offer wide registers without fused multiply-add. */
  private static boolean compilesVectors() {
    try {
      HotSpotDiagnosticMXBean vm =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return vm != null
          && vm.getVMOption("UseFMA").getValue().equals("true")
          && (vm.getVMOption("TieredCompilation").getValue().equals("false")
              || vm.getVMOption("TieredStopAtLevel").getValue().equals("4"));
    } catch (IllegalArgumentException notHotSpot) {
      return false;
    }
  }
}
