package dev.sigmax.kernel;

import java.util.List;

/** This processor's kernel, and the scalar one. */
public final class Twins {
  public static final List<Kernel> BOTH = List.of(Kernels.best(), Kernels.scalar());

  private Twins() {}
}
