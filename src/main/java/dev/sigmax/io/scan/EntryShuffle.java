package dev.sigmax.io.scan;

import dev.sigmax.kernel.Block;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.LongStream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/** Brings scattered entries together by rows, in batches and with no object for an entry. */
public final class EntryShuffle {
  /** An entry takes 20 bytes in its batch, 16 once sorted, and some slack. */
  public static final int ENTRY_BYTES = 48;

  private EntryShuffle() {}

  /** Each partition gets an equal range of the rows. Duplicates are summed. */
  public static JavaRDD<Block> toBlocks(
      JavaRDD<Entries> entries, int partitions, long rows, int cols, boolean everyRow) {
    long rowsEach = (rows - 1) / partitions + 1;
    long[] cuts = LongStream.range(1, partitions).map(p -> p * rowsEach).toArray();
    return byRows(entries, cuts)
        .mapPartitionsWithIndex(
            (index, batches) -> {
              long first = Math.min(rows, index * rowsEach);
              int demanded = everyRow ? Math.toIntExact(Math.min(rowsEach, rows - first)) : 0;
              return new RowAssembler(batches, cols, first, demanded, new Duplicates());
            },
            false);
  }

  /** One partition more than the cuts, which ascend. Each cut is the first row of a partition. */
  public static JavaRDD<Entries> byRows(JavaRDD<Entries> entries, long[] cuts) {
    return cuts.length == 0 && entries.getNumPartitions() == 1
        ? entries
        : entries
            .flatMapToPair(batch -> divide(batch, cuts))
            .partitionBy(new HashPartitioner(cuts.length + 1))
            .values();
  }

  private static Iterator<Tuple2<Integer, Entries>> divide(Entries batch, long[] cuts) {
    int[] targets = new int[batch.size];
    int[] counts = new int[cuts.length + 1];
    for (int k = 0; k < batch.size; k++) {
      targets[k] = Math.abs(Arrays.binarySearch(cuts, batch.rows[k]) + 1);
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
