package dev.sigmax.kernel.block;

import java.io.Serializable;
import java.util.Arrays;

/**
 * Consecutive rows of A in a few MB of primitive arrays, which nobody changes while it is in use.
 *
 * <p>Blocks, like all that travels in an RDD, are plain classes: Spark's Kryo can't write records.
 */
public sealed interface Block extends Serializable permits DenseBlock, SparseBlock {
  int rows();

  int cols();

  long nonzeros();

  /** The largest magnitude; not finite if any entry is not. */
  double maxAbs();

  /** This block times 2^exponent; the block itself for 0. */
  Block scaled(int exponent);

  /** Whether it stores its zeros too. */
  default boolean isDense() {
    return false;
  }

  /** Puts all the cells of a row into an array of that length. */
  default void copyRow(int row, double[] into) {
    Arrays.fill(into, 0);
    forEachInRow(row, (same, col, value) -> into[col] = value);
  }

  /** Visits the nonzero entries of a row, in column order. */
  void forEachInRow(int row, EntryVisitor visitor);

  /** Visits the nonzero entries row by row, in column order. */
  default void forEachNonzero(EntryVisitor visitor) {
    for (int row = 0; row < rows(); row++) {
      forEachInRow(row, visitor);
    }
  }

  /** Takes entries, with the row counted from the block's first. */
  @FunctionalInterface
  interface EntryVisitor {
    void visit(int row, int col, double value);
  }
}
