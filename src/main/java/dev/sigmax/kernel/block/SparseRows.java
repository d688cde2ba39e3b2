package dev.sigmax.kernel.block;

import java.lang.ref.WeakReference;
import java.util.Arrays;

/** Builds a block of rows that are expected to lack most of their entries. */
public final class SparseRows implements BlockBuilder {
  private static final int FULL = Blocks.CELLS / 2;

  /** The builder that this thread has last finished with. */
  private static final ThreadLocal<WeakReference<SparseRows>> SPARE = new ThreadLocal<>();

  private final int cols;
  private boolean once;
  private int[] rowStarts = new int[4];
  private int[] columns = new int[16];
  private double[] values = new double[16];
  private int rows;
  private int size;

  public SparseRows(int cols) {
    this.cols = cols;
  }

  /**
   * For one block, in the arrays of the thread's last such builder. Growing new ones for each
   * partition would triple the memory that is touched.
   */
  public static SparseRows once(int cols) {
    SparseRows rows = new SparseRows(cols);
    WeakReference<SparseRows> last = SPARE.get();
    SparseRows spare = last == null ? null : last.get();
    SPARE.remove();
    if (spare != null) {
      rows.rowStarts = spare.rowStarts;
      rows.columns = spare.columns;
      rows.values = spare.values;
    }
    rows.once = true;
    return rows;
  }

  @Override
  public void add(int col, double value) {
    if (value == 0) {
      return;
    }
    if (size == values.length) {
      columns = Arrays.copyOf(columns, 2 * size);
      values = Arrays.copyOf(values, 2 * size);
    }
    columns[size] = col;
    values[size++] = value;
  }

  @Override
  public void endRow() {
    if (++rows == rowStarts.length) {
      rowStarts = Arrays.copyOf(rowStarts, 2 * rows);
    }
    rowStarts[rows] = size;
  }

  /** Starts the next block in the same arrays, which a block that has been built doesn't share. */
  public void clear() {
    rows = 0;
    size = 0;
  }

  /** Ends rows, empty ones if need be, until there are this many. */
  public void endRowsUpTo(int count) {
    while (rows < count) {
      endRow();
    }
  }

  @Override
  public boolean isFull() {
    return size >= FULL || rows >= FULL;
  }

  @Override
  public boolean isEmpty() {
    return rows == 0;
  }

  @Override
  public Block build() {
    if (once) {
      SPARE.set(new WeakReference<>(this));
    }
    return Blocks.byDensity(
        new SparseBlock(
            Arrays.copyOf(rowStarts, rows + 1),
            Arrays.copyOf(columns, size),
            Arrays.copyOf(values, size),
            cols));
  }
}
