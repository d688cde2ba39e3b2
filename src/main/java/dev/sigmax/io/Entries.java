package dev.sigmax.io;

import java.io.Serializable;
import java.util.Arrays;

/** A batch of entries in any order, with rows and columns counted from 0. */
final class Entries implements Serializable {
  private static final long serialVersionUID = 1;

  /** The split that they came from, and the batch's place in it: together, the file's order. */
  final long order;

  long[] rows;
  int[] cols;
  double[] values;
  int size;

  Entries(long order, int capacity) {
    this.order = order;
    rows = new long[capacity];
    cols = new int[capacity];
    values = new double[capacity];
  }

  void add(long row, int col, double value) {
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
