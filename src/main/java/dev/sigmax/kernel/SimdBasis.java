package dev.sigmax.kernel;

import static dev.sigmax.kernel.Lanes.EXACT;
import static dev.sigmax.kernel.Lanes.LANES;
import static dev.sigmax.kernel.Lanes.SPECIES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;

/** The loops of {@link Basis}. */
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

  static void eightDots(double[][] four, double[] w, double[] z, int from, int to, double[] lanes) {
    double[] v0 = four[0];
    double[] v1 = four[1];
    double[] v2 = four[2];
    double[] v3 = four[3];
    int bound = from + SPECIES.loopBound(to - from);
    DoubleVector s0 = EXACT.cast(DoubleVector.zero(SPECIES));
    DoubleVector s1 = s0;
    DoubleVector s2 = s0;
    DoubleVector s3 = s0;
    DoubleVector s4 = s0;
    DoubleVector s5 = s0;
    DoubleVector s6 = s0;
    DoubleVector s7 = s0;
    for (int j = from; j < bound; j += LANES) {
      DoubleVector wj = EXACT.cast(fromArray(SPECIES, w, j));
      DoubleVector zj = EXACT.cast(fromArray(SPECIES, z, j));
      DoubleVector a0 = EXACT.cast(fromArray(SPECIES, v0, j));
      s0 = wj.fma(a0, s0);
      s4 = zj.fma(a0, s4);
      DoubleVector a1 = EXACT.cast(fromArray(SPECIES, v1, j));
      s1 = wj.fma(a1, s1);
      s5 = zj.fma(a1, s5);
      DoubleVector a2 = EXACT.cast(fromArray(SPECIES, v2, j));
      s2 = wj.fma(a2, s2);
      s6 = zj.fma(a2, s6);
      DoubleVector a3 = EXACT.cast(fromArray(SPECIES, v3, j));
      s3 = wj.fma(a3, s3);
      s7 = zj.fma(a3, s7);
    }
    s0.intoArray(lanes, 0);
    s1.intoArray(lanes, LANES);
    s2.intoArray(lanes, 2 * LANES);
    s3.intoArray(lanes, 3 * LANES);
    s4.intoArray(lanes, 4 * LANES);
    s5.intoArray(lanes, 5 * LANES);
    s6.intoArray(lanes, 6 * LANES);
    s7.intoArray(lanes, 7 * LANES);
    for (int k = 0; k < 8; k++) {
      lanes[k] =
          Lanes.total(lanes, k * LANES)
              + ScalarKernel.dot(four[k % 4], bound, k < 4 ? w : z, bound, to - bound);
    }
  }

  static void addFourTwice(
      double[][] factors, double[][] four, double[] sum, double[] other, int from, int to) {
    double[] v0 = four[0];
    double[] v1 = four[1];
    double[] v2 = four[2];
    double[] v3 = four[3];
    int bound = from + SPECIES.loopBound(to - from);
    DoubleVector f0 = EXACT.cast(broadcast(SPECIES, factors[0][0]));
    DoubleVector f1 = EXACT.cast(broadcast(SPECIES, factors[0][1]));
    DoubleVector f2 = EXACT.cast(broadcast(SPECIES, factors[0][2]));
    DoubleVector f3 = EXACT.cast(broadcast(SPECIES, factors[0][3]));
    DoubleVector g0 = EXACT.cast(broadcast(SPECIES, factors[1][0]));
    DoubleVector g1 = EXACT.cast(broadcast(SPECIES, factors[1][1]));
    DoubleVector g2 = EXACT.cast(broadcast(SPECIES, factors[1][2]));
    DoubleVector g3 = EXACT.cast(broadcast(SPECIES, factors[1][3]));
    for (int j = from; j < bound; j += LANES) {
      DoubleVector a0 = EXACT.cast(fromArray(SPECIES, v0, j));
      DoubleVector a1 = EXACT.cast(fromArray(SPECIES, v1, j));
      DoubleVector a2 = EXACT.cast(fromArray(SPECIES, v2, j));
      DoubleVector a3 = EXACT.cast(fromArray(SPECIES, v3, j));
      f3.fma(a3, f2.fma(a2, f1.fma(a1, f0.fma(a0, EXACT.cast(fromArray(SPECIES, sum, j))))))
          .intoArray(sum, j);
      g3.fma(a3, g2.fma(a2, g1.fma(a1, g0.fma(a0, EXACT.cast(fromArray(SPECIES, other, j))))))
          .intoArray(other, j);
    }
    ScalarKernel.finishFour(factors[0], four, sum, bound, to);
    ScalarKernel.finishFour(factors[1], four, other, bound, to);
  }
}
