package dev.sigmax.io.entry;

import java.io.Serializable;
import java.util.Arrays;

/** A batch of entries in any order, with rows and columns counted from 0. */
public final class Entries implements Serializable {
  private static final long serialVersionUID = 1;

  /** Leaves room in a power of two for the four numbers of a mirrored complex entry. */
  private static final int FULL = (1 << 18) - 4;

  /**
   * A split's first batch ends here if a second row has begun, so that a look at it reads little.
   */
  private static final int SHORT = 1 << 12;

  /** The split that they came from, and the batch's place in it: together, the file's order. */
  final long order;

  long[] rows;
  int[] cols;
  double[] values;
  int size;

  /** The first batch of a split or a partition. */
  public static Entries first(int split) {
    return new Entries((long) split << 32, 0);
  }

  /** An empty batch that comes after this one. */
  public Entries following() {
    return new Entries(order + 1, size >= FULL ? rows.length : 0);
  }

  public boolean isFull() {
    return size >= FULL || (size >= SHORT && (int) order == 1 && rows[size - 1] != rows[0]);
  }

  public boolean isEmpty() {
    return size == 0;
  }

  /** Adds the mirror image of an undirected edge; see {@link Duplicates}. */
  public void addMirror(long row, int col, double value) {
    add(row, ~col, value);
  }

  /** The order is its place among all the batches of the input. */
  public Entries(long order, int capacity) {
    this.order = order;
    rows = new long[capacity];
    cols = new int[capacity];
    values = new double[capacity];
  }

  public void add(long row, int col, double value) {
    if (size == rows.length) {
      int capacity = Math.max(16, 2 * size);
      rows = Arrays.copyOf(rows, capacity);
      cols = Arrays.copyOf(cols, capacity);
      values = Arrays.copyOf(values, capacity);
    }
    rows[size] = row;
    cols[size] = col;
    values[size++] = value;
  }
}
