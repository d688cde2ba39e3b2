package dev.sigmax.kernel.tile;

import dev.sigmax.kernel.EntryRun;
import dev.sigmax.kernel.Vectors;
import dev.sigmax.kernel.block.Block;
import dev.sigmax.kernel.block.SparseBlock;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;

/**
 * Up to 2¹⁶ sparse rows, with their entries sorted by column. A product then walks through the long
 * vectors in order, and visits only the COO tile's own rows at random, in the processor's cache.
 */
final class CooTile implements Tile {
  private static final long serialVersionUID = 1;

  static final int MOST_ROWS = 1 << EntryRun.INDEX_BITS;

  /** The entries that are widened at a time. */
  static final int RUN = 512;

  /** The rows of a block from the first up to the end. */
  record Rows(SparseBlock block, int first, int end) {
    private void count(int shift, int[] buckets) {
      int last = block.rowStarts[end];
      for (int k = block.rowStarts[first]; k < last; k++) {
        buckets[(block.columns[k] >> shift) + 1]++;
      }
    }
  }

  final int rows;
  final int cols;

  /** The first entry of each window of 2¹⁶ columns, and then the number of entries. */
  private final int[] windowStarts;

  /** For each entry, its row in the high half and its column within the window in the low half. */
  final int[] places;

  final NarrowNumbers values;
  private final double maxAbs;

  CooTile(List<Rows> parts) {
    this.rows = parts.stream().mapToInt(part -> part.end - part.first).sum();
    this.cols = parts.get(0).block.cols();
    // One stable counting sort. Of over 2¹⁶ columns, a few neighbours share a bucket.
    int shift =
        Math.max(0, Integer.SIZE - Integer.numberOfLeadingZeros(cols - 1) - EntryRun.INDEX_BITS);
    int[] next = new int[((cols - 1) >> shift) + 2];
    parts.forEach(part -> part.count(shift, next));
    accumulate(next);
    this.windowStarts = new int[((cols - 1) >> EntryRun.INDEX_BITS) + 2];
    Arrays.setAll(
        windowStarts,
        window -> next[Math.min(next.length - 1, window << (EntryRun.INDEX_BITS - shift))]);
    this.places = new int[next[next.length - 1]];
    boolean equal = areEqual(parts);
    double[] sorted = new double[equal ? 1 : places.length];
    int row = 0;
    for (Rows part : parts) {
      for (int own = part.first; own < part.end; own++) {
        place(part.block, own, row++, shift, next, sorted);
      }
    }
    this.values = new NarrowNumbers(sorted);
    this.maxAbs = Vectors.maxAbs(sorted);
  }

  private static boolean areEqual(List<Rows> parts) {
    double[] first = parts.get(0).block.values;
    for (Rows part : parts) {
      double[] numbers = part.block.values;
      int end = part.block.rowStarts[part.end];
      for (int k = part.block.rowStarts[part.first]; k < end; k++) {
        if (first.length == 0 || numbers[k] != first[0]) {
          return false;
        }
      }
    }
    return true;
  }

  /** Puts a block's own row into the buckets. Values that are all equal share one place. */
  private void place(SparseBlock block, int own, int row, int shift, int[] next, double[] sorted) {
    int mask = sorted.length == 1 ? 0 : -1;
    int end = block.rowStarts[own + 1];
    for (int k = block.rowStarts[own]; k < end; k++) {
      int col = block.columns[k];
      int at = next[col >> shift]++;
      places[at] = row << EntryRun.INDEX_BITS | (col & EntryRun.INDEX_MASK);
      sorted[at & mask] = block.values[k];
    }
  }

  /** Sets the run to one stretch of entries after another, and visits with its window's start. */
  void forEachRun(EntryRun run, IntConsumer visitor) {
    // Doubles are used where they lie, so that waiting for them overlaps with the arithmetic.
    boolean narrow = values.wide().length < places.length;
    run.indices = places;
    run.values = narrow ? new double[RUN] : values.wide();
    for (int window = 0; window + 1 < windowStarts.length; window++) {
      int end = windowStarts[window + 1];
      for (run.first = windowStarts[window]; run.first < end; run.first = run.end) {
        run.end = Math.min(end, run.first + RUN);
        run.offset = narrow ? run.first : 0;
        if (narrow) {
          values.widen(run.first, run.end - run.first, run.values, 0);
        }
        visitor.accept(window << EntryRun.INDEX_BITS);
      }
    }
  }

  private static void accumulate(int[] counts) {
    for (int k = 1; k < counts.length; k++) {
      counts[k] += counts[k - 1];
    }
  }

  @Override
  public int rows() {
    return rows;
  }

  @Override
  public long nonzeros() {
    return places.length;
  }

  @Override
  public double maxAbs() {
    return maxAbs;
  }

  @Override
  public Block toBlock() {
    int[] rowStarts = new int[rows + 1];
    for (int place : places) {
      rowStarts[(place >>> EntryRun.INDEX_BITS) + 1]++;
    }
    accumulate(rowStarts);
    int[] next = Arrays.copyOf(rowStarts, rows);
    int[] columns = new int[places.length];
    double[] byRows = new double[places.length];
    EntryRun run = new EntryRun();
    forEachRun(
        run,
        firstCol -> {
          for (int k = run.first; k < run.end; k++) {
            int at = next[places[k] >>> EntryRun.INDEX_BITS]++;
            columns[at] = firstCol + (places[k] & EntryRun.INDEX_MASK);
            byRows[at] = run.values[k - run.offset];
          }
        });
    return new SparseBlock(rowStarts, columns, byRows, cols);
  }
}
