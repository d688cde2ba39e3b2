package dev.sigmax.kernel.block;

import dev.sigmax.kernel.Vectors;

/** Compressed sparse rows. Within a row the columns ascend. */
public final class SparseBlock implements Block {
  private static final long serialVersionUID = 1;

  public final int[] rowStarts;
  public final int[] columns;
  public final double[] values;
  private final int cols;
  private final double maxAbs;

  public SparseBlock(int[] rowStarts, int[] columns, double[] values, int cols) {
    this.rowStarts = rowStarts;
    this.columns = columns;
    this.values = values;
    this.cols = cols;
    this.maxAbs = Vectors.maxAbs(values);
  }

  public static SparseBlock zeroRow(int cols) {
    return new SparseBlock(new int[2], new int[0], new double[0], cols);
  }

  @Override
  public int rows() {
    return rowStarts.length - 1;
  }

  @Override
  public int cols() {
    return cols;
  }

  @Override
  public long nonzeros() {
    return values.length;
  }

  @Override
  public double maxAbs() {
    return maxAbs;
  }

  @Override
  public Block scaled(int exponent) {
    return exponent == 0
        ? this
        : new SparseBlock(rowStarts, columns, Vectors.scalb(values, exponent), cols);
  }

  @Override
  public void forEachInRow(int row, EntryVisitor visitor) {
    for (int k = rowStarts[row]; k < rowStarts[row + 1]; k++) {
      visitor.visit(row, columns[k], values[k]);
    }
  }
}
