package dev.sigmax.io.sparse;

import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Distinct names in a few arrays. A set of strings would take five times the memory. */
final class NameTable implements Serializable {
  private static final long serialVersionUID = 1;

  /** Beside a name's own: its end, and two slots. */
  private static final int BYTES_FOR_A_NAME = 20;

  /** The names that are looked up together. */
  static final int BUNCH = 128;

  /** A gigabyte holds no more names than these bits can number. */
  private static final int NUMBER_BITS = 27;

  private static final long NUMBER_MASK = (1L << NUMBER_BITS) - 1;
  private static final int DIGIT_BYTES = 4;

  private static final long GOLDEN = 0x9e3779b97f4a7c15L;

  /** The names in UTF-8, end to end. Name k lies between the starts k and k + 1. */
  private byte[] text = new byte[256];

  private int[] starts = new int[32];
  private int count;

  /**
   * Open addressing: a name's hash in the high half and its number plus 1 in the low half, or 0 for
   * a free slot.
   */
  private long[] slots = new long[64];

  @SuppressWarnings("UnusedVariable") // Else the compiler would leave out the fetching.
  private int fetched;

  int size() {
    return count;
  }

  double bytes() {
    return starts[count] + (double) BYTES_FOR_A_NAME * count;
  }

  String get(int number) {
    return new String(
        text, starts[number], starts[number + 1] - starts[number], StandardCharsets.UTF_8);
  }

  /** For each of its names, the number that it has in a table which has them all. */
  int[] placesIn(NameTable all) {
    int[] places = new int[count];
    all.forEachOf(
        this,
        (k, hash) ->
            places[k] = (int) all.slots[all.slotOf(text, starts[k], starts[k + 1], hash)] - 1);
    return places;
  }

  /** Gives the first names their numbers. */
  void addAll(byte[][] names, int some, int[] numbers) {
    for (int k = 0; k < some; k++) {
      numbers[k] = hashOf(names[k], 0, names[k].length);
    }
    fetch(numbers, some);
    for (int k = 0; k < some; k++) {
      numbers[k] = add(names[k], 0, names[k].length, numbers[k]);
    }
  }

  /**
   * Brings the names with those hashes into the cache. Waiting for many at once takes little longer
   * than for one.
   */
  private void fetch(int[] hashes, int some) {
    int sum = 0;
    for (int k = 0; k < some; k++) {
      sum += (int) slots[hashes[k] & (slots.length - 1)];
    }
    for (int k = 0; k < some; k++) {
      sum += starts[(int) slots[hashes[k] & (slots.length - 1)]];
    }
    for (int k = 0; k < some && text.length > 0; k++) {
      sum += text[Math.max(0, starts[(int) slots[hashes[k] & (slots.length - 1)]] - 1)];
    }
    fetched = sum;
  }

  /** Visits each name of another table with its hash. */
  private void forEachOf(NameTable other, Visitor visitor) {
    int[] hashes = new int[BUNCH];
    for (int first = 0; first < other.count; first += BUNCH) {
      int some = Math.min(BUNCH, other.count - first);
      for (int k = 0; k < some; k++) {
        hashes[k] = hashOf(other.text, other.starts[first + k], other.starts[first + k + 1]);
      }
      fetch(hashes, some);
      for (int k = 0; k < some; k++) {
        visitor.visit(first + k, hashes[k]);
      }
    }
  }

  @FunctionalInterface
  private interface Visitor {
    void visit(int number, int hash);
  }

  void addAll(NameTable other) {
    forEachOf(other, (k, hash) -> add(other.text, other.starts[k], other.starts[k + 1], hash));
  }

  /** A name goes to the same one of those tables wherever this is called. */
  NameTable[] divide(int parts) {
    NameTable[] shares = Stream.generate(NameTable::new).limit(parts).toArray(NameTable[]::new);
    for (int k = 0; k < count; k++) {
      long mixed = hash(text, starts[k], starts[k + 1]) * GOLDEN;
      long share = ((mixed >>> 32) * parts) >>> 32;
      shares[(int) share].add(text, starts[k], starts[k + 1]);
    }
    return shares;
  }

  /** Gives up the room to grow, before it is sent. */
  NameTable trimmed() {
    text = Arrays.copyOf(text, starts[count]);
    starts = Arrays.copyOf(starts, count + 1);
    return this;
  }

  /** The names of tables that have none in common, numbered in the order of Java's strings. */
  static NameTable sorted(List<NameTable> tables) {
    int bytes = tables.stream().mapToInt(table -> table.starts[table.count]).sum();
    NameTable all = new NameTable();
    all.text = new byte[bytes];
    tables.forEach(all::addAll);
    NameTable sorted = new NameTable();
    sorted.text = new byte[bytes];
    sorted.starts = new int[all.count + 1];
    sorted.slots = new long[all.slots.length];
    for (long key : all.order()) {
      int k = (int) (key & NUMBER_MASK);
      sorted.add(all.text, all.starts[k], all.starts[k + 1]);
    }
    return sorted;
  }

  /** A radix sort from the front, four bytes at a time. Each key ends in a name's number. */
  private long[] order() {
    long[] keys = LongStream.range(0, count).toArray();
    Deque<int[]> ties = new ArrayDeque<>(List.of(new int[] {0, count, 0}));
    while (!ties.isEmpty()) {
      int[] tie = ties.pop();
      int depth = tie[2];
      for (int at = tie[0]; at < tie[1]; at++) {
        int k = (int) (keys[at] & NUMBER_MASK);
        keys[at] = digit(k, depth) << NUMBER_BITS | k;
      }
      Arrays.sort(keys, tie[0], tie[1]);
      for (int first = tie[0], end = first; first < tie[1]; first = end) {
        while (end < tie[1] && keys[end] >>> NUMBER_BITS == keys[first] >>> NUMBER_BITS) {
          end++;
        }
        if (end - first > 1) {
          ties.push(new int[] {first, end, depth + DIGIT_BYTES});
        }
      }
    }
    return keys;
  }

  /** Nine bits for each byte, which are 0 beyond the name's end. */
  private long digit(int number, int depth) {
    long digit = 0;
    for (int at = starts[number] + depth; at < starts[number] + depth + DIGIT_BYTES; at++) {
      digit = digit << 9 | (at < starts[number + 1] ? rank(text[at]) + 1 : 0);
    }
    return digit;
  }

  /** UTF-16 puts U+E000 to U+FFFF after the characters that take four bytes. */
  private static int rank(byte lead) {
    int value = lead & 0xff;
    return value == 0xee || value == 0xef ? value + 0x20 : value;
  }

  private void add(byte[] bytes, int from, int to) {
    add(bytes, from, to, hashOf(bytes, from, to));
  }

  private int add(byte[] bytes, int from, int to, int hash) {
    int slot = slotOf(bytes, from, to, hash);
    if (slots[slot] != 0) {
      return (int) slots[slot] - 1;
    }

    int end = starts[count] + to - from;
    if (end > text.length) {
      text = Arrays.copyOf(text, end + end / 2);
    }
    if (count + 1 == starts.length) {
      starts = Arrays.copyOf(starts, count + 2 + count / 2);
    }
    System.arraycopy(bytes, from, text, starts[count], to - from);
    starts[++count] = end;
    slots[slot] = (long) hash << Integer.SIZE | count;
    if (count > slots.length / 3 * 2) {
      grow();
    }
    return count - 1;
  }

  private void grow() {
    long[] old = slots;
    slots = new long[2 * old.length];
    for (long taken : old) {
      int slot = (int) (taken >>> Integer.SIZE) & (slots.length - 1);
      while (taken != 0 && slots[slot] != 0) {
        slot = (slot + 1) & (slots.length - 1);
      }
      slots[slot] |= taken;
    }
  }

  private static int hashOf(byte[] bytes, int from, int to) {
    return (int) (hash(bytes, from, to) >>> Integer.SIZE);
  }

  private static long hash(byte[] bytes, int from, int to) {
    long hash = 0;
    for (int k = from; k < to; k++) {
      hash = (hash + bytes[k] + 1) * GOLDEN;
    }
    return hash;
  }

  /** The slot that holds the name, or else the free one where it belongs. */
  private int slotOf(byte[] bytes, int from, int to, int hash) {
    int slot = hash & (slots.length - 1);
    while (slots[slot] != 0
        && !((int) (slots[slot] >>> Integer.SIZE) == hash
            && isAt((int) slots[slot] - 1, bytes, from, to))) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }

  /** Names are short, and Arrays.equals would read on into lines that are not in the cache. */
  private boolean isAt(int number, byte[] bytes, int from, int to) {
    int start = starts[number];
    int difference = starts[number + 1] - start - (to - from);
    for (int k = 0; difference == 0 && k < to - from; k++) {
      difference = text[start + k] - bytes[from + k];
    }
    return difference == 0;
  }
}
