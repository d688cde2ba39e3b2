package dev.sigmax.io;

import dev.sigmax.kernel.Block;
import dev.sigmax.kernel.SparseRows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.NoSuchElementException;
import java.util.function.LongToIntFunction;
import java.util.stream.LongStream;

/**
 * Sorts one partition's entries into row blocks.
 *
 * <p>Duplicates are summed in the file's order, whichever order the shuffle delivered them in.
 */
final class RowAssembler implements Iterator<Block> {
  private final int cols;
  private final int demanded;

  /** Each entry's column in the high half, and its index into the values in the low half. */
  private final long[] keys;

  private final double[] values;
  private final int[] rowEnds;
  private int row;
  private int position;

  /** Makes all {@code demanded} rows from the first on; for 0, only the rows that have entries. */
  RowAssembler(Iterator<Entries> arriving, int cols, long first, int demanded) {
    List<Entries> batches = new ArrayList<>();
    arriving.forEachRemaining(batches::add);
    batches.sort(Comparator.comparingLong(batch -> batch.order));
    this.cols = cols;
    this.demanded = demanded;
    this.keys = new long[Math.toIntExact(rowsOf(batches).count())];
    this.values = new double[keys.length];

    Slots slots = demanded > 0 ? new Slots(demanded, id -> (int) (id - first)) : Slots.of(batches);
    rowEnds = new int[slots.count() + 1];
    rowsOf(batches).forEach(id -> rowEnds[slots.slotOf().applyAsInt(id) + 1]++);
    for (int slot = 1; slot < rowEnds.length; slot++) {
      rowEnds[slot] += rowEnds[slot - 1];
    }
    // A stable counting sort: each rowEnds[slot] moves from its row's start to its end.
    for (Entries batch : batches) {
      for (int k = 0; k < batch.size; k++) {
        int at = rowEnds[slots.slotOf().applyAsInt(batch.rows[k])]++;
        keys[at] = (long) batch.cols[k] << 32 | at;
        values[at] = batch.values[k];
      }
    }
  }

  private static LongStream rowsOf(List<Entries> batches) {
    return batches.stream().flatMapToLong(batch -> Arrays.stream(batch.rows, 0, batch.size));
  }

  /** An ascending numbering of the rows, whose size follows the entries and not the gaps. */
  private record Slots(int count, LongToIntFunction slotOf) {
    static Slots of(List<Entries> batches) {
      LongSummaryStatistics ids = rowsOf(batches).summaryStatistics();
      long first = ids.getMin();
      if (ids.getCount() > 0 && ids.getMax() - first < Math.min(2 * ids.getCount(), 1 << 30)) {
        return new Slots((int) (ids.getMax() - first + 1), id -> (int) (id - first));
      }
      long[] sorted = rowsOf(batches).sorted().toArray();
      // Among equal ids a binary search always lands on the same one.
      return new Slots(sorted.length, id -> Arrays.binarySearch(sorted, id));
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
    for (; hasNext() && !block.isFull(); row++) {
      if (rowEnds[row] > position || demanded > 0) {
        addRow(block, rowEnds[row]);
      }
    }
    return block.build();
  }

  private void addRow(SparseRows block, int end) {
    Arrays.sort(keys, position, end);
    while (position < end) {
      long col = keys[position] >>> 32;
      double sum = 0;
      for (; position < end && keys[position] >>> 32 == col; position++) {
        sum += values[(int) keys[position]];
      }
      block.add((int) col, sum);
    }
    block.endRow();
  }
}
