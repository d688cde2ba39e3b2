package dev.sigmax.kernel.block;

import java.util.ArrayList;
import java.util.List;

/** The row blocks of Aᵀ, for a matrix that one machine holds. */
public final class Transpose {
  private Transpose() {}

  public static List<Block> of(List<Block> blocks, int cols) {
    return of(blocks, cols, /* everyRow= */ true);
  }

  /** Unless every row is wanted, empty columns give none. */
  static List<Block> of(List<Block> blocks, int cols, boolean everyRow) {
    int[] next = new int[cols + 1];
    for (Block block : blocks) {
      block.forEachNonzero((row, col, value) -> next[col + 1]++);
    }
    for (int col = 0; col < cols; col++) {
      next[col + 1] = Math.addExact(next[col + 1], next[col]);
    }
    int[] rowOf = new int[next[cols]];
    double[] values = new double[next[cols]];
    int rows = 0;
    for (Block block : blocks) {
      int firstRow = rows;
      block.forEachNonzero(
          (row, col, value) -> {
            rowOf[next[col]] = firstRow + row;
            values[next[col]++] = value;
          });
      rows += block.rows();
    }

    // Each next[col] has moved on to the end of its column.
    List<Block> transposed = new ArrayList<>();
    int k = 0;
    for (int col = 0; col < cols; ) {
      SparseRows builder = new SparseRows(rows);
      for (; col < cols && !builder.isFull(); col++) {
        boolean wanted = everyRow || k < next[col];
        for (; k < next[col]; k++) {
          builder.add(rowOf[k], values[k]);
        }
        if (wanted) {
          builder.endRow();
        }
      }
      if (!builder.isEmpty()) {
        transposed.add(builder.build());
      }
    }
    return transposed;
  }
}
