package dev.sigmax.io.entry;

import dev.sigmax.kernel.block.Block;
import dev.sigmax.matrix.Description;
import dev.sigmax.plan.Shape;
import dev.sigmax.rdd.ReportedRdd;
import dev.sigmax.source.Attempt;
import dev.sigmax.source.RowSource;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.LongToIntFunction;
import java.util.function.Supplier;
import scala.Tuple2;

/** Brings scattered entries together by rows, in batches and with no object for an entry. */
public final class EntryShuffle {
  /** An entry takes 20 bytes in its batch, 16 once sorted, and some slack. */
  public static final int ENTRY_BYTES = 48;

  private EntryShuffle() {}

  /** Up to here any task can sort all the entries, so the rows may as well keep their order. */
  private static final double FEW_ENTRIES = 0x1p20;

  /** Gives a row its partition. */
  @FunctionalInterface
  private interface Home extends LongToIntFunction, Serializable {}

  /**
   * Duplicates are summed. Unless every row is wanted, empty ones are left out, and many rows are
   * dealt out by a hash, since in a graph the long ones are often neighbours.
   */
  public static RowSource source(
      Description whole,
      long rows,
      int partitions,
      boolean everyRow,
      Supplier<ReportedRdd<Entries>> entries,
      Supplier<Attempt<Long>> checker) {
    Shape shape = everyRow ? whole.shape() : whole.shape().lessEmptyRows();
    RowSource.Keeps keeps =
        new RowSource.Keeps(
            everyRow || partitions == 1 || shape.nonzeros() <= FEW_ENTRIES, everyRow);
    return new RowSource(
        whole.with(shape),
        keeps,
        partitions,
        () -> toBlocks(entries.get(), partitions, rows, shape.cols(), keeps),
        checker);
  }

  private static ReportedRdd<Block> toBlocks(
      ReportedRdd<Entries> entries, int partitions, long rows, int cols, RowSource.Keeps keeps) {
    long rowsEach = (rows - 1) / partitions + 1;
    boolean everyRow = keeps.count();
    Home home =
        keeps.order()
            ? row -> (int) (row / rowsEach)
            : row -> (int) ((((row * 0x9E3779B97F4A7C15L) >>> 32) * partitions) >>> 32);
    return gather(entries, partitions, home)
        .map(
            (index, batches) -> {
              long first = Math.min(rows, index * rowsEach);
              int demanded = everyRow ? Math.toIntExact(Math.min(rowsEach, rows - first)) : 0;
              return new RowAssembler(batches, cols, first, demanded, new Duplicates());
            });
  }

  /** One partition more than the cuts, which ascend. Each cut is the first row of a partition. */
  public static ReportedRdd<Entries> byRows(ReportedRdd<Entries> entries, long[] cuts) {
    return gather(entries, cuts.length + 1, row -> Math.abs(Arrays.binarySearch(cuts, row) + 1));
  }

  private static ReportedRdd<Entries> gather(
      ReportedRdd<Entries> entries, int partitions, Home home) {
    return partitions == 1 && entries.partitions() == 1
        ? entries
        : entries.shuffle(partitions, batch -> divide(batch, partitions, home));
  }

  private static Iterator<Tuple2<Integer, Entries>> divide(
      Entries batch, int partitions, Home home) {
    int[] targets = new int[batch.size];
    int[] counts = new int[partitions];
    for (int k = 0; k < batch.size; k++) {
      targets[k] = home.applyAsInt(batch.rows[k]);
      counts[targets[k]]++;
    }
    Entries[] shares = new Entries[counts.length];
    List<Tuple2<Integer, Entries>> keyed = new ArrayList<>();
    for (int target = 0; target < counts.length; target++) {
      if (counts[target] > 0) {
        shares[target] = new Entries(batch.order, counts[target]);
        keyed.add(new Tuple2<>(target, shares[target]));
      }
    }
    for (int k = 0; k < batch.size; k++) {
      shares[targets[k]].add(batch.rows[k], batch.cols[k], batch.values[k]);
    }
    return keyed.iterator();
  }
}
