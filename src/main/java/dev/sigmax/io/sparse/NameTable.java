package dev.sigmax.io.sparse;

import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Distinct names in a few arrays. A set of strings would take five times the memory. */
final class NameTable implements Serializable {
  private static final long serialVersionUID = 1;

  /** Beside a name's own: its end, and two slots. */
  private static final int BYTES_FOR_A_NAME = 12;

  private static final long GOLDEN = 0x9e3779b97f4a7c15L;

  /** The names in UTF-8, end to end. Name k lies between the starts k and k + 1. */
  private byte[] text = new byte[256];

  private int[] starts = new int[32];
  private int count;

  /** Open addressing: a name's number plus 1, or 0 for a free slot. */
  private int[] slots = new int[64];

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

  /** The name's number, or −1. */
  int find(String name) {
    byte[] bytes = name.getBytes(StandardCharsets.UTF_8);
    return slots[slotOf(bytes, 0, bytes.length)] - 1;
  }

  void add(String name) {
    byte[] bytes = name.getBytes(StandardCharsets.UTF_8);
    add(bytes, 0, bytes.length);
  }

  void addAll(NameTable other) {
    for (int k = 0; k < other.count; k++) {
      add(other.text, other.starts[k], other.starts[k + 1]);
    }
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
    sorted.slots = new int[all.slots.length];
    IntStream.range(0, all.count)
        .boxed()
        .sorted(all::compare)
        .forEachOrdered(k -> sorted.add(all.text, all.starts[k], all.starts[k + 1]));
    return sorted;
  }

  private int compare(int one, int other) {
    int length = starts[one + 1] - starts[one];
    int otherLength = starts[other + 1] - starts[other];
    int at =
        Arrays.mismatch(text, starts[one], starts[one + 1], text, starts[other], starts[other + 1]);
    return at < 0 || at == Math.min(length, otherLength)
        ? length - otherLength
        : rank(text[starts[one] + at]) - rank(text[starts[other] + at]);
  }

  /** UTF-16 puts U+E000 to U+FFFF after the characters that take four bytes. */
  private static int rank(byte lead) {
    int value = lead & 0xff;
    return value == 0xee || value == 0xef ? value + 0x10 : value;
  }

  private void add(byte[] bytes, int from, int to) {
    int slot = slotOf(bytes, from, to);
    if (slots[slot] != 0) {
      return;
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
    slots[slot] = count;
    if (count > slots.length / 3 * 2) {
      slots = new int[2 * slots.length];
      for (int k = 0; k < count; k++) {
        slots[slotOf(text, starts[k], starts[k + 1])] = k + 1;
      }
    }
  }

  private static long hash(byte[] bytes, int from, int to) {
    long hash = 0;
    for (int k = from; k < to; k++) {
      hash = (hash + bytes[k] + 1) * GOLDEN;
    }
    return hash;
  }

  /** The slot that holds the name, or else the free one where it belongs. */
  private int slotOf(byte[] bytes, int from, int to) {
    int slot = (int) (hash(bytes, from, to) >>> 32) & (slots.length - 1);

    while (slots[slot] != 0
        && !Arrays.equals(text, starts[slots[slot] - 1], starts[slots[slot]], bytes, from, to)) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }
}
