package dev.sigmax.drift;

import dev.sigmax.kernel.Kernels;
import dev.sigmax.kernel.Vectors;
import dev.sigmax.kernel.gram.Triangle;
import dev.sigmax.operator.Rounding;
import dev.sigmax.stats.Moments;

/**
 * A positive semidefinite matrix as it was computed.
 *
 * @param slack a diagonal that bounds its error from both sides. That also covers a quadratic form
 *     in it, and its share in a factorisation
 */
record Spread(Triangle matrix, double[] slack) {
  /** C + F. One row has no covariance. */
  static Spread of(Moments set, double[] floor) {
    double share = 1 / Math.max(1, set.rows() - 1.0);
    Triangle matrix = new Triangle(floor.length);
    matrix.addScaled(share, set.scatter());
    matrix.addDiagonal(1, floor);
    return of(matrix, Vectors.of(floor.length, col -> share * set.allowance().diagonal(col)));
  }

  /** vvᵀ. */
  static Spread ofOuter(double[] v) {
    Triangle matrix = new Triangle(v.length);
    matrix.addOuter(1, v);
    return of(matrix, new double[v.length]);
  }

  /**
   * Entry by entry those roundings are at most γ√(MᵢᵢMⱼⱼ), and such a matrix lies below nγ times
   * M's diagonal.
   */
  private static Spread of(Triangle matrix, double[] error) {
    int n = error.length;
    double own = 1.01 * n * Rounding.gamma(2L * n + 32);
    return new Spread(
        matrix, Vectors.of(n, col -> error[col] + own * (matrix.get(col, col) + 2 * error[col])));
  }

  double[] times(double[] x) {
    return matrix.times(Kernels.best(), x)[0];
  }

  /** xᵀMx as it is computed. */
  double at(double[] x) {
    return Vectors.dot(x, times(x));
  }

  /** The most that this is off. */
  double slackAt(double[] x) {
    return 1.01 * Vectors.dot(slack, Vectors.of(x.length, col -> x[col] * x[col]));
  }
}
