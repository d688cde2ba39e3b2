package dev.sigmax.kernel.tile;

import dev.sigmax.kernel.block.Block;
import dev.sigmax.kernel.block.DenseBlock;
import dev.sigmax.kernel.block.Recycling;
import dev.sigmax.kernel.block.SparseBlock;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes a tile of each block, but joins or cuts wide sparse ones into COO tiles. */
final class TileCutter {
  /** Beyond this, rows that visit their columns at random miss the second-level cache. */
  private static final int MOST_CSR_COLS = 1 << 14;

  /** A COO tile takes no further row from here on, so that making one needs little memory. */
  private static final int MOST_ENTRIES = 1 << 20;

  private static final int CACHED_ROWS = 1 << 13;

  private final Iterator<Block> blocks;
  private final boolean shares;
  private @Nullable Block current;

  /** The first of its rows that no tile has yet. */
  private int row;

  TileCutter(Iterator<Block> blocks, boolean shares) {
    this.blocks = blocks;
    this.shares = shares;
  }

  private @Nullable Block peek() {
    while (current == null || row == current.rows()) {
      if (!blocks.hasNext()) {
        return null;
      }
      current = blocks.next();
      row = 0;
    }
    return current;
  }

  @Nullable Tile next() {
    if (peek() instanceof DenseBlock dense) {
      row = dense.rows();
      DenseTile tile = shares ? DenseTile.sharing(dense) : new DenseTile(dense);
      if (tile.values.wide().length == 0) {
        Recycling.offer(dense);
      }
      return tile;
    }
    if (peek() instanceof SparseBlock sparse && sparse.cols() <= MOST_CSR_COLS) {
      row = sparse.rows();
      return new CsrTile(sparse);
    }
    if (peek() instanceof SparseBlock sparse) {
      return nextCoo(sparse.cols());
    }
    Recycling.end();
    return null;
  }

  /**
   * Two entries for each column pay for the walk through the vectors. Four are better still, while
   * the COO tile's own rows stay few enough for the cache.
   */
  private static boolean isFull(int rows, long entries, int cols) {
    long wanted = (rows < CACHED_ROWS ? 4L : 2L) * cols;
    return rows == CooTile.MOST_ROWS || entries >= Math.min(MOST_ENTRIES, wanted);
  }

  private Tile nextCoo(int cols) {
    List<CooTile.Rows> parts = new ArrayList<>();
    int rows = 0;
    long entries = 0;
    while (!isFull(rows, entries, cols) && peek() instanceof SparseBlock block) {
      int first = row;
      for (; row < block.rows() && !isFull(rows, entries, cols); row++) {
        entries += block.rowStarts[row + 1] - block.rowStarts[row];
        rows++;
      }
      parts.add(new CooTile.Rows(block, first, row));
    }
    return new CooTile(parts);
  }
}
