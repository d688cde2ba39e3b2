package dev.sigmax.kernel.block;

import java.io.Serializable;
import java.util.Arrays;

/**
 * Ascending ids, each numbered by its place. A table by their leading bits finds one in a step or
 * two.
 */
public final class Numbering implements Serializable {
  private static final long serialVersionUID = 1;

  /** A bucket of this many bits has a word with a bit for each of its ids. */
  private static final int WORD_BITS = 6;

  private final long[] ids;
  private final int shift;

  /** The first place in each bucket, and then the number of ids. */
  private final int[] starts;

  /**
   * For ids that lie close together; else none. Far fewer bytes than the ids themselves then tell a
   * place.
   */
  private final long[] words;

  /** It keeps the array, which is not empty. */
  public Numbering(long[] ids) {
    this.ids = ids;
    long span = ids[ids.length - 1] - ids[0];
    int bits = WORD_BITS;
    while (Long.compareUnsigned(span >>> bits, Math.max(2, ids.length)) >= 0) {
      bits++;
    }
    this.shift = bits;
    this.starts = new int[(int) (span >>> shift) + 2];
    this.words = new long[shift == WORD_BITS ? starts.length : 0];
    for (long id : ids) {
      int bucket = (int) ((id - ids[0]) >>> shift);
      starts[bucket + 1]++;
      if (shift == WORD_BITS) {
        words[bucket] |= 1L << (id - ids[0]);
      }
    }
    for (int bucket = 1; bucket < starts.length; bucket++) {
      starts[bucket] += starts[bucket - 1];
    }
  }

  int size() {
    return ids.length;
  }

  public long id(int place) {
    return ids[place];
  }

  /** Negative for an id that is not among them. */
  public int placeOf(long id) {
    if (id < ids[0] || id > ids[ids.length - 1]) {
      return -1;
    }
    int bucket = (int) ((id - ids[0]) >>> shift);
    if (shift == WORD_BITS) {
      // The bits up to the id's own, which becomes the sign.
      long upTo = words[bucket] << ~(id - ids[0]);
      return upTo < 0 ? starts[bucket] + Long.bitCount(upTo) - 1 : -1;
    }
    return Arrays.binarySearch(ids, starts[bucket], starts[bucket + 1], id);
  }
}
