package dev.sigmax.krylov;

import dev.sigmax.kernel.Basis;
import dev.sigmax.kernel.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** The eigenvalues of a symmetric matrix, the largest first, with their orthonormal vectors. */
public record SymmetricEigen(double[] values, double[][] vectors) {
  /** The entries of a matrix, on and below its diagonal. */
  @FunctionalInterface
  public interface Lower {
    double get(int row, int col);
  }

  public static SymmetricEigen of(int size, Lower entries) {
    DMatrixRMaj matrix = new DMatrixRMaj(size, size);
    for (int row = 0; row < size; row++) {
      for (int col = 0; col <= row; col++) {
        matrix.unsafe_set(row, col, entries.get(row, col));
        matrix.unsafe_set(col, row, matrix.unsafe_get(row, col));
      }
    }
    // The QR iteration may stall on values that fall over many decades, but not once they are
    // shifted.
    int exponent = Math.getExponent(Vectors.maxAbs(matrix.data));
    Arrays.setAll(
        matrix.data, at -> Math.scalb(matrix.data[at], -exponent) + (at % (size + 1) == 0 ? 1 : 0));
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(size, true, true);
    if (!eigen.decompose(matrix)) {
      throw new IllegalStateException("The QR iteration did not converge.");
    }
    List<Integer> order =
        IntStream.range(0, size)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> -eigen.getEigenvalue(k).real))
            .toList();
    return new SymmetricEigen(
        order.stream()
            .mapToDouble(k -> Math.scalb(eigen.getEigenvalue(k).real - 1, exponent))
            .toArray(),
        order.stream()
            .map(k -> Objects.requireNonNull(eigen.getEigenVector(k)).data)
            .toArray(double[][]::new));
  }

  /**
   * For the real form of a Hermitian matrix, where each value comes twice: the same values, with
   * each second vector i times the one before.
   */
  SymmetricEigen paired() {
    List<double[]> chosen = new ArrayList<>();
    double[] own = new double[values.length];
    for (int k = 0; k < values.length && chosen.size() < values.length; k++) {
      double[][] rest = {vectors[k].clone()};
      double[][] earlier = chosen.toArray(double[][]::new);
      Basis.projectOut(earlier, rest);
      // Vectors with less left than this can't make up a whole direction between them.
      if (Vectors.dot(rest[0], rest[0]) > 0.5 / values.length) {
        Basis.projectOut(earlier, rest);
        Arrays.fill(own, chosen.size(), chosen.size() + 2, values[k]);
        chosen.add(Vectors.unit(rest[0]));
        chosen.add(timesI(chosen.get(chosen.size() - 1)));
      }
    }
    return new SymmetricEigen(own, chosen.toArray(double[][]::new));
  }

  /** For a complex vector, which has each entry's real and imaginary part in turn. */
  static double[] timesI(double[] x) {
    double[] turned = new double[x.length];
    Arrays.setAll(turned, at -> at % 2 == 0 ? -x[at + 1] : x[at - 1]);
    return turned;
  }
}
