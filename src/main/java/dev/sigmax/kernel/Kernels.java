package dev.sigmax.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;

/** Picks this JVM's kernel, once. */
public final class Kernels {
  private static final Optional<String> OBSTACLE = findObstacle();
  private static final Kernel BEST = OBSTACLE.isPresent() ? scalar() : loadVectorKernel();

  private Kernels() {}

  public static Kernel best() {
    return BEST;
  }

  static Kernel scalar() {
    return new ScalarKernel();
  }

  /** Why this JVM runs the scalar kernel, and the remedy if there is one. */
  public static Optional<String> whyScalar() {
    return OBSTACLE;
  }

  private static Optional<String> findObstacle() {
    if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
      return Optional.of(
          "the JVM lacks the Vector API. Add --add-modules=jdk.incubator.vector to"
              + " spark.driver.extraJavaOptions and spark.executor.extraJavaOptions.");
    }
    // Without these two, Vector API code still runs, but far slower than scalar code.
    if (!vmOption("UseFMA").equals("true")) {
      return Optional.of("this JVM or processor has no fused multiply-add.");
    }
    if (!vmOption("TieredStopAtLevel").equals("4") || !vmOption("UseCompiler").equals("true")) {
      return Optional.of("the optimising compiler is off. Remove -XX:TieredStopAtLevel or -Xint.");
    }
    return Optional.empty();
  }

  private static String vmOption(String name) {
    try {
      HotSpotDiagnosticMXBean vm =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return vm == null ? "" : vm.getVMOption(name).getValue();
    } catch (IllegalArgumentException notHotSpot) {
      return "";
    }
  }

  /** By name, so that a JVM without the module never links the class. */
  private static Kernel loadVectorKernel() {
    try {
      return Class.forName("dev.sigmax.kernel.SimdKernel")
          .asSubclass(Kernel.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("The vector kernel is missing from the jar.", e);
    }
  }
}
