package dev.sigmax.matrix;

/**
 * What is done to the columns before the norm is taken.
 *
 * <p>It takes three steps. A pass finds each column's {@link ColumnRanges}. A {@link Shift} then
 * subtracts a near mean from the columns that are mostly filled, which leaves nothing to cancel.
 * What remains of the means, and the deviations, is a {@link Correction} to the products.
 */
public enum Centering {
  NONE,
  CENTER,
  STANDARDIZE
}
