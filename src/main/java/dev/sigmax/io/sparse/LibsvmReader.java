package dev.sigmax.io.sparse;

import dev.sigmax.io.file.Fault;
import dev.sigmax.io.scan.SplitReader;
import dev.sigmax.kernel.block.Block;
import dev.sigmax.kernel.block.SparseRows;
import dev.sigmax.source.Selection;
import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Makes blocks of LIBSVM's rows, whose features may come in any order. */
final class LibsvmReader implements SplitReader<Block> {
  /**
   * What the first pass found, and what the user asked for.
   *
   * @param base the index of the first column: 0 or 1
   * @param labelled whether the label becomes one more column
   */
  record Columns(
      int base, int features, boolean labelled, Selection selection, boolean missingAllowed)
      implements Serializable {}

  private final LibsvmRows rows;
  private final Columns columns;

  /** Each feature's column in the high half, and its index into the values in the low half. */
  private long[] keys = new long[64];

  private double[] values = new double[64];

  LibsvmReader(LibsvmRows rows, Columns columns) {
    this.rows = rows;
    this.columns = columns;
  }

  @Override
  public @Nullable Block next() throws IOException {
    SparseRows block = SparseRows.once(columns.features() + (columns.labelled() ? 1 : 0));
    while (!block.isFull() && rows.next()) {
      int count = readFeatures();
      Arrays.sort(keys, 0, count);
      for (int k = 0; k < count; k++) {
        int col = (int) (keys[k] >>> 32);
        if (k > 0 && keys[k - 1] >>> 32 == col) {
          throw new Fault(
              "feature " + (col + columns.base()) + " is listed twice.", "List it once.");
        }
        block.add(col, values[(int) keys[k]]);
      }
      if (columns.labelled()) {
        block.add(columns.features(), rows.label());
      }
      block.endRow();
    }
    return block.isEmpty() ? null : block.build();
  }

  private int readFeatures() throws IOException {
    int count = 0;
    for (; rows.nextFeature(); count++) {
      int col = rows.index() - columns.base();
      if (col < 0) {
        throw new Fault(
            "here is a feature 0, but the features were known to count from 1.",
            "Number them as they were at first.");
      }
      if (col >= columns.features()) {
        throw Fault.changed();
      }
      if (count == keys.length) {
        keys = Arrays.copyOf(keys, 2 * count);
        values = Arrays.copyOf(values, 2 * count);
      }
      keys[count] = (long) col << 32 | count;
      values[count] = rows.value(columns.missingAllowed() || !columns.selection().keeps(col));
    }
    return count;
  }

  @Override
  public void close() throws IOException {
    rows.close();
  }
}
