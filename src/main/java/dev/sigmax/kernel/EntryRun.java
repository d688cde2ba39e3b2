package dev.sigmax.kernel;

/** Consecutive entries of a sparse tile, as the kernels take them. */
public final class EntryRun {
  /**
   * In a tile that is sorted by columns, an index has the row in its high half and the column in
   * its low one.
   */
  public static final int INDEX_BITS = 16;

  public static final int INDEX_MASK = (1 << INDEX_BITS) - 1;

  public int[] indices = {};

  /** In a tile by rows, first and end count these; in any other, the entries. */
  public int[] rowStarts = {};

  public int first;
  public int end;
  public double[] values = {};

  /** The entry whose value is the array's first. */
  public int offset;
}
