package dev.sigmax.kernel.tile;

import dev.sigmax.kernel.EntryRun;
import dev.sigmax.kernel.Vectors;
import dev.sigmax.kernel.block.Block;
import dev.sigmax.kernel.block.SparseBlock;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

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
    private void count(int[] windows) {
      int last = block.rowStarts[end];
      for (int k = block.rowStarts[first]; k < last; k++) {
        windows[(block.columns[k] >> EntryRun.INDEX_BITS) + 1]++;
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
    // Two stable counting sorts, each of which stays in the cache: by windows, and then within
    // each.
    this.windowStarts = new int[((cols - 1) >> EntryRun.INDEX_BITS) + 2];
    parts.forEach(part -> part.count(windowStarts));
    accumulate(windowStarts, windowStarts.length);
    this.places = new int[windowStarts[windowStarts.length - 1]];
    double[] sorted = new double[areEqual(parts) ? 1 : places.length];
    int[] next = windowStarts.clone();
    int row = 0;
    for (Rows part : parts) {
      for (int own = part.first; own < part.end; own++) {
        place(part.block, own, row++, next, sorted);
      }
    }
    sortWindows(sorted);
    this.values = new NarrowNumbers(sorted);
    this.maxAbs = Vectors.maxAbs(sorted);
  }

  private void sortWindows(double[] values) {
    int longest =
        IntStream.range(1, windowStarts.length)
            .map(k -> windowStarts[k] - windowStarts[k - 1])
            .max()
            .orElseThrow();
    int[] next = new int[(1 << EntryRun.INDEX_BITS) + 1];
    int[] oldPlaces = new int[longest];
    double[] oldValues = new double[values.length == 1 ? 0 : longest];
    for (int window = 0; window + 1 < windowStarts.length; window++) {
      int first = windowStarts[window];
      int count = windowStarts[window + 1] - first;
      // In a window with few entries, neighbours share a bucket.
      int shift = Math.max(0, Integer.numberOfLeadingZeros(count | 1) - EntryRun.INDEX_BITS - 2);
      System.arraycopy(places, first, oldPlaces, 0, count);
      Arrays.fill(next, 0, (EntryRun.INDEX_MASK >> shift) + 2, 0);
      next[0] = first;
      for (int k = 0; k < count; k++) {
        next[((oldPlaces[k] & EntryRun.INDEX_MASK) >> shift) + 1]++;
      }
      accumulate(next, (EntryRun.INDEX_MASK >> shift) + 2);
      if (values.length > 1) {
        System.arraycopy(values, first, oldValues, 0, count);
      }
      for (int k = 0; k < count; k++) {
        int at = next[(oldPlaces[k] & EntryRun.INDEX_MASK) >> shift]++;
        places[at] = oldPlaces[k];
        if (values.length > 1) {
          values[at] = oldValues[k];
        }
      }
    }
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

  /** Puts a block's own row into the windows. Values that are all equal share one place. */
  private void place(SparseBlock block, int own, int row, int[] next, double[] sorted) {
    int mask = sorted.length == 1 ? 0 : -1;
    int end = block.rowStarts[own + 1];
    for (int k = block.rowStarts[own]; k < end; k++) {
      int col = block.columns[k];
      int at = next[col >> EntryRun.INDEX_BITS]++;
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

  /** Adds Bx to a vector, from that place on. */
  void addProduct(double[] x, double[] sums, int first) {
    if (values.common().equals(OptionalDouble.of(1))) {
      for (int window = 0; window + 1 < windowStarts.length; window++) {
        addOnes(
            windowStarts[window],
            windowStarts[window + 1],
            x,
            window << EntryRun.INDEX_BITS,
            sums,
            first);
      }
      return;
    }
    EntryRun run = new EntryRun();
    forEachRun(
        run,
        firstCol -> {
          for (int k = run.first, end = run.end; k < end; k++) {
            sums[first + (places[k] >>> EntryRun.INDEX_BITS)] +=
                run.values[k - run.offset] * x[firstCol + (places[k] & EntryRun.INDEX_MASK)];
          }
        });
  }

  private void addOnes(int from, int to, double[] x, int firstCol, double[] sums, int first) {
    for (int k = from; k < to; k++) {
      sums[first + (places[k] >>> EntryRun.INDEX_BITS)] +=
          x[firstCol + (places[k] & EntryRun.INDEX_MASK)];
    }
  }

  private static void accumulate(int[] counts, int length) {
    for (int k = 1; k < length; k++) {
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
    accumulate(rowStarts, rowStarts.length);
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

  @Override
  public void forEachNonzero(Block.EntryVisitor visitor) {
    EntryRun run = new EntryRun();
    forEachRun(
        run,
        firstCol -> {
          for (int k = run.first; k < run.end; k++) {
            visitor.visit(
                places[k] >>> EntryRun.INDEX_BITS,
                firstCol + (places[k] & EntryRun.INDEX_MASK),
                run.values[k - run.offset]);
          }
        });
  }

  @Override
  public void markColumns(long[] words) {
    for (int window = 0; window + 1 < windowStarts.length; window++) {
      int first = (window << EntryRun.INDEX_BITS) / Long.SIZE;
      for (int k = windowStarts[window]; k < windowStarts[window + 1]; k++) {
        words[first + ((places[k] & EntryRun.INDEX_MASK) >>> 6)] |= 1L << places[k];
      }
    }
  }
}
