package dev.sigmax.kernel;

/**
 * How dense rows are packed for the Gram microkernels: in panels that are one cache line wide, row
 * after row.
 */
public final class PanelLayout {
  public static final int WIDTH = CacheLines.DOUBLES;

  /** The most rows of a panel, and so the longest sum that a microkernel keeps in registers. */
  public static final int DEPTH = 256;

  public static final int FLOAT_WIDTH = 2 * WIDTH;

  /** From one panel of floats to the next. */
  public static final int FLOAT_STRIDE = FLOAT_WIDTH * (DEPTH + 1);

  /** The columns of every microkernel divide this. */
  public static final int PADDING = 32;

  private PanelLayout() {}

  /** From the first column to another. A spare line spreads the panels over the cache's sets. */
  public static int offset(int col, int fullDepth) {
    return col / WIDTH * WIDTH * (fullDepth + 1) + col % WIDTH;
  }
}
