package dev.sigmax.krylov;

import dev.sigmax.kernel.Basis;
import dev.sigmax.kernel.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The eigenvalues of a symmetric matrix, the largest first, with their orthonormal vectors. */
public record SymmetricEigen(double[] values, double[][] vectors) {
  /** The entries of a matrix, on and below its diagonal. */
  @FunctionalInterface
  public interface Lower {
    double get(int row, int col);
  }

  public static SymmetricEigen of(int size, Lower entries) {
    return of(size, entries, size);
  }

  /** With the vectors of only that many of the largest values. */
  static SymmetricEigen of(int size, Lower entries, int count) {
    double[][] rows = new double[size][];
    Arrays.setAll(
        rows,
        row -> IntStream.rangeClosed(0, row).mapToDouble(col -> entries.get(row, col)).toArray());
    int exponent = Math.getExponent(Stream.of(rows).mapToDouble(Vectors::maxAbs).max().orElse(0));
    Arrays.setAll(rows, row -> Vectors.scalb(rows[row], -exponent));
    Tridiagonal reduced = new Tridiagonal(rows);
    int[] order =
        IntStream.range(0, size)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> -reduced.values[k]))
            .mapToInt(k -> k)
            .toArray();
    return new SymmetricEigen(
        IntStream.of(order).mapToDouble(k -> Math.scalb(reduced.values[k], exponent)).toArray(),
        reduced.vectors(Arrays.copyOf(order, Math.min(size, count))));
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
