package dev.sigmax.io.entry;

import java.io.Serializable;
import java.util.Arrays;

/** Some ids, in four bytes each if they lie close enough together. */
public final class NarrowIds implements Serializable {
  private static final long serialVersionUID = 1;

  public final int size;
  public final long least;
  public final long greatest;

  /** One of these two is empty. The first is counted from the least. */
  private final int[] offsets;

  private final long[] wide;

  /** A copy of the array's first ids, of which there is at least one. */
  public NarrowIds(long[] ids, int size) {
    long low = ids[0];
    long high = ids[0];
    for (int k = 0; k < size; k++) {
      low = Math.min(low, ids[k]);
      high = Math.max(high, ids[k]);
    }
    boolean close = Long.compareUnsigned(high - low, Integer.MAX_VALUE) <= 0;
    this.size = size;
    this.least = low;
    this.greatest = high;
    this.wide = Arrays.copyOf(ids, close ? 0 : size);
    this.offsets = new int[close ? size : 0];
    for (int k = 0; k < offsets.length; k++) {
      offsets[k] = (int) (ids[k] - low);
    }
  }

  public long get(int k) {
    return wide.length == 0 ? least + offsets[k] : wide[k];
  }
}
