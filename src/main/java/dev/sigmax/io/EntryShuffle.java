package dev.sigmax.io;

import dev.sigmax.kernel.Block;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/** Brings scattered entries together by rows, in batches and with no object for an entry. */
final class EntryShuffle {
  private EntryShuffle() {}

  /** As many partitions as before, each with an equal range of the rows. */
  static JavaRDD<Block> toBlocks(JavaRDD<Entries> entries, long rows, int cols, boolean everyRow) {
    int partitions = entries.getNumPartitions();
    long rowsEach = (rows + partitions - 1) / partitions;
    JavaRDD<Entries> byRows =
        partitions == 1
            ? entries
            : entries
                .flatMapToPair(batch -> divide(batch, rowsEach, partitions))
                .partitionBy(new HashPartitioner(partitions))
                .values();
    return byRows.mapPartitionsWithIndex(
        (index, batches) -> {
          long first = Math.min(rows, index * rowsEach);
          return new RowAssembler(
              batches,
              cols,
              first,
              everyRow ? Math.toIntExact(Math.min(rowsEach, rows - first)) : 0);
        },
        false);
  }

  private static Iterator<Tuple2<Integer, Entries>> divide(
      Entries batch, long rowsEach, int partitions) {
    int[] targets = new int[batch.size];
    int[] counts = new int[partitions];
    for (int k = 0; k < batch.size; k++) {
      targets[k] = (int) (batch.rows[k] / rowsEach);
      counts[targets[k]]++;
    }
    Entries[] shares = new Entries[partitions];
    List<Tuple2<Integer, Entries>> keyed = new ArrayList<>();
    for (int target = 0; target < partitions; target++) {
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
