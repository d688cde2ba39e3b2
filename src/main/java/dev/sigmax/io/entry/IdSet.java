package dev.sigmax.io.entry;

import java.util.Arrays;
import java.util.stream.LongStream;

/**
 * Distinct ids. Those that lie near the first take a bit each, and the others a slot in a hash
 * table.
 */
public final class IdSet {
  private static final long GOLDEN = 0x9e3779b97f4a7c15L;

  /** The bits cover the aligned range of this many ids in which the first one lies. */
  private static final int NEAR_BITS = 26;

  private boolean begun;
  private long base;
  private long[] words = {};
  private int near;

  /** Open addressing. The base, which has a bit, marks a free slot. */
  private long[] slots = {};

  private int far;

  public void addAll(NarrowIds ids) {
    base = begun ? base : ids.least >> NEAR_BITS << NEAR_BITS;
    begun = true;
    for (int k = 0; k < ids.size; k++) {
      long offset = ids.get(k) - base;
      if (offset >>> NEAR_BITS == 0) {
        addNear((int) offset);
      } else {
        addFar(ids.get(k));
      }
    }
  }

  private void addNear(int offset) {
    int word = offset / Long.SIZE;
    if (word >= words.length) {
      words = Arrays.copyOf(words, 2 * Integer.highestOneBit(word | 1));
    }
    near += (int) (~words[word] >>> offset & 1);
    words[word] |= 1L << offset;
  }

  private void addFar(long id) {
    if (far >= slots.length / 2) {
      long[] old = slots;
      slots = new long[Math.max(64, Math.multiplyExact(2, old.length))];
      Arrays.fill(slots, base);
      LongStream.of(old)
          .filter(known -> known != base)
          .forEach(known -> slots[slotOf(known)] = known);
    }
    int slot = slotOf(id);
    far += slots[slot] == base ? 1 : 0;
    slots[slot] = id;
  }

  private int slotOf(long id) {
    int slot =
        (int) (((id ^ (id >>> Integer.SIZE)) * GOLDEN) >>> Integer.SIZE) & (slots.length - 1);
    while (slots[slot] != base && slots[slot] != id) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }

  public int size() {
    return near + far;
  }

  public long[] ascending() {
    long[] ids = new long[size()];
    int count = 0;
    for (int word = 0; word < words.length; word++) {
      for (long bits = words[word]; bits != 0; bits &= bits - 1) {
        ids[count++] = base + (long) Long.SIZE * word + Long.numberOfTrailingZeros(bits);
      }
    }
    for (long id : slots) {
      if (id != base) {
        ids[count++] = id;
      }
    }
    Arrays.sort(ids);
    return ids;
  }

  /** Of two ascending arrays. */
  public static long[] union(long[] some, long[] others) {
    long[] all = new long[Math.addExact(some.length, others.length)];
    int count = 0;
    for (int i = 0, j = 0; i < some.length || j < others.length; ) {
      long id =
          j == others.length || (i < some.length && some[i] < others[j]) ? some[i] : others[j];
      i += i < some.length && some[i] == id ? 1 : 0;
      j += j < others.length && others[j] == id ? 1 : 0;
      all[count++] = id;
    }
    return Arrays.copyOf(all, count);
  }
}
