package dev.sigmax.kernel;

import static dev.sigmax.kernel.Lanes.EXACT;
import static dev.sigmax.kernel.Lanes.LANES;
import static dev.sigmax.kernel.Lanes.SPECIES;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** Turns floats into doubles, which Java 17 doesn't vectorise by itself. */
final class SimdFloats {
  private static final VectorSpecies<Float> HALF =
      VectorSpecies.of(float.class, VectorShape.forBitSize(Float.SIZE * LANES));

  private static final Class<? extends FloatVector> OF_HALF =
      HALF.vectorType().asSubclass(FloatVector.class);

  private SimdFloats() {}

  static void widen(float[] floats, int from, int count, double[] into, int at) {
    int bound = SPECIES.loopBound(count);
    for (int k = 0; k < bound; k += LANES) {
      EXACT
          .cast(
              OF_HALF
                  .cast(FloatVector.fromArray(HALF, floats, from + k))
                  .convertShape(VectorOperators.F2D, SPECIES, 0))
          .intoArray(into, at + k);
    }
    Kernels.scalar().widen(floats, from + bound, count - bound, into, at + bound);
  }

  /** Adds some floats, which are whole vectors, to a place in an array. */
  static void add(float[] floats, int from, int count, double[] sums, int at) {
    for (int k = 0; k < count; k += LANES) {
      EXACT
          .cast(
              OF_HALF
                  .cast(FloatVector.fromArray(HALF, floats, from + k))
                  .convertShape(VectorOperators.F2D, SPECIES, 0))
          .add(EXACT.cast(DoubleVector.fromArray(SPECIES, sums, at + k)))
          .intoArray(sums, at + k);
    }
  }
}
