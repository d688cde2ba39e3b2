package dev.sigmax.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * This processor's widest vector of doubles, up to a cache line. Each helper is small enough to be
 * inlined always.
 */
final class Lanes {
  static final VectorSpecies<Double> SPECIES =
      DoubleVector.SPECIES_PREFERRED.length() > PanelLayout.WIDTH
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;

  /**
   * Each vector that is loaded or made is cast to its exact class. Else, once a JVM has used two
   * widths, the compiler can't tell them apart and puts vectors on the heap, at a tenth of the
   * speed.
   */
  static final Class<? extends DoubleVector> EXACT = classOf(SPECIES);

  static final VectorSpecies<Long> LONGS = SPECIES.withLanes(long.class);
  static final int LANES = SPECIES.length();

  private Lanes() {}

  static Class<? extends DoubleVector> classOf(VectorSpecies<Double> species) {
    return species.vectorType().asSubclass(DoubleVector.class);
  }

  /**
   * Sums LANES values in order. The API's own reduceLanes leaves the order open, and the
   * interpreter's may differ from the compiler's, which would make the bits depend on timing.
   */
  static double total(double[] lanes, int from) {
    double total = 0;
    for (int lane = 0; lane < LANES; lane++) {
      total += lanes[from + lane];
    }
    return total;
  }
}
