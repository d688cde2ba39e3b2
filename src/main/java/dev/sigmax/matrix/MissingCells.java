package dev.sigmax.matrix;

import dev.sigmax.kernel.Block;
import dev.sigmax.kernel.SparseRows;
import java.util.BitSet;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;

/** What becomes of a missing cell, which readers give as NaN unless it is an error. */
public enum MissingCells {
  ERROR,
  ZERO,
  DROP_ROW;

  /** The block without NaN. The count grows by the cells that became 0, or the rows that went. */
  public Block clean(Block block, AtomicLong count) {
    if (Double.isFinite(block.maxAbs())) {
      return block;
    }
    BitSet dropped = new BitSet();
    if (this == DROP_ROW) {
      block.forEachNonzero(
          (row, col, value) -> dropped.set(row, dropped.get(row) || Double.isNaN(value)));
    }
    int[] newRow = new int[block.rows() + 1];
    for (int row = 0; row < block.rows(); row++) {
      newRow[row + 1] = newRow[row] + (dropped.get(row) ? 0 : 1);
    }
    SparseRows kept = new SparseRows(block.cols());
    block.forEachNonzero(
        (row, col, value) -> {
          if (Double.isNaN(value)) {
            count.addAndGet(this == ZERO ? 1 : 0);
          } else if (!dropped.get(row)) {
            kept.endRowsUpTo(newRow[row]);
            kept.add(col, value);
          }
        });
    kept.endRowsUpTo(newRow[block.rows()]);
    count.addAndGet(dropped.cardinality());
    return kept.build();
  }

  /** The rows that are left, given that count. */
  public long rowsLeft(String input, long rows, long count) {
    long left = this == DROP_ROW ? rows - count : rows;
    if (left == 0) {
      throw new Refusal(
          input
              + ": every row has a missing cell. Use --missing zero, or leave out their columns.");
    }
    return left;
  }

  /** A sentence for the user, if the count is not 0. */
  public Optional<String> notice(long count) {
    String text =
        this == ZERO
            ? (count == 1 ? " missing cell was" : " missing cells were") + " read as 0."
            : (count == 1 ? " row with a missing cell was" : " rows with missing cells were")
                + " left out.";
    return count == 0 ? Optional.empty() : Optional.of(count + text);
  }
}
