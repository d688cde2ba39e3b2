package dev.sigmax.source;

import dev.sigmax.kernel.block.Block;
import dev.sigmax.kernel.block.SparseRows;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;

/**
 * A complex matrix as a real one of twice the size, with [a −b; b a] for each entry a + bi. That
 * has the same singular values, each twice, and its vectors hold real and imaginary parts in turn.
 */
final class ComplexBlocks {
  private ComplexBlocks() {}

  /** All rows for the real parts of Ax, then all for its imaginary parts. */
  static Block embed(Block block, AtomicLong count) {
    SparseRows real = new SparseRows(block.cols());
    block.forEachNonzero(
        (row, col, value) -> {
          real.endRowsUpTo(row);
          real.add(col, col % 2 == 0 ? value : -value);
        });
    Swapper swapper = new Swapper(real, block.rows());
    block.forEachNonzero(swapper);
    swapper.flush();
    real.endRowsUpTo(2 * block.rows());
    count.addAndGet(swapper.entries);
    return real.build();
  }

  /** Writes (b, a) for each (a, b). */
  private static final class Swapper implements Block.EntryVisitor {
    private final SparseRows out;
    private final int firstRow;
    private final double[] pair = new double[2];
    private int row = -1;
    private int col;
    private long entries;

    Swapper(SparseRows out, int firstRow) {
      this.out = out;
      this.firstRow = firstRow;
    }

    @Override
    public void visit(int newRow, int newCol, double value) {
      if (newRow != row || newCol / 2 != col) {
        flush();
        row = newRow;
        col = newCol / 2;
        entries++;
      }
      pair[newCol % 2] = value;
    }

    void flush() {
      out.endRowsUpTo(firstRow + Math.max(0, row));
      out.add(2 * col, pair[1]);
      out.add(2 * col + 1, pair[0]);
      Arrays.fill(pair, 0);
    }
  }
}
