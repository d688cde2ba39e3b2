package dev.sigmax.io.entry;

import dev.sigmax.kernel.block.Block;
import dev.sigmax.kernel.block.Numbering;
import dev.sigmax.kernel.block.SparseRows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Sorts one partition's entries into row blocks.
 *
 * <p>Duplicates are summed in the file's order, whichever order the shuffle delivered them in.
 */
public final class RowAssembler implements Iterator<Block> {

  private final int demanded;

  /** Row after row: each entry's column, doubled and plus 1 for a mirror image. */
  private final int[] keys;

  /** In the same order; or just one, if all are equal. */
  private final double[] values;

  private final int[] rowEnds;
  private final Slots slots;
  private final Duplicates duplicates;
  private final SparseRows block;

  /** For one row: each key in the high half, and its place in the low half. */
  private long[] ranked = {};

  private int row;
  private int position;

  /** The slots of the latest block. */
  private int firstSlot;

  /** Makes all {@code demanded} rows from the first on; for 0, only the rows that have entries. */
  public RowAssembler(
      Iterator<PackedEntries> arriving, int cols, long first, int demanded, Duplicates duplicates) {
    List<PackedEntries> batches = new ArrayList<>();
    arriving.forEachRemaining(batches::add);
    batches.sort(Comparator.comparingLong(batch -> batch.order));
    this.duplicates = duplicates;
    this.block = new SparseRows(cols);
    this.demanded = demanded;
    this.keys =
        new int[Math.toIntExact(batches.stream().mapToLong(batch -> batch.cols.length).sum())];
    List<OptionalDouble> common =
        batches.stream().map(batch -> batch.values.common()).distinct().toList();
    boolean equal = common.size() == 1 && common.get(0).isPresent();
    this.values = equal ? new double[] {common.get(0).getAsDouble()} : new double[keys.length];
    this.slots =
        demanded > 0 || keys.length == 0
            ? new Slots(first, demanded, null)
            : Slots.of(batches, keys.length);
    this.rowEnds = new int[slots.count + 1];
    batches.forEach(this::count);
    for (int slot = 1; slot < rowEnds.length; slot++) {
      rowEnds[slot] += rowEnds[slot - 1];
    }
    batches.forEach(batch -> place(batch, equal));
  }

  private void count(PackedEntries batch) {
    for (int k = 0; k < batch.cols.length; k++) {
      rowEnds[slots.of(batch.rows.get(k)) + 1]++;
    }
  }

  /** A stable counting sort: each rowEnds[slot] moves from its row's start to its end. */
  private void place(PackedEntries batch, boolean equal) {
    double[] own = new double[equal ? 0 : batch.cols.length];
    batch.values.widen(0, own.length, own, 0);
    for (int k = 0; k < batch.cols.length; k++) {
      int at = rowEnds[slots.of(batch.rows.get(k))]++;
      int col = batch.cols[k];
      keys[at] = col < 0 ? 2 * ~col + 1 : 2 * col;
      if (!equal) {
        values[at] = own[k];
      }
    }
  }

  /**
   * An ascending numbering of the rows, whose size follows the entries and not the gaps. It counts
   * from the first, unless they are listed.
   */
  private record Slots(long first, int count, @Nullable Numbering listed) {
    static Slots of(List<PackedEntries> batches, int entries) {
      long least = batches.stream().mapToLong(batch -> batch.rows.least).min().orElseThrow();
      long span =
          batches.stream().mapToLong(batch -> batch.rows.greatest).max().orElseThrow() - least;
      if (span >= 0 && span < Math.min(4L * entries, 1 << 30)) {
        return new Slots(least, (int) span + 1, null);
      }
      IdSet ids = new IdSet();
      batches.forEach(batch -> ids.addAll(batch.rows));
      return new Slots(least, ids.size(), new Numbering(ids.ascending()));
    }

    int of(long id) {
      return listed == null ? (int) (id - first) : listed.placeOf(id);
    }

    long idOf(int slot) {
      return listed == null ? first + slot : listed.id(slot);
    }
  }

  @Override
  public boolean hasNext() {
    return position < keys.length || row < demanded;
  }

  @Override
  public Block next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    block.clear();
    firstSlot = row;
    for (; hasNext() && !block.isFull(); row++) {
      if (rowEnds[row] > position || demanded > 0) {
        addRow(rowEnds[row]);
      }
    }
    return block.build();
  }

  /** Of the rows with entries in the latest block. */
  public LongStream latestIds() {
    return IntStream.range(firstSlot, row)
        .filter(slot -> rowEnds[slot] > (slot == 0 ? 0 : rowEnds[slot - 1]))
        .mapToLong(slots::idOf);
  }

  private void addRow(int end) {
    int first = position;
    boolean equal = values.length == 1;
    if (equal) {
      Arrays.sort(keys, first, end);
    } else {
      rank(first, end);
    }
    long id = slots.idOf(row);
    while (position < end) {
      int col = keys[position] / 2;
      for (; position < end && keys[position] / 2 == col; position++) {
        duplicates.add(values[equal ? 0 : (int) ranked[position - first]], keys[position] % 2 == 1);
      }
      block.add(col, duplicates.finish(id, col));
    }
    block.endRow();
    duplicates.rows++;
  }

  /** Sorts a row's keys, and keeps the places that they came from. */
  private void rank(int first, int end) {
    ranked = ranked.length < end - first ? new long[end - first] : ranked;
    for (int at = first; at < end; at++) {
      ranked[at - first] = (long) keys[at] << Integer.SIZE | at;
    }
    Arrays.sort(ranked, 0, end - first);
    for (int at = first; at < end; at++) {
      keys[at] = (int) (ranked[at - first] >>> Integer.SIZE);
    }
  }
}
