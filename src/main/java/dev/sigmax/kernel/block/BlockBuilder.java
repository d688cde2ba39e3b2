package dev.sigmax.kernel.block;

/** Builds one block from entries that come row by row, in column order. */
public interface BlockBuilder {
  void add(int col, double value);

  /** Adds the first values to consecutive columns. */
  default void addAll(int firstCol, double[] values, int count) {
    for (int k = 0; k < count; k++) {
      add(firstCol + k, values[k]);
    }
  }

  void endRow();

  boolean isFull();

  /** Whether no row has been ended. */
  boolean isEmpty();

  /** The ended rows, dense or sparse by their own density. */
  Block build();
}
