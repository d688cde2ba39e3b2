package dev.sigmax.options;

/**
 * How the rows or the columns are scaled, before any centring.
 *
 * <p>Models store these names.
 */
public enum Normalization {
  NONE,
  ROWS,
  COLUMNS,
  DEGREE
}
