package dev.sigmax.optimize;

import dev.sigmax.kernel.Vectors;
import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/** Dense symmetric matrices, by rows: making, solving and inverting them. */
final class Hessians {
  /** √u balances a forward difference's truncation against its rounding. */
  static final double DIFFERENCE_STEP = 0x1p-26;

  /** EJML keeps a matrix in one array. */
  private static final int MAX_DIMENSION = 46_340;

  private Hessians() {}

  static void requireRoom(int n, int matrices) {
    double megabytes = (double) matrices * Double.BYTES * n * n / 0x1p20;
    if (n > MAX_DIMENSION || megabytes > 0.7 * Runtime.getRuntime().maxMemory() / 0x1p20) {
      throw new IllegalArgumentException(
          "With "
              + n
              + " unknowns a dense method needs "
              + Math.round(megabytes)
              + " MB, which doesn't fit. Use lbfgs or cbfgs, from an identity or scaled H0.");
    }
  }

  static double[][] byDifferences(Objective objective, Point point) {
    int n = point.x().length;
    double[][] hessian = new double[n][];
    for (int i = 0; i < n; i++) {
      double[] x = point.x().clone();
      x[i] += DIFFERENCE_STEP * (1 + Math.abs(x[i]));
      double h = x[i] - point.x()[i];
      hessian[i] = Vectors.combine(1, objective.at(x).gradient(), -1, point.gradient());
      Vectors.scale(1 / h, hessian[i]);
      for (int j = 0; j < i; j++) {
        hessian[i][j] = (hessian[i][j] + hessian[j][i]) / 2;
        hessian[j][i] = hessian[i][j];
      }
    }
    return hessian;
  }

  /** Nothing unless the matrix is positive definite. */
  static Optional<double[]> solve(double[][] matrix, double[] right) {
    return factor(matrix)
        .map(
            solver -> {
              DMatrixRMaj solution = new DMatrixRMaj(right.length, 1);
              solver.solve(new DMatrixRMaj(right), solution);
              return solution.getData();
            });
  }

  /** Nothing unless the matrix is positive definite. */
  static Optional<double[][]> inverse(double[][] matrix) {
    int n = matrix.length;
    return factor(matrix)
        .map(
            solver -> {
              DMatrixRMaj inverse = new DMatrixRMaj(n, n);
              solver.invert(inverse);
              double[][] rows = new double[n][];
              Arrays.setAll(rows, i -> Arrays.copyOfRange(inverse.getData(), i * n, (i + 1) * n));
              return rows;
            });
  }

  private static Optional<LinearSolverDense<DMatrixRMaj>> factor(double[][] matrix) {
    DMatrixRMaj copy = new DMatrixRMaj(matrix);
    LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.chol(matrix.length);
    boolean definite = Double.isFinite(Vectors.maxAbs(copy.getData())) && solver.setA(copy);
    return definite ? Optional.of(solver) : Optional.empty();
  }

  static double[] times(double[][] matrix, double[] v) {
    double[] product = new double[v.length];
    Arrays.setAll(product, i -> Vectors.dot(matrix[i], v));
    return product;
  }
}
