package dev.sigmax.kernel;

import static dev.sigmax.kernel.Lanes.EXACT;
import static dev.sigmax.kernel.Lanes.LANES;
import static dev.sigmax.kernel.Lanes.SPECIES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;

/** The two loops of {@link Basis}. */
final class SimdBasis {
  private SimdBasis() {}

  static void fourDots(double[][] four, double[] w, int from, int to, double[] lanes) {
    double[] v0 = four[0];
    double[] v1 = four[1];
    double[] v2 = four[2];
    double[] v3 = four[3];
    int bound = from + SPECIES.loopBound(to - from);
    DoubleVector s0 = EXACT.cast(DoubleVector.zero(SPECIES));
    DoubleVector s1 = s0;
    DoubleVector s2 = s0;
    DoubleVector s3 = s0;
    for (int j = from; j < bound; j += LANES) {
      DoubleVector wj = EXACT.cast(fromArray(SPECIES, w, j));
      s0 = wj.fma(EXACT.cast(fromArray(SPECIES, v0, j)), s0);
      s1 = wj.fma(EXACT.cast(fromArray(SPECIES, v1, j)), s1);
      s2 = wj.fma(EXACT.cast(fromArray(SPECIES, v2, j)), s2);
      s3 = wj.fma(EXACT.cast(fromArray(SPECIES, v3, j)), s3);
    }
    s0.intoArray(lanes, 0);
    s1.intoArray(lanes, LANES);
    s2.intoArray(lanes, 2 * LANES);
    s3.intoArray(lanes, 3 * LANES);
    for (int k = 0; k < 4; k++) {
      lanes[k] =
          Lanes.total(lanes, k * LANES) + ScalarKernel.dot(four[k], bound, w, bound, to - bound);
    }
  }

  static void addFour(double[] factors, double[][] four, double[] sum, int from, int to) {
    double[] v0 = four[0];
    double[] v1 = four[1];
    double[] v2 = four[2];
    double[] v3 = four[3];
    DoubleVector f0 = EXACT.cast(broadcast(SPECIES, factors[0]));
    DoubleVector f1 = EXACT.cast(broadcast(SPECIES, factors[1]));
    DoubleVector f2 = EXACT.cast(broadcast(SPECIES, factors[2]));
    DoubleVector f3 = EXACT.cast(broadcast(SPECIES, factors[3]));
    int bound = from + SPECIES.loopBound(to - from);
    for (int j = from; j < bound; j += LANES) {
      DoubleVector total = EXACT.cast(fromArray(SPECIES, sum, j));
      total = f0.fma(EXACT.cast(fromArray(SPECIES, v0, j)), total);
      total = f1.fma(EXACT.cast(fromArray(SPECIES, v1, j)), total);
      total = f2.fma(EXACT.cast(fromArray(SPECIES, v2, j)), total);
      total = f3.fma(EXACT.cast(fromArray(SPECIES, v3, j)), total);
      total.intoArray(sum, j);
    }
    ScalarKernel.finishFour(factors, four, sum, bound, to);
  }
}
