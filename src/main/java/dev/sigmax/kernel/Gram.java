package dev.sigmax.kernel;

import java.util.Arrays;

/** Adds BᵀB to a triangle, for a block B. */
public final class Gram {
  /** The rows of B in a packed panel; also the longest sum that a tile keeps in registers. */
  public static final int DEPTH = 128;

  /** The columns whose panels (half a MB) stay in the second-level cache while all rows pass. */
  private static final int STRIP = 512;

  private Gram() {}

  /** Returns how many additions any one entry of the triangle went through, at most. */
  public static int add(Kernel kernel, Block block, Triangle sum) {
    if (block instanceof DenseBlock dense) {
      addDense(kernel, dense.values, dense.rows(), dense.cols(), sum);
      return (dense.rows() + DEPTH - 1) / DEPTH;
    }
    addSparse((SparseBlock) block, sum);
    return block.rows();
  }

  /** Changes only the leading cols × cols part of the sum. */
  static void addDense(Kernel kernel, double[] values, int rows, int cols, Triangle sum) {
    int width = kernel.panelWidth();
    int paddedCols = (cols + width - 1) / width * width;
    double[] packed = new double[Math.min(rows, DEPTH) * paddedCols];
    for (int first = 0; first < rows; first += DEPTH) {
      int depth = Math.min(DEPTH, rows - first);
      pack(values, first, depth, cols, width, packed);
      for (int strip = 0; strip < cols; strip += STRIP) {
        for (int row = strip; row < cols; row += width) {
          int lastPanel = Math.min(strip + STRIP - width, row);
          for (int col = strip; col <= lastPanel; col += width) {
            addPanelPair(kernel, packed, depth, sum, row, Math.min(width, cols - row), col);
          }
        }
      }
    }
  }

  private static void addPanelPair(
      Kernel kernel, double[] packed, int depth, Triangle sum, int row, int height, int col) {
    for (int r = 0; r < height; r += Kernel.TILE_ROWS) {
      kernel.addTile(packed, row * depth + r, col * depth, depth, sum.rows, row + r, col);
    }
  }

  /** Copies rows into panels of depth × width, one after another, the last padded with zeros. */
  private static void pack(
      double[] values, int first, int depth, int cols, int width, double[] packed) {
    for (int k = 0; k < depth; k++) {
      for (int col = 0; col < cols; col += width) {
        int length = Math.min(width, cols - col);
        int target = col * depth + k * width;
        System.arraycopy(values, (first + k) * cols + col, packed, target, length);
        if (length < width) {
          Arrays.fill(packed, target + length, target + width, 0);
        }
      }
    }
  }

  private static void addSparse(SparseBlock block, Triangle sum) {
    int[] columns = block.columns;
    double[] values = block.values;
    for (int row = 0; row < block.rows(); row++) {
      int start = block.rowStarts[row];
      for (int p = start; p < block.rowStarts[row + 1]; p++) {
        double[] target = sum.rows[columns[p]];
        double value = values[p];
        for (int q = start; q <= p; q++) {
          target[columns[q]] += value * values[q];
        }
      }
    }
  }
}
