package dev.sigmax.kernel;

/**
 * Adds BᵀB to a triangle, for blocks B. Dense rows are gathered into panels, across blocks, so the
 * triangle is complete only after {@link #flush}.
 */
public final class Gram {
  /** The most rows of a panel, and so the longest sum that a tile keeps in registers. */
  public static final int DEPTH = 256;

  /** The most numbers in a panel, which a tile reads from the first-level cache. */
  private static final int PANEL_CELLS = 1 << 12;

  /** Those in a strip of panels, which stay in the second-level cache while all rows pass. */
  private static final int STRIP_CELLS = 1 << 15;

  /** The rows that are packed side by side: as many streams as the prefetcher follows. */
  private static final int STREAMS = 16;

  private final Kernel kernel;
  private final Triangle sum;
  private final int fullDepth;

  /** Each is depth × width, row by row, in an array of its own: that saves range checks. */
  private double[][] panels = new double[0][];

  private int depth;
  private long additions;

  public Gram(Kernel kernel, Triangle sum) {
    this.kernel = kernel;
    this.sum = sum;
    this.fullDepth = Math.min(DEPTH, PANEL_CELLS / kernel.panelWidth());
  }

  public void add(Block block) {
    if (block instanceof DenseBlock dense) {
      addDense(dense.values, dense.rows(), dense.cols());
    } else {
      addSparse((SparseBlock) block);
      additions += block.rows();
    }
  }

  public void flush() {
    flush(sum.dimension());
  }

  /** How many times any one entry of the triangle has been added to, at most. */
  public long additions() {
    return additions;
  }

  /** Adds rows that are shorter than the triangle's at once, to its leading part. */
  void addLeading(double[] values, int rows, int cols) {
    addDense(values, rows, cols);
    flush(cols);
  }

  private void addDense(double[] values, int rows, int cols) {
    int width = kernel.panelWidth();
    if (panels.length == 0) {
      panels = new double[(sum.dimension() + width - 1) / width][fullDepth * width];
    }
    for (int first = 0; first < rows; ) {
      int count = Math.min(Math.min(STREAMS, rows - first), fullDepth - depth);
      pack(values, first * cols, count, cols);
      first += count;
      depth += count;
      if (depth == fullDepth) {
        flush(cols);
      }
    }
  }

  /** A last panel that is not full keeps its zeros. */
  private void pack(double[] values, int offset, int rows, int cols) {
    int width = kernel.panelWidth();
    int whole = cols / width;
    for (int panel = 0; panel < whole; panel++) {
      kernel.pack(values, offset + panel * width, cols, rows, panels[panel], depth * width);
    }
    for (int k = 0; k < rows && whole * width < cols; k++) {
      int from = offset + k * cols + whole * width;
      System.arraycopy(values, from, panels[whole], (depth + k) * width, cols % width);
    }
  }

  private void flush(int cols) {
    int width = kernel.panelWidth();
    int stripCols = STRIP_CELLS / fullDepth;
    for (int strip = 0; strip < cols && depth > 0; strip += stripCols) {
      for (int row = strip; row < cols; row += width) {
        addTiles(row, Math.min(width, cols - row), strip, Math.min(strip + stripCols - width, row));
      }
    }
    additions += depth > 0 ? 1 : 0;
    depth = 0;
  }

  /** Of one panel's rows of the triangle, and the panels from one column up to another. */
  private void addTiles(int row, int height, int firstCol, int lastCol) {
    int width = kernel.panelWidth();
    double[] left = panels[row / width];
    for (int col = firstCol; col <= lastCol; col += width) {
      for (int r = 0; r < height; r += Kernel.TILE_ROWS) {
        kernel.addTile(left, r, panels[col / width], depth, sum.rows, row + r, col);
      }
    }
  }

  private void addSparse(SparseBlock block) {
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
