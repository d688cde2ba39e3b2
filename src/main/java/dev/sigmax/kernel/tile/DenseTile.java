package dev.sigmax.kernel.tile;

import dev.sigmax.kernel.block.Block;
import dev.sigmax.kernel.block.DenseBlock;

/** Rows stored one after another. */
final class DenseTile implements Tile {
  private static final long serialVersionUID = 1;

  final int rows;
  final int cols;
  final NarrowNumbers values;
  private final long nonzeros;
  private final double maxAbs;

  DenseTile(DenseBlock block) {
    this(block, new NarrowNumbers(block.values));
  }

  static DenseTile sharing(DenseBlock block) {
    return new DenseTile(block, NarrowNumbers.asTheyAre(block.values));
  }

  private DenseTile(DenseBlock block, NarrowNumbers values) {
    this.rows = block.rows();
    this.cols = block.cols();
    this.values = values;
    this.nonzeros = block.nonzeros();
    this.maxAbs = block.maxAbs();
  }

  @Override
  public int rows() {
    return rows;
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
  public Block toBlock() {
    return new DenseBlock(values.all(rows * cols), rows, cols);
  }

  @Override
  public void markColumns(long[] words) {
    double[] cells = new double[cols];
    boolean full = nonzeros == (long) rows * cols;
    for (int row = 0; row < (full ? 1 : rows); row++) {
      values.widen(row * cols, cols, cells, 0);
      for (int col = 0; col < cols; col++) {
        words[col / Long.SIZE] |= cells[col] == 0 ? 0 : 1L << col;
      }
    }
  }
}
