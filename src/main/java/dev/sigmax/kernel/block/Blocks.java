package dev.sigmax.kernel.block;

import java.util.Arrays;

/** How large a block is, and whether it is dense or sparse. */
public final class Blocks {
  public static final int SPARSE_ENTRY_BYTES = Integer.BYTES + Double.BYTES;

  /** From about here the vector code on all cells beats the scalar code on the nonzeros. */
  public static final double DENSE_FROM = 0.25;

  /** Just under 4 MB of doubles, so that the array and its header fill whole heap regions. */
  static final int CELLS = (1 << 19) - 16;

  private Blocks() {}

  /** The rows of a full dense block. */
  public static int denseRows(int cols) {
    return Math.max(1, CELLS / cols);
  }

  /** The block of the first rows of a row-major array, which the caller gives up. */
  public static Block ofRows(double[] values, int rows, int cols) {
    int cells = rows * cols;
    DenseBlock dense =
        new DenseBlock(cells == values.length ? values : Arrays.copyOf(values, cells), rows, cols);
    return isDense(dense) ? dense : compress(dense);
  }

  static Block byDensity(SparseBlock sparse) {
    if (!isDense(sparse)) {
      return sparse;
    }
    int cols = sparse.cols();
    double[] values = new double[sparse.rows() * cols];
    sparse.forEachNonzero((row, col, value) -> values[row * cols + col] = value);
    return new DenseBlock(values, sparse.rows(), cols);
  }

  private static boolean isDense(Block block) {
    return block.nonzeros() >= DENSE_FROM * block.rows() * block.cols();
  }

  private static SparseBlock compress(DenseBlock dense) {
    int cols = dense.cols();
    int[] rowStarts = new int[dense.rows() + 1];
    int[] columns = new int[(int) dense.nonzeros()];
    double[] values = new double[columns.length];
    int size = 0;
    for (int row = 0; row < dense.rows(); row++) {
      for (int col = 0; col < cols; col++) {
        double value = dense.values[row * cols + col];
        if (value != 0) {
          columns[size] = col;
          values[size++] = value;
        }
      }
      rowStarts[row + 1] = size;
    }
    return new SparseBlock(rowStarts, columns, values, cols);
  }
}
