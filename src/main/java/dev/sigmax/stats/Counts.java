package dev.sigmax.stats;

/**
 * A matrix's entries, and the columns that hold one, before any centring. Both are −1 where the
 * entries are never seen.
 */
public record Counts(long nonzeros, int usedCols) {
  public static final Counts UNKNOWN = new Counts(-1, -1);

  public static Counts of(MatrixStats stats) {
    return new Counts(stats.nonzeros(), (int) stats.usedColumns().count());
  }

  public static Counts of(ColumnRanges ranges) {
    return new Counts(ranges.nonzeros(), ranges.usedCols());
  }
}
