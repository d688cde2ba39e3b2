package dev.sigmax.krylov;

import dev.sigmax.kernel.Vectors;
import dev.sigmax.kernel.gram.Triangle;
import java.util.Arrays;

/**
 * Jacobi's method for a positive semidefinite matrix. It keeps the digits of the small values'
 * vectors, which a reduction to tridiagonal form does not (Demmel and Veselić, 1992).
 */
public final class Jacobi {
  private static final int MOST_SWEEPS = 30;

  private Jacobi() {}

  /**
   * The eigenvectors, in no set order. An entry may stay if it is below that share of the geometric
   * mean of its two diagonal ones.
   */
  public static double[][] vectors(Triangle matrix, double threshold) {
    int n = matrix.dimension();
    double[][] a = new double[n][];
    double[][] vectors = new double[n][];
    Arrays.setAll(a, row -> Vectors.of(n, col -> matrix.get(row, col)));
    Arrays.setAll(vectors, row -> Vectors.axis(n, row));
    boolean turned = true;
    for (int sweep = 0; turned && sweep < MOST_SWEEPS; sweep++) {
      turned = false;
      for (int p = 0; p < n; p++) {
        for (int q = p + 1; q < n; q++) {
          if (Math.abs(a[p][q])
              > threshold * Math.sqrt(Math.abs(a[p][p])) * Math.sqrt(Math.abs(a[q][q]))) {
            rotate(a, vectors, p, q);
            turned = true;
          }
        }
        mirror(a, p);
      }
    }
    return vectors;
  }

  /** It leaves column p to be mirrored. */
  private static void rotate(double[][] a, double[][] vectors, int p, int q) {
    double cotangent = (a[q][q] - a[p][p]) / (2 * a[p][q]);
    double tangent = Math.copySign(1, cotangent) / (Math.abs(cotangent) + Math.hypot(1, cotangent));
    double cos = 1 / Math.sqrt(1 + tangent * tangent);
    double first = a[p][p] - tangent * a[p][q];
    double second = a[q][q] + tangent * a[p][q];
    turn(a[p], a[q], cos, tangent * cos);
    turn(vectors[p], vectors[q], cos, tangent * cos);
    a[p][p] = first;
    a[q][q] = second;
    a[p][q] = 0;
    a[q][p] = 0;
    mirror(a, q);
  }

  private static void turn(double[] x, double[] y, double cos, double sin) {
    for (int k = 0; k < x.length; k++) {
      double own = x[k];
      x[k] = cos * own - sin * y[k];
      y[k] = sin * own + cos * y[k];
    }
  }

  private static void mirror(double[][] a, int row) {
    for (int k = 0; k < a.length; k++) {
      a[k][row] = a[row][k];
    }
  }
}
