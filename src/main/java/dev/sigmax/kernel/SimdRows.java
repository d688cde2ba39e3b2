package dev.sigmax.kernel;

import static dev.sigmax.kernel.Lanes.EXACT;
import static dev.sigmax.kernel.Lanes.LANES;
import static dev.sigmax.kernel.Lanes.SPECIES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;

/** Aᵀ(Ax) and Aᵀ(Ay) on dense rows, which come from memory once and then from the cache. */
final class SimdRows {
  private SimdRows() {}

  static double dot(double[] a, int fromA, double[] b, int fromB, int length, double[] lanes) {
    int bound = SPECIES.loopBound(length);
    DoubleVector sum = EXACT.cast(DoubleVector.zero(SPECIES));
    for (int j = 0; j < bound; j += LANES) {
      sum =
          EXACT
              .cast(fromArray(SPECIES, a, fromA + j))
              .fma(EXACT.cast(fromArray(SPECIES, b, fromB + j)), sum);
    }
    sum.intoArray(lanes, 0);
    return Lanes.total(lanes, 0)
        + ScalarKernel.dot(a, fromA + bound, b, fromB + bound, length - bound);
  }

  static void addScaled(double factor, double[] values, int offset, double[] sum) {
    int bound = SPECIES.loopBound(sum.length);
    DoubleVector f = EXACT.cast(broadcast(SPECIES, factor));
    for (int j = 0; j < bound; j += LANES) {
      EXACT
          .cast(fromArray(SPECIES, values, offset + j))
          .fma(f, EXACT.cast(fromArray(SPECIES, sum, j)))
          .intoArray(sum, j);
    }
    for (int j = bound; j < sum.length; j++) {
      sum[j] += values[offset + j] * factor;
    }
  }

  static void addFour(double[] values, int offset, int stride, VectorPair pair) {
    int n = pair.x().length;
    int bound = SPECIES.loopBound(n);
    double[] lanes = pair.scratch();
    fourDots(values, offset, stride, pair.x(), pair.y(), lanes);
    // Each dot product takes the place of lanes that are already summed.
    for (int k = 0; k < 8; k++) {
      double[] vector = k < 4 ? pair.x() : pair.y();
      lanes[k] =
          Lanes.total(lanes, k * LANES)
              + ScalarKernel.dot(values, offset + k % 4 * stride + bound, vector, bound, n - bound);
    }
    addCombinations(lanes, values, offset, stride, pair);
  }

  /** The lanes of four rows' dot products with x, then with y, over the whole vectors' columns. */
  private static void fourDots(
      double[] values, int offset, int stride, double[] x, double[] y, double[] out) {
    int n = x.length;
    int bound = SPECIES.loopBound(n);
    DoubleVector zero = EXACT.cast(DoubleVector.zero(SPECIES));
    DoubleVector x0 = zero;
    DoubleVector x1 = zero;
    DoubleVector x2 = zero;
    DoubleVector x3 = zero;
    DoubleVector y0 = zero;
    DoubleVector y1 = zero;
    DoubleVector y2 = zero;
    DoubleVector y3 = zero;
    for (int j = 0; j < bound; j += LANES) {
      DoubleVector xj = EXACT.cast(fromArray(SPECIES, x, j));
      DoubleVector yj = EXACT.cast(fromArray(SPECIES, y, j));
      DoubleVector a0 = EXACT.cast(fromArray(SPECIES, values, offset + j));
      DoubleVector a1 = EXACT.cast(fromArray(SPECIES, values, offset + stride + j));
      DoubleVector a2 = EXACT.cast(fromArray(SPECIES, values, offset + 2 * stride + j));
      DoubleVector a3 = EXACT.cast(fromArray(SPECIES, values, offset + 3 * stride + j));
      x0 = a0.fma(xj, x0);
      x1 = a1.fma(xj, x1);
      x2 = a2.fma(xj, x2);
      x3 = a3.fma(xj, x3);
      y0 = a0.fma(yj, y0);
      y1 = a1.fma(yj, y1);
      y2 = a2.fma(yj, y2);
      y3 = a3.fma(yj, y3);
    }
    x0.intoArray(out, 0);
    x1.intoArray(out, LANES);
    x2.intoArray(out, 2 * LANES);
    x3.intoArray(out, 3 * LANES);
    y0.intoArray(out, 4 * LANES);
    y1.intoArray(out, 5 * LANES);
    y2.intoArray(out, 6 * LANES);
    y3.intoArray(out, 7 * LANES);
  }

  /** Adds Σᵣ weights[r]·(row r) to x's sum, and the same with the next four weights to y's. */
  private static void addCombinations(
      double[] weights, double[] values, int offset, int stride, VectorPair pair) {
    double[] sumX = pair.sumX();
    double[] sumY = pair.sumY();
    int bound = SPECIES.loopBound(sumX.length);
    DoubleVector x0 = EXACT.cast(broadcast(SPECIES, weights[0]));
    DoubleVector x1 = EXACT.cast(broadcast(SPECIES, weights[1]));
    DoubleVector x2 = EXACT.cast(broadcast(SPECIES, weights[2]));
    DoubleVector x3 = EXACT.cast(broadcast(SPECIES, weights[3]));
    DoubleVector y0 = EXACT.cast(broadcast(SPECIES, weights[4]));
    DoubleVector y1 = EXACT.cast(broadcast(SPECIES, weights[5]));
    DoubleVector y2 = EXACT.cast(broadcast(SPECIES, weights[6]));
    DoubleVector y3 = EXACT.cast(broadcast(SPECIES, weights[7]));
    for (int j = 0; j < bound; j += LANES) {
      DoubleVector a0 = EXACT.cast(fromArray(SPECIES, values, offset + j));
      DoubleVector a1 = EXACT.cast(fromArray(SPECIES, values, offset + stride + j));
      DoubleVector a2 = EXACT.cast(fromArray(SPECIES, values, offset + 2 * stride + j));
      DoubleVector a3 = EXACT.cast(fromArray(SPECIES, values, offset + 3 * stride + j));
      a3.fma(x3, a2.fma(x2, a1.fma(x1, a0.fma(x0, EXACT.cast(fromArray(SPECIES, sumX, j))))))
          .intoArray(sumX, j);
      a3.fma(y3, a2.fma(y2, a1.fma(y1, a0.fma(y0, EXACT.cast(fromArray(SPECIES, sumY, j))))))
          .intoArray(sumY, j);
    }
    for (int j = bound; j < sumX.length; j++) {
      for (int r = 0; r < 4; r++) {
        sumX[j] += values[offset + r * stride + j] * weights[r];
        sumY[j] += values[offset + r * stride + j] * weights[4 + r];
      }
    }
  }
}
