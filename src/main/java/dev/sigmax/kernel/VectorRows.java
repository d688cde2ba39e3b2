package dev.sigmax.kernel;

import static dev.sigmax.kernel.Lanes.LANES;
import static dev.sigmax.kernel.Lanes.SPECIES;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;

/** Aᵀ(Ax) and Aᵀ(Ay) on dense rows, which come from memory once and then from the cache. */
final class VectorRows {
  private VectorRows() {}

  static void addOne(double[] values, int offset, VectorPair pair) {
    int n = pair.x().length;
    addScaled(dot(values, offset, pair.x(), 0, n), values, offset, pair.sumX());
    addScaled(dot(values, offset, pair.y(), 0, n), values, offset, pair.sumY());
  }

  static double dot(double[] a, int fromA, double[] b, int fromB, int length) {
    int bound = SPECIES.loopBound(length);
    DoubleVector sum = DoubleVector.zero(SPECIES);
    for (int j = 0; j < bound; j += LANES) {
      sum = fromArray(SPECIES, a, fromA + j).fma(fromArray(SPECIES, b, fromB + j), sum);
    }
    double[] lanes = new double[LANES];
    sum.intoArray(lanes, 0);
    return Lanes.total(lanes, 0)
        + ScalarKernel.dot(a, fromA + bound, b, fromB + bound, length - bound);
  }

  private static void addScaled(double factor, double[] values, int offset, double[] sum) {
    int bound = SPECIES.loopBound(sum.length);
    DoubleVector f = broadcast(SPECIES, factor);
    for (int j = 0; j < bound; j += LANES) {
      fromArray(SPECIES, values, offset + j).fma(f, fromArray(SPECIES, sum, j)).intoArray(sum, j);
    }
    for (int j = bound; j < sum.length; j++) {
      sum[j] += values[offset + j] * factor;
    }
  }

  static void addFour(double[] values, int offset, VectorPair pair) {
    int n = pair.x().length;
    int bound = SPECIES.loopBound(n);
    double[] lanes = new double[8 * LANES];
    fourDots(values, offset, pair.x(), pair.y(), lanes);
    double[] ax = new double[4];
    double[] ay = new double[4];
    for (int r = 0; r < 4; r++) {
      int tail = offset + r * n + bound;
      ax[r] =
          Lanes.total(lanes, r * LANES)
              + ScalarKernel.dot(values, tail, pair.x(), bound, n - bound);
      ay[r] =
          Lanes.total(lanes, (4 + r) * LANES)
              + ScalarKernel.dot(values, tail, pair.y(), bound, n - bound);
    }
    addCombination(ax, values, offset, pair.sumX());
    addCombination(ay, values, offset, pair.sumY());
  }

  /** The lanes of four rows' dot products with x, then with y, over the whole vectors' columns. */
  private static void fourDots(double[] values, int offset, double[] x, double[] y, double[] out) {
    int n = x.length;
    int bound = SPECIES.loopBound(n);
    DoubleVector zero = DoubleVector.zero(SPECIES);
    DoubleVector x0 = zero;
    DoubleVector x1 = zero;
    DoubleVector x2 = zero;
    DoubleVector x3 = zero;
    DoubleVector y0 = zero;
    DoubleVector y1 = zero;
    DoubleVector y2 = zero;
    DoubleVector y3 = zero;
    for (int j = 0; j < bound; j += LANES) {
      DoubleVector xj = fromArray(SPECIES, x, j);
      DoubleVector yj = fromArray(SPECIES, y, j);
      DoubleVector a0 = fromArray(SPECIES, values, offset + j);
      DoubleVector a1 = fromArray(SPECIES, values, offset + n + j);
      DoubleVector a2 = fromArray(SPECIES, values, offset + 2 * n + j);
      DoubleVector a3 = fromArray(SPECIES, values, offset + 3 * n + j);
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

  /** Adds Σᵣ weights[r]·(row r) to the sum. */
  private static void addCombination(double[] weights, double[] values, int offset, double[] sum) {
    int n = sum.length;
    int bound = SPECIES.loopBound(n);
    DoubleVector w0 = broadcast(SPECIES, weights[0]);
    DoubleVector w1 = broadcast(SPECIES, weights[1]);
    DoubleVector w2 = broadcast(SPECIES, weights[2]);
    DoubleVector w3 = broadcast(SPECIES, weights[3]);
    for (int j = 0; j < bound; j += LANES) {
      DoubleVector s = fromArray(SPECIES, sum, j);
      s = fromArray(SPECIES, values, offset + j).fma(w0, s);
      s = fromArray(SPECIES, values, offset + n + j).fma(w1, s);
      s = fromArray(SPECIES, values, offset + 2 * n + j).fma(w2, s);
      s = fromArray(SPECIES, values, offset + 3 * n + j).fma(w3, s);
      s.intoArray(sum, j);
    }
    for (int j = bound; j < n; j++) {
      for (int r = 0; r < 4; r++) {
        sum[j] += values[offset + r * n + j] * weights[r];
      }
    }
  }
}
