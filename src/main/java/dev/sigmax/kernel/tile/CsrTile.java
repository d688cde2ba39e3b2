package dev.sigmax.kernel.tile;

import dev.sigmax.kernel.block.Block;
import dev.sigmax.kernel.block.SparseBlock;

/** Compressed sparse rows, for vectors that are short enough to stay in the processor's cache. */
final class CsrTile implements Tile {
  private static final long serialVersionUID = 1;

  final int[] rowStarts;
  final int[] columns;
  final NarrowNumbers values;
  final int cols;
  private final double maxAbs;

  CsrTile(SparseBlock block) {
    this.rowStarts = block.rowStarts;
    this.columns = block.columns;
    this.values = new NarrowNumbers(block.values);
    this.cols = block.cols();
    this.maxAbs = block.maxAbs();
  }

  @Override
  public int rows() {
    return rowStarts.length - 1;
  }

  @Override
  public long nonzeros() {
    return columns.length;
  }

  @Override
  public double maxAbs() {
    return maxAbs;
  }

  @Override
  public Block toBlock() {
    return new SparseBlock(rowStarts, columns, values.all(columns.length), cols);
  }

  @Override
  public void markColumns(long[] words) {
    for (int col : columns) {
      words[col / Long.SIZE] |= 1L << col;
    }
  }
}
