package dev.sigmax.io.entry;

import dev.sigmax.kernel.block.Block;
import dev.sigmax.kernel.block.SparseRows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.NoSuchElementException;
import java.util.function.IntToLongFunction;
import java.util.function.LongToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Sorts one partition's entries into row blocks.
 *
 * <p>Duplicates are summed in the file's order, whichever order the shuffle delivered them in.
 */
public final class RowAssembler implements Iterator<Block> {
  private final int cols;
  private final int demanded;

  /**
   * Each entry's column, doubled and plus 1 for a mirror image, in the high half, and its index
   * into the values in the low half.
   */
  private final long[] keys;

  private final double[] values;
  private final int[] rowEnds;
  private final Slots slots;
  private final Duplicates duplicates;
  private int row;
  private int position;

  /** The slots of the latest block. */
  private int firstSlot;

  /** Makes all {@code demanded} rows from the first on; for 0, only the rows that have entries. */
  public RowAssembler(
      Iterator<Entries> arriving, int cols, long first, int demanded, Duplicates duplicates) {
    this.duplicates = duplicates;
    List<Entries> batches = new ArrayList<>();
    arriving.forEachRemaining(batches::add);
    batches.sort(Comparator.comparingLong(batch -> batch.order));
    this.cols = cols;
    this.demanded = demanded;
    this.keys = new long[Math.toIntExact(rowsOf(batches).count())];
    this.values = new double[keys.length];

    slots = demanded > 0 ? Slots.from(first, demanded) : Slots.of(batches);
    rowEnds = new int[slots.count() + 1];
    rowsOf(batches).forEach(id -> rowEnds[slots.slotOf().applyAsInt(id) + 1]++);
    for (int slot = 1; slot < rowEnds.length; slot++) {
      rowEnds[slot] += rowEnds[slot - 1];
    }
    // A stable counting sort: each rowEnds[slot] moves from its row's start to its end.
    for (Entries batch : batches) {
      for (int k = 0; k < batch.size; k++) {
        int at = rowEnds[slots.slotOf().applyAsInt(batch.rows[k])]++;
        int col = batch.cols[k];
        keys[at] = (col < 0 ? 2L * ~col + 1 : 2L * col) << 32 | at;
        values[at] = batch.values[k];
      }
    }
  }

  private static LongStream rowsOf(List<Entries> batches) {
    return batches.stream().flatMapToLong(batch -> Arrays.stream(batch.rows, 0, batch.size));
  }

  /** An ascending numbering of the rows, whose size follows the entries and not the gaps. */
  private record Slots(int count, LongToIntFunction slotOf, IntToLongFunction idOf) {
    static Slots from(long first, int count) {
      return new Slots(count, id -> (int) (id - first), slot -> first + slot);
    }

    static Slots of(List<Entries> batches) {
      LongSummaryStatistics ids = rowsOf(batches).summaryStatistics();
      long span = ids.getMax() - ids.getMin();
      if (span >= 0 && span < Math.min(4 * ids.getCount(), 1 << 30)) {
        return from(ids.getMin(), (int) span + 1);
      }
      long[] sorted = Ids.distinct(rowsOf(batches).toArray());
      return new Slots(sorted.length, id -> Arrays.binarySearch(sorted, id), slot -> sorted[slot]);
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
    SparseRows block = new SparseRows(cols);
    firstSlot = row;
    for (; hasNext() && !block.isFull(); row++) {
      if (rowEnds[row] > position || demanded > 0) {
        addRow(block, rowEnds[row]);
      }
    }
    return block.build();
  }

  /** Of the rows with entries in the latest block. */
  public LongStream latestIds() {
    return IntStream.range(firstSlot, row)
        .filter(slot -> rowEnds[slot] > (slot == 0 ? 0 : rowEnds[slot - 1]))
        .mapToLong(slots.idOf());
  }

  private void addRow(SparseRows block, int end) {
    Arrays.sort(keys, position, end);
    while (position < end) {
      int col = (int) (keys[position] >>> 33);
      for (; position < end && keys[position] >>> 33 == col; position++) {
        duplicates.add(values[(int) keys[position]], (keys[position] >>> 32) % 2 == 1);
      }
      block.add(col, duplicates.finish(slots.idOf().applyAsLong(row), col));
    }
    block.endRow();
    duplicates.rows++;
  }
}
