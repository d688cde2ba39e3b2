package dev.sigmax.kernel.gram;

import dev.sigmax.kernel.CacheLines;
import dev.sigmax.kernel.Kernel;
import dev.sigmax.kernel.Kernels;
import dev.sigmax.kernel.PanelLayout;
import dev.sigmax.kernel.block.DenseBlock;

/**
 * Adds BᵀB to a triangle with products in single precision, for dense blocks B. Only short chains
 * of them are summed so; the triangle is in double precision. The panels are laid out like {@link
 * Panels}.
 */
public final class FloatGram {
  /** The most products that are summed in single precision. */
  private static final int CHAIN = 128;

  /** The rows of a panel. With two chains, the triangle comes from memory half as often. */
  private static final int DEPTH = PanelLayout.DEPTH;

  /**
   * Its error, as a number of roundings in double precision: a chain's sum and the two factors, and
   * one more rounding in single precision for their products and for underflow.
   */
  public static final long ROUNDINGS = (CHAIN + 3L) << 29;

  /** The floats in a cache line. */
  private static final int WIDTH = PanelLayout.FLOAT_WIDTH;

  /** From one panel to the next. */
  private static final int STRIDE = PanelLayout.FLOAT_STRIDE;

  private static final int MICROTILE_WIDTH = 2 * WIDTH;
  private static final int STRIP_WIDTH = 256;

  /**
   * Within 2^±40 no sum overflows, and all that underflows is less than one rounding of the rest.
   */
  private static final int ORDINARY_EXPONENT = 40;

  /** How many times any one entry of the triangle has been added to. */
  long additions;

  private final Kernel kernel = Kernels.best();
  private final Triangle sum;
  private final float[] microtile = new float[4 * MICROTILE_WIDTH];
  private float[] cells = {};
  private int origin;
  private int depth;

  FloatGram(Triangle sum) {
    this.sum = sum;
  }

  /** Whether this JVM's kernel gains by single precision. */
  public static boolean isFaster() {
    return Kernels.best().floatMicrotileRows() > 0;
  }

  static boolean suits(DenseBlock block) {
    return Math.abs(Math.getExponent(block.maxAbs())) <= ORDINARY_EXPONENT;
  }

  void add(DenseBlock block) {
    int cols = sum.dimension();
    if (cells.length == 0) {
      cells = new float[(cols / WIDTH + 3) * STRIDE];
    }
    boolean toAlign = true;
    for (int row = 0; row < block.rows(); row++) {
      if (toAlign && depth == 0) {
        origin = 2 * CacheLines.origin(from -> kernel.zero(cells, 2 * from, STRIDE - WIDTH));
        toAlign = false;
      }
      pack(block.values, row * cols, cols);
      if (++depth == DEPTH) {
        flush();
      }
    }
  }

  /** What a last microtile finds beyond the columns goes to the triangle's padding alone. */
  private void pack(double[] values, int offset, int cols) {
    float[] into = cells;
    for (int col = 0; col < cols; col += WIDTH) {
      int at = at(col) + depth * WIDTH;
      for (int k = 0, count = Math.min(WIDTH, cols - col); k < count; k++) {
        into[at + k] = (float) values[offset + col + k];
      }
    }
  }

  private int at(int col) {
    return origin + col / WIDTH * STRIDE + col % WIDTH;
  }

  void flush() {
    if (depth == 0) {
      return;
    }
    for (int first = 0; first < sum.dimension(); first += STRIP_WIDTH) {
      for (int row = first; row < sum.dimension(); row += WIDTH) {
        addSweep(row, first, Math.min(first + STRIP_WIDTH, row + 1));
      }
    }
    additions += DEPTH / CHAIN;
    depth = 0;
  }

  private void addSweep(int firstRow, int firstCol, int endCol) {
    int endRow = Math.min(firstRow + WIDTH, sum.dimension());
    for (int col = firstCol; col < endCol; col += MICROTILE_WIDTH) {
      for (int done = 0; done < depth; done += CHAIN) {
        int right = at(col) + done * WIDTH;
        int count = Math.min(CHAIN, depth - done);
        for (int row = firstRow; row < endRow; row += kernel.floatMicrotileRows()) {
          kernel.addFloatMicrotile(
              cells, at(row) + done * WIDTH, right, count, sum.rows, row, col, microtile);
        }
      }
    }
  }
}
