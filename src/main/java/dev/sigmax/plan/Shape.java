package dev.sigmax.plan;

import dev.sigmax.kernel.block.Blocks;

/**
 * What is known of a matrix before it is read. The columns are exact; the rest may be estimates.
 *
 * @param rows the rows that blocks will hold
 */
public record Shape(double rows, int cols, double nonzeros) {
  /** So many cells that only one pass for AᵀA can pay. No real matrix has half a cell. */
  private static final double UNCOUNTED_CELLS = 1e12 + 0.5;

  /** Of rows that nobody has counted, and which have about that many entries each. */
  public static Shape uncounted(int cols, double entries) {
    return new Shape(UNCOUNTED_CELLS / cols, cols, UNCOUNTED_CELLS / cols * Math.max(1, entries));
  }

  public boolean isUncounted() {
    return rows == UNCOUNTED_CELLS / cols;
  }

  public Shape above(Shape other) {
    return new Shape(rows + other.rows, cols, nonzeros + other.nonzeros);
  }

  public boolean isDense() {
    return nonzeros >= Blocks.DENSE_FROM * rows * cols;
  }

  /** The size of its blocks. */
  public double bytes() {
    return isDense()
        ? Double.BYTES * rows * cols
        : Blocks.SPARSE_ENTRY_BYTES * nonzeros + Integer.BYTES * rows;
  }

  /** This shape or its transpose, whichever has fewer columns. */
  public Shape tall() {
    return rows < cols ? new Shape(cols, (int) Math.max(1, rows), nonzeros) : this;
  }

  /** For a source that leaves out rows without entries. */
  public Shape lessEmptyRows() {
    return new Shape(Math.min(rows, nonzeros), cols, nonzeros);
  }
}
