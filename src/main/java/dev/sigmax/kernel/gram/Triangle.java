package dev.sigmax.kernel.gram;

import dev.sigmax.kernel.Kernel;
import dev.sigmax.kernel.PanelLayout;
import dev.sigmax.kernel.VectorPair;
import dev.sigmax.kernel.Vectors;
import dev.sigmax.serial.Fields;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * A symmetric matrix, stored as the rows of its lower triangle.
 *
 * <p>Rows are padded so that the Gram kernel writes whole microtiles. What lies right of the
 * diagonal means nothing.
 */
public final class Triangle implements Serializable {
  private static final long serialVersionUID = 1;

  private static final int ROWS_FOR_A_SLICE = 512;
  private static final int MOST_SLICES = 8;

  final double[][] rows;
  private final int dimension;

  /** The zero matrix. */
  public Triangle(int dimension) {
    this.dimension = dimension;
    this.rows = new double[padded(dimension)][];
    for (int i = 0; i < rows.length; i++) {
      rows[i] = new double[padded(i + 1)];
    }
  }

  private static int padded(int length) {
    return (length + PanelLayout.PADDING - 1) / PanelLayout.PADDING * PanelLayout.PADDING;
  }

  public static double bytes(int dimension) {
    double side = (double) dimension + 2 * PanelLayout.PADDING;
    return Double.BYTES * side * side / 2;
  }

  public int dimension() {
    return dimension;
  }

  public Triangle copy() {
    Triangle copy = new Triangle(dimension);
    copy.add(this);
    return copy;
  }

  public double get(int i, int j) {
    return i >= j ? rows[i][j] : rows[j][i];
  }

  public void add(Triangle other) {
    addScaled(1, other);
  }

  /** Adds to an entry, and so to its mirror image. */
  public void add(int i, int j, double amount) {
    rows[Math.max(i, j)][Math.min(i, j)] += amount;
  }

  /** Adds a multiple of vvᵀ. */
  public void addOuter(double factor, double[] v) {
    for (int i = 0; i < dimension; i++) {
      Vectors.addScaled(factor * v[i], v, rows[i], i + 1);
    }
  }

  /** Multiplies by 2^exponent. */
  public void scale(int exponent) {
    for (int i = 0; exponent != 0 && i < dimension; i++) {
      rows[i] = Vectors.scalb(rows[i], exponent);
    }
  }

  /** Becomes D·this·D − ggᵀ, for the diagonal D of the weights. */
  public void weighAndSubtract(double[] weights, double[] g) {
    for (int i = 0; i < dimension; i++) {
      for (int j = 0; j <= i; j++) {
        rows[i][j] = rows[i][j] * weights[i] * weights[j] - g[i] * g[j];
      }
    }
  }

  /**
   * This matrix times each vector, read once for every two of them. The cores share slices of equal
   * area, whose number follows from the dimension alone, so that the bits do too.
   */
  public double[][] times(Kernel kernel, double[]... vectors) {
    int slices = Math.max(1, Math.min(MOST_SLICES, dimension / ROWS_FOR_A_SLICE));
    IntUnaryOperator edge = slice -> (int) (dimension * Math.sqrt((double) slice / slices));
    if (slices == 1) {
      return times(kernel, vectors, 0, dimension);
    }
    List<double[][]> parts =
        IntStream.range(0, slices)
            .parallel()
            .mapToObj(k -> times(kernel, vectors, edge.applyAsInt(k), edge.applyAsInt(k + 1)))
            .toList();
    double[][] products = parts.get(0);
    for (double[][] part : parts.subList(1, slices)) {
      for (int k = 0; k < products.length; k++) {
        Vectors.addScaled(1, part[k], products[k]);
      }
    }
    return products;
  }

  private double[][] times(Kernel kernel, double[][] vectors, int firstRow, int endRow) {
    double[][] products = new double[vectors.length][dimension];
    for (int first = 0; first < vectors.length; first += 2) {
      VectorPair pair = VectorPair.at(first, vectors, products);
      for (int i = firstRow; i < endRow; i++) {
        kernel.addSymmetricRow(rows[i], i, pair);
      }
    }
    return products;
  }

  /** Row by row, up to the diagonal. */
  public void serialize(String name, Fields fields) throws IOException {
    fields.fill(name, rows, dimension, row -> row + 1);
  }

  /** Adds a multiple of the other. */
  public void addScaled(double factor, Triangle other) {
    for (int i = 0; i < dimension; i++) {
      Vectors.addScaled(factor, other.rows[i], rows[i]);
    }
  }

  /** Adds a multiple of a diagonal matrix. */
  public void addDiagonal(double factor, double[] diagonal) {
    for (int i = 0; i < dimension; i++) {
      rows[i][i] += factor * diagonal[i];
    }
  }

  /** A copy with those rows and columns. A negative place stands for zeros. */
  public Triangle select(int[] places) {
    Triangle part = new Triangle(places.length);
    for (int i = 0; i < places.length; i++) {
      for (int j = 0; j <= i && places[i] >= 0; j++) {
        part.rows[i][j] = places[j] < 0 ? 0 : get(places[i], places[j]);
      }
    }
    return part;
  }
}
