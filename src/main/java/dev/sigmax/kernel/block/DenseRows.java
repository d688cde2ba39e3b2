package dev.sigmax.kernel.block;

import java.util.Arrays;

/** Builds a block of rows that are expected to have most of their entries. */
public final class DenseRows implements BlockBuilder {
  private static final int FIRST_CELLS = 1 << 12;

  private final int cols;
  private final int capacity;
  private double[] values = new double[0];
  private int rows;
  private int offset;
  private int nextRows;

  /** Unless it is likely to fill, the block starts small: most small files make only one. */
  public DenseRows(int cols, boolean likelyFull) {
    this(cols, Blocks.denseRows(cols), likelyFull);
  }

  /** For a block of one row. */
  public static DenseRows single(int cols) {
    return new DenseRows(cols, 1, true);
  }

  private DenseRows(int cols, int capacity, boolean likelyFull) {
    this.cols = cols;
    this.capacity = capacity;
    this.nextRows = likelyFull ? capacity : Math.max(1, FIRST_CELLS / cols);
  }

  @Override
  public void add(int col, double value) {
    makeRoom();
    values[offset + col] = value;
  }

  @Override
  public void addAll(int firstCol, double[] source, int count) {
    makeRoom();
    System.arraycopy(source, 0, values, offset + firstCol, count);
  }

  private void makeRoom() {
    if (offset == values.length) {
      double[] larger = Recycling.array(Math.min(capacity, nextRows) * cols);
      System.arraycopy(values, 0, larger, 0, offset);
      Arrays.fill(larger, offset, larger.length, 0);
      values = larger;
      nextRows = Math.min(capacity, 16 * nextRows);
    }
  }

  @Override
  public void endRow() {
    makeRoom();
    rows++;
    offset += cols;
  }

  @Override
  public boolean isFull() {
    return rows == capacity;
  }

  @Override
  public boolean isEmpty() {
    return rows == 0;
  }

  @Override
  public Block build() {
    return Blocks.ofRows(values, rows, cols);
  }
}
