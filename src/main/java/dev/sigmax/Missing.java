package dev.sigmax;

/** What becomes of a cell that is empty, null, NaN, "NA" or the like. */
public enum Missing {
  /** The input is refused. */
  ERROR,

  /** It counts as 0, before any centring. */
  ZERO,

  /** Its row is left out. */
  DROP_ROW,
  /** It is the mean of its column over the rows that have it. That takes one more pass. */
  MEAN
}
