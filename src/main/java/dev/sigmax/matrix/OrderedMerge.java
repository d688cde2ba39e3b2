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
 * Merges one value from each partition, always in the same order.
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
  static <T> T reduce(JavaRDD<T> onePerPartition, Merger<T> merger, int atOnce) {
    int fanIn = Integer.highestOneBit(Math.max(2, Math.min(MAX_FAN_IN, atOnce)));
    JavaRDD<T> level = onePerPartition;
    while (level.getNumPartitions() > Math.max(1, atOnce)) {
      level = mergeRuns(level, merger, fanIn);
    }
    return pairwise(level.collect().iterator(), merger);
  }

  private static <T> JavaRDD<T> mergeRuns(JavaRDD<T> level, Merger<T> merger, int fanIn) {
    JavaRDD<Tuple2<Integer, T>> indexed =
        level.mapPartitionsWithIndex(
            (index, values) -> List.of(new Tuple2<>(index, values.next())).iterator(), false);
    return JavaPairRDD.fromJavaRDD(indexed)
        .repartitionAndSortWithinPartitions(new Runs(level.getNumPartitions(), fanIn))
        .values()
        .mapPartitions(values -> List.of(pairwise(values, merger)).iterator());
  }

  /** Merges like a binary counter: equal subtrees join as soon as both are complete. */
  static <T> T pairwise(Iterator<T> values, BinaryOperator<T> merger) {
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
