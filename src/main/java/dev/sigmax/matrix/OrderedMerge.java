package dev.sigmax.matrix;

import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.function.BinaryOperator;
import org.apache.spark.Partitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/**
 * Folds each partition into a value and merges those, always in the same order.
 *
 * <p>Spark's treeAggregate merges as tasks finish, so its bits vary. Here the order is a binary
 * tree over the partition indices. Executors do as many of its lower levels as it takes to spare
 * the driver, and where the cut falls doesn't change the result.
 */
final class OrderedMerge {
  private static final int MAX_FAN_IN = 64;

  /** May change and return its first argument. */
  @FunctionalInterface
  interface Merger<T> extends BinaryOperator<T>, Serializable {}

  private OrderedMerge() {}

  /** Gathers at most {@code atOnce} values in the driver, and at most max(2, that) in a task. */
  static <E, T> T reduce(JavaRDD<E> rdd, FoldJob.Fold<E, T> fold, Merger<T> merger, int atOnce) {
    if (rdd.getNumPartitions() <= Math.max(1, atOnce)) {
      return pairwise(FoldJob.run(rdd, fold).iterator(), merger);
    }
    int fanIn = Integer.highestOneBit(Math.max(2, Math.min(MAX_FAN_IN, atOnce)));
    JavaRDD<Tuple2<Integer, T>> indexed =
        rdd.mapPartitionsWithIndex(
            (index, elements) -> List.of(new Tuple2<>(index, fold.apply(elements))).iterator(),
            false);
    JavaRDD<T> runs =
        JavaPairRDD.fromJavaRDD(indexed)
            .repartitionAndSortWithinPartitions(new Runs(rdd.getNumPartitions(), fanIn))
            .values();
    return reduce(runs, values -> pairwise(values, merger), merger, atOnce);
  }

  /** Merges like a binary counter: equal subtrees join as soon as both are complete. */
  private static <T> T pairwise(Iterator<T> values, BinaryOperator<T> merger) {
    Deque<T> subtrees = new ArrayDeque<>();
    for (int count = 1; values.hasNext(); count++) {
      T value = values.next();
      for (int carry = count; carry % 2 == 0; carry /= 2) {
        value = merger.apply(subtrees.pop(), value);
      }
      subtrees.push(value);
    }
    T total = subtrees.pop();
    while (!subtrees.isEmpty()) {
      total = merger.apply(subtrees.pop(), total);
    }
    return total;
  }

  /** Sends each run of consecutive indices to one partition. */
  private static final class Runs extends Partitioner {
    private static final long serialVersionUID = 1;

    private final int indices;
    private final int length;

    Runs(int indices, int length) {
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
