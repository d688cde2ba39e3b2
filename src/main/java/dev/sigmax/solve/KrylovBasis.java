package dev.sigmax.solve;

import dev.sigmax.bounds.GramOperator;
import dev.sigmax.bounds.Transfer;
import dev.sigmax.kernel.Basis;
import dev.sigmax.kernel.Triangle;
import dev.sigmax.kernel.Vectors;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Block Lanczos with thick restarts (Wu and Simon, 2000), on a basis that is kept orthonormal.
 *
 * <p>The products of the first vectors are known, as combinations of all. The others are the
 * <i>frontier</i>, and wait for their turn. A value shows at most as often as the frontier is wide.
 */
final class KrylovBasis {
  private final Orthonormal basis;
  private final boolean complex;

  /** For each vector whose product is known, that product's parts along the basis so far. */
  private final List<double[]> columns = new ArrayList<>();

  private int frontier;

  KrylovBasis(int dimension, int frontier, boolean complex, long seed) {
    this.basis = new Orthonormal(dimension, complex, seed);
    this.frontier = frontier;
    this.complex = complex;
  }

  /** Takes the columns of I for its vectors, whose products are those of the formed M. */
  void spanAll(Triangle m) {
    for (int col = 0; col < m.dimension(); col++) {
      int own = col;
      basis.vectors.add(new double[m.dimension()]);
      basis.vectors.get(col)[col] = 1;
      columns.add(IntStream.range(0, m.dimension()).mapToDouble(row -> m.get(row, own)).toArray());
    }
  }

  /** The vectors whose products are known. */
  int known() {
    return columns.size();
  }

  int frontier() {
    return frontier;
  }

  void widen(int more) {
    frontier += more;
  }

  /** Multiplies up to that many vectors of the frontier, in one pass. */
  void step(GramOperator operator, int width) {
    basis.fillUpTo(known() + frontier);
    int size = basis.size();
    double[][] products = operator.times(basis.range(known(), Math.min(size, known() + width)));
    // The vectors before these have no part in the products, but for rounding.
    int first = 0;
    while (first < known() && columns.get(first).length <= known()) {
      first++;
    }
    double[][] near = Basis.projectOut(basis.range(first, size), products);
    double[] lengths = Stream.of(products).mapToDouble(Vectors::norm).toArray();
    double[][] all = Basis.projectOut(basis.range(0, size), products);
    for (int j = 0; j < products.length; j++) {
      boolean isClear = Vectors.norm(all[j]) < lengths[j] / 2;
      double[] column = basis.extend(products[j], isClear ? size : 0, !complex || j % 2 == 0);
      for (int i = first; i < size; i++) {
        column[i] += near[j][i - first] + all[j][i];
      }
      columns.add(column);
    }
  }

  private double entry(int row, int col) {
    return row < columns.get(col).length ? columns.get(col)[row] : 0;
  }

  /** The Ritz values, and the weights that make their vectors of the basis. */
  SymmetricEigen ritz() {
    SymmetricEigen eigen = SymmetricEigen.of(known(), this::entry);
    return complex ? eigen.paired() : eigen;
  }

  /** The residuals of the first Ritz vectors, as parts along the frontier. */
  double[][] residuals(SymmetricEigen ritz, int count) {
    double[][] residuals = new double[count][Math.max(1, basis.size() - known())];
    for (int row = known(); row < basis.size(); row++) {
      for (int col = 0; col < known(); col++) {
        for (int k = 0; k < count; k++) {
          residuals[k][row - known()] += entry(row, col) * ritz.vectors()[k][col];
        }
      }
    }
    return residuals;
  }

  /** Keeps only the first Ritz vectors, which it returns, and the frontier. */
  double[][] restart(SymmetricEigen ritz, int count) {
    double[][] residuals = residuals(ritz, count);
    double[][] kept =
        Basis.combinations(basis.range(0, known()), Arrays.copyOf(ritz.vectors(), count));
    for (int k = 0; complex && k < count; k += 2) {
      kept[k + 1] = SymmetricEigen.timesI(kept[k]);
    }
    basis.vectors.subList(0, known()).clear();
    basis.vectors.addAll(0, List.of(kept));
    columns.clear();
    for (int k = 0; k < count; k++) {
      double[] column = new double[basis.size()];
      column[k] = ritz.values()[k];
      System.arraycopy(residuals[k], 0, column, count, basis.size() - count);
      columns.add(column);
    }
    return kept;
  }

  void transfer(Transfer stored) throws IOException {
    frontier = stored.of(frontier);
    basis.transfer(stored);
    Orthonormal.transfer(stored, columns);
  }
}
