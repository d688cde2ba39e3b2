package dev.sigmax.kernel.block;

import dev.sigmax.kernel.Contents;
import dev.sigmax.kernel.Kernels;
import dev.sigmax.kernel.Vectors;

/** Rows stored one after another. */
public final class DenseBlock implements Block {
  private static final long serialVersionUID = 1;

  public final double[] values;
  private final int rows;
  private final int cols;
  private final int nonzeros;
  private final double maxAbs;

  public DenseBlock(double[] values, int rows, int cols) {
    this.values = values;
    this.rows = rows;
    this.cols = cols;
    Contents contents = Kernels.best().survey(values);
    this.nonzeros = contents.nonzeros();
    this.maxAbs = contents.maxAbs();
  }

  @Override
  public int rows() {
    return rows;
  }

  @Override
  public int cols() {
    return cols;
  }

  @Override
  public long nonzeros() {
    return nonzeros;
  }

  @Override
  public double maxAbs() {
    return maxAbs;
  }

  @Override
  public Block scaled(int exponent) {
    return exponent == 0 ? this : new DenseBlock(Vectors.scalb(values, exponent), rows, cols);
  }

  @Override
  public boolean isDense() {
    return true;
  }

  @Override
  public void copyRow(int row, double[] into) {
    System.arraycopy(values, row * cols, into, 0, cols);
  }

  @Override
  public void forEachInRow(int row, EntryVisitor visitor) {
    for (int col = 0; col < cols; col++) {
      double value = values[row * cols + col];
      if (value != 0) {
        visitor.visit(row, col, value);
      }
    }
  }
}
