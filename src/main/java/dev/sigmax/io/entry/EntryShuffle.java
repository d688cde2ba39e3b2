package dev.sigmax.io.entry;

import dev.sigmax.iterate.Iterators;
import dev.sigmax.kernel.block.Block;
import dev.sigmax.matrix.Description;
import dev.sigmax.plan.Shape;
import dev.sigmax.rdd.ReportedRdd;
import dev.sigmax.source.Attempt;
import dev.sigmax.source.Reading;
import dev.sigmax.source.RowSource;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.LongToIntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import scala.Tuple2;

/** Brings scattered entries together by rows, in batches and with no object for an entry. */
public final class EntryShuffle {
  /** An entry takes up to 20 bytes in its batch, 12 once sorted, and some slack. */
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
      Reading reading,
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
        () -> toBlocks(reading, entries.get(), partitions, rows, shape.cols(), keeps),
        checker);
  }

  private static ReportedRdd<Block> toBlocks(
      Reading reading,
      ReportedRdd<Entries> entries,
      int partitions,
      long rows,
      int cols,
      RowSource.Keeps keeps) {
    long rowsEach = (rows - 1) / partitions + 1;
    boolean everyRow = keeps.count();
    Home home =
        keeps.order()
            ? row -> (int) (row / rowsEach)
            : row -> (int) ((((row * 0x9E3779B97F4A7C15L) >>> 32) * partitions) >>> 32);
    return gather(reading, entries, partitions, home)
        .map(
            (index, batches) -> {
              long first = Math.min(rows, index * rowsEach);
              int demanded = everyRow ? Math.toIntExact(Math.min(rowsEach, rows - first)) : 0;
              return new RowAssembler(batches, cols, first, demanded, new Duplicates());
            });
  }

  /** One partition more than the cuts, which ascend. Each cut is the first row of a partition. */
  public static ReportedRdd<PackedEntries> byRows(
      Reading reading, ReportedRdd<Entries> entries, long[] cuts) {
    return gather(
        reading, entries, cuts.length + 1, row -> cuts.length == 0 ? 0 : countUpTo(cuts, row));
  }

  /** A binary search whose steps the compiler can take without a branch. */
  private static int countUpTo(long[] cuts, long row) {
    int first = 0;
    for (int left = cuts.length; left > 1; left -= left / 2) {
      first += cuts[first + left / 2] <= row ? left / 2 : 0;
    }
    return first + (cuts[first] <= row ? 1 : 0);
  }

  /**
   * A shuffle costs for each pair of a task that writes and a partition, so those tasks are few.
   */
  private static ReportedRdd<PackedEntries> gather(
      Reading reading, ReportedRdd<Entries> entries, int partitions, Home home) {
    if (partitions == 1 && entries.partitions() == 1) {
      return entries.map(
          (same, batches) ->
              Iterators.map(batches, batch -> new PackedEntries(batch, batch.order, 0)));
    }
    return reading
        .byCore(entries)
        .map((task, batches) -> Iterators.flatMap(batches, new Dealer(partitions, home)::deal))
        .shuffle(partitions, share -> List.of(new Tuple2<>(share.partition, share)).iterator());
  }

  /** Divides one batch after another among the partitions, in the same arrays. */
  private static final class Dealer {
    private final Home home;
    private final Entries[] shares;

    Dealer(int partitions, Home home) {
      this.home = home;
      this.shares =
          Stream.generate(() -> Entries.first(0)).limit(partitions).toArray(Entries[]::new);
    }

    Iterator<PackedEntries> deal(Entries batch) {
      for (int k = 0; k < batch.size; k++) {
        shares[home.applyAsInt(batch.rows[k])].add(batch.rows[k], batch.cols[k], batch.values[k]);
      }
      List<PackedEntries> packed = new ArrayList<>();
      for (int partition = 0; partition < shares.length; partition++) {
        Entries share = shares[partition];
        if (!share.isEmpty()) {
          packed.add(new PackedEntries(share, batch.order, partition));
        }
        // Rows that come in order would leave a whole batch's room with every partition.
        if (share.size < share.rows.length / 4) {
          shares[partition] = Entries.first(0);
        }
        share.size = 0;
      }
      return packed.iterator();
    }
  }
}
