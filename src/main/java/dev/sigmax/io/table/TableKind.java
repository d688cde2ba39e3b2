package dev.sigmax.io.table;

/** What a table's rows are expected to hold. That tells them from titles, a header and comments. */
public enum TableKind {
  NUMBERS,
  /** A vector as text in some cells, or on each line. */
  VECTORS,
  /** Two names, as the ends of an edge. */
  NAMES
}
