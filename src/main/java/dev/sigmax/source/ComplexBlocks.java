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
    real.endRowsUpTo(block.rows());
    Swapper swapper = new Swapper(real);
    for (int row = 0; row < block.rows(); row++) {
      block.forEachInRow(row, swapper);
      swapper.moveTo(-1);
      real.endRow();
    }
    count.addAndGet(swapper.entries);
    return real.build();
  }

  /** Writes (b, a) for each (a, b) of a row. */
  private static final class Swapper implements Block.EntryVisitor {
    private final SparseRows out;
    private final double[] pair = new double[2];
    private int col = -1;
    private long entries;

    Swapper(SparseRows out) {
      this.out = out;
    }

    @Override
    public void visit(int row, int part, double value) {
      if (part / 2 != col) {
        moveTo(part / 2);
        entries++;
      }
      pair[part % 2] = value;
    }

    void moveTo(int next) {
      out.add(2 * col, pair[1]);
      out.add(2 * col + 1, pair[0]);
      Arrays.fill(pair, 0);
      col = next;
    }
  }
}
