package dev.sigmax.kernel;

import java.util.Arrays;

/**
 * The innermost loops, as Vector API code or as its scalar twin.
 *
 * <p>A kernel gives the same bits on every call, interpreted or compiled. Kernels differ from each
 * other by rounding.
 */
public abstract class Kernel {
  Kernel() {}

  /**
   * Room for the lanes of eight vectors. Allocating it for each row would stream through the heap.
   */
  public static double[] scratch() {
    return new double[8 * 32];
  }

  abstract boolean isVector();

  /** The rows of the triangle that one microtile covers. */
  public abstract int microtileRows();

  /**
   * The rows whose microtiles take their turns at the same columns; at most {@link
   * PanelLayout#WIDTH}.
   */
  public abstract int sweepRows();

  /** The columns of a microtile: whole panels, or a part of one. */
  public abstract int microtileWidth();

  /** The rows of a full panel; at most {@link PanelLayout#DEPTH}. */
  public abstract int depth();

  /** The columns of as many panels as the second-level cache holds with ease. */
  public abstract int stripWidth();

  /** The length is whole cache lines. */
  abstract void zero(double[] values, int from, int length);

  /**
   * Copies a microtile's width from each of some rows, a stride apart, to a place in the panels.
   */
  public abstract void pack(
      double[] values, int offset, int stride, int rows, double[] panels, int at);

  /**
   * Adds to each sum[row + r][col + c] of a microtile the products of two columns of the panels, r
   * places from left and c from right, over k rows below depth. The sum over k is complete before
   * it is added. The last array is room for one microtile.
   */
  public abstract void addMicrotile(
      double[] panels,
      int left,
      int right,
      int depth,
      double[][] sum,
      int row,
      int col,
      double[] microtile);

  /** The rows of a microtile in single precision, or 0 if that would be no faster. */
  public abstract int floatMicrotileRows();

  /**
   * {@link #addMicrotile} on the panels of floats, two panels wide. The last array is room for one
   * microtile.
   */
  public abstract void addFloatMicrotile(
      float[] panels,
      int left,
      int right,
      int depth,
      double[][] sum,
      int row,
      int col,
      float[] microtile);

  public abstract void zero(float[] values, int from, int length);

  /** For the row a that starts at values[offset], adds a(aᵀx) and a(aᵀy) to the sums. */
  public final void addRow(double[] values, int offset, VectorPair pair) {
    int n = pair.x().length;
    addScaled(dot(values, offset, pair.x(), 0, n, pair.scratch()), values, offset, pair.sumX());
    addScaled(dot(values, offset, pair.y(), 0, n, pair.scratch()), values, offset, pair.sumY());
  }

  /** {@link #addRow} for four rows, a stride apart, with one visit to the vectors for all four. */
  public abstract void addFourRows(double[] values, int offset, int stride, VectorPair pair);

  /** Adds what row i of a lower triangle, and its mirror image, give to the two products. */
  public abstract void addSymmetricRow(double[] row, int i, VectorPair pair);

  /**
   * For each of some sparse entries, adds its value times its row of the source to its row of the
   * target. A row has 2, 4, 8 or 16 lanes.
   */
  public abstract void addEntries(EntryRun run, Interleaved source, Interleaved target, int lanes);

  /**
   * Adds a(aᵀx) for each sparse row a and four vectors x. A column's four numbers start a stride
   * after those of the column before, and its four sums follow them.
   */
  public abstract void addSparseRows(EntryRun run, double[] cells, int first, int stride);

  /**
   * Puts w's dot products with four vectors, over some places, at the start of the scratch. A term
   * goes through at most a quarter as many additions as there are places, and 16 more.
   */
  abstract void fourDots(double[][] four, double[] w, int from, int to, double[] scratch);

  /** The same for two vectors, one's four after the other's, with the same bits. */
  void eightDots(double[][] four, double[] w, double[] z, int from, int to, double[] scratch) {
    fourDots(four, z, from, to, scratch);
    double[] later = Arrays.copyOf(scratch, 4);
    fourDots(four, w, from, to, scratch);
    System.arraycopy(later, 0, scratch, 4, 4);
  }

  /** Adds a multiple of each of four vectors to the sum, at some places. */
  abstract void addFour(double[] factors, double[][] four, double[] sum, int from, int to);

  /** The same for two sums, each with its own factors. */
  void addFourTwice(
      double[][] factors, double[][] four, double[] sum, double[] other, int from, int to) {
    addFour(factors[0], four, sum, from, to);
    addFour(factors[1], four, other, from, to);
  }

  /** Copies some floats to a place in an array. */
  public abstract void widen(float[] floats, int from, int count, double[] into, int at);

  public abstract Contents survey(double[] values);

  /**
   * Adds a row's magnitudes to the column sums. Returns their total; scratch[0] gets the sum of
   * squares.
   */
  public abstract double addMagnitudes(
      double[] values, int offset, double[] columnSums, double[] scratch);

  public abstract double dot(
      double[] a, int fromA, double[] b, int fromB, int length, double[] scratch);

  /** Adds a multiple of the row that starts at values[offset] to the sum. */
  public abstract void addScaled(double factor, double[] values, int offset, double[] sum);
}
