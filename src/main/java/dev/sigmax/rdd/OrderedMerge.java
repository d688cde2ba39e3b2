package dev.sigmax.rdd;

import java.io.Serializable;
import java.util.List;
import java.util.function.BinaryOperator;
import org.apache.spark.Partitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/**
 * Folds each partition into a value and merges those, always in the same order.
 *
 * <p>Spark's treeAggregate merges as tasks finish, so its bits vary. Here the order is a {@link
 * MergeTree} over the partition indices. If the driver can't take all values at once, it takes them
 * in a few jobs, or executors do the tree's lower levels. Neither changes the result.
 *
 * @param atOnce the most values that a job may bring to the driver; a task takes that many, or two
 * @param intake the most that all the jobs together should bring
 */
public record OrderedMerge<E, T>(
    Fold<E, T> fold, Merger<T> merger, int atOnce, int intake, int cores) {
  /** A task fetches its values through one link, so few levels would be no faster. */
  private static final int MAX_FAN_IN = 8;

  private static final int MAX_JOBS = 8;

  /** May change and return its first argument. */
  @FunctionalInterface
  public interface Merger<T> extends BinaryOperator<T>, Serializable {}

  /** For values of about that many bytes. */
  public static <E, T> OrderedMerge<E, T> of(
      Fold<E, T> fold, Merger<T> merger, double bytes, Capacity capacity) {
    return new OrderedMerge<>(
        fold, merger, capacity.resultsAtOnce(bytes), capacity.intake(bytes), capacity.cores());
  }

  T reduce(JavaRDD<E> rdd, boolean cached) {
    int partitions = rdd.getNumPartitions();
    int wave = Integer.highestOneBit(Math.max(1, atOnce));
    if (partitions <= Math.max(1, Math.min(atOnce, intake))) {
      return MergeTree.merge(FoldJob.run(rdd, fold).iterator(), merger);
    }
    if (partitions > intake || wave < cores || partitions > MAX_JOBS * wave) {
      return reduceOnExecutors(rdd, Math.max(2, Math.min(MAX_FAN_IN, wave)), cached);
    }
    MergeTree<T> tree = new MergeTree<>(merger);
    while (tree.leaves() < partitions) {
      tree.add(reduceRange(rdd, tree.leaves(), wave), wave);
    }
    return tree.total();
  }

  /** Of that many partitions from the first on, as far as there are any. */
  T reduceRange(JavaRDD<E> rdd, int first, int count) {
    return reduce(FoldJob.some(rdd, at -> at >= first && at < first + (long) count), false);
  }

  private T reduceOnExecutors(JavaRDD<E> rdd, int fanIn, boolean cached) {
    Fold<E, T> leaf = fold;
    Merger<T> inner = merger;
    JavaRDD<Tuple2<Integer, T>> indexed =
        rdd.mapPartitionsWithIndex(
            (index, elements) -> List.of(new Tuple2<>(index, leaf.apply(elements))).iterator(),
            false);
    JavaRDD<T> runs =
        JavaPairRDD.fromJavaRDD(indexed)
            .repartitionAndSortWithinPartitions(new Groups(rdd.getNumPartitions(), fanIn))
            .values();
    try {
      return new OrderedMerge<T, T>(
              values -> MergeTree.merge(values, inner), inner, atOnce, intake, cores)
          .reduce(runs, cached);
    } finally {
      // Spark would wait for a collection of garbage. This goes up the lineage as far as a cached
      // RDD, so without one it would also remove shuffles that are still needed, or the caller's.
      if (cached) {
        runs.rdd().cleanShuffleDependencies(false);
      }
    }
  }

  /** Sends each run of consecutive indices to one partition. */
  private static final class Groups extends Partitioner {
    private static final long serialVersionUID = 1;

    private final int indices;
    private final int length;

    Groups(int indices, int length) {
      this.indices = indices;
      this.length = length;
    }

    @Override
    public int numPartitions() {
      return (indices + length - 1) / length;
    }

    @Override
    public int getPartition(Object index) {
      return (Integer) index / length;
    }
  }
}
