package dev.sigmax.io.entry;

import dev.sigmax.kernel.block.SparseRows;
import java.util.Arrays;

/** The entries of one row, which may come in any order. Duplicates are summed as they came. */
public final class RowBuffer {
  /** Each entry's column in the high half, and its place in the values in the low half. */
  private long[] keys = new long[64];

  private double[] values = new double[64];
  private int size;
  private int lastCol = -1;
  private boolean ascending = true;

  public void add(int col, double value) {
    if (size == keys.length) {
      keys = Arrays.copyOf(keys, 2 * size);
      values = Arrays.copyOf(values, 2 * size);
    }
    ascending &= col > lastCol;
    lastCol = col;
    keys[size] = (long) col << Integer.SIZE | size;
    values[size++] = value;
  }

  /** Makes the entries the block's next row, if there are any, and starts afresh. */
  public void moveTo(SparseRows block, Duplicates counts) {
    if (size == 0) {
      return;
    }
    if (!ascending) {
      Arrays.sort(keys, 0, size);
    }
    for (int k = 0; k < size; ) {
      int col = (int) (keys[k] >>> Integer.SIZE);
      double sum = values[(int) keys[k++]];
      for (; k < size && keys[k] >>> Integer.SIZE == col; k++) {
        sum += values[(int) keys[k]];
        counts.repeats++;
      }
      block.add(col, sum);
    }
    block.endRow();
    counts.rows++;
    size = 0;
    lastCol = -1;
    ascending = true;
  }
}
