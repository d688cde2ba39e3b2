package dev.sigmax.matrix;

import dev.sigmax.kernel.Block;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;

/** Runs sweeps over a source's blocks as Spark jobs, counts them, and has each one confirmed. */
final class Passes implements AutoCloseable {
  private static final String DESCRIPTION = "spark.job.description";

  private final JavaSparkContext spark;
  private final RowSource source;
  private final Capacity capacity;
  private JavaRDD<Block> blocks;
  private Optional<Broadcast<Shift>> shared = Optional.empty();
  private boolean cachedHere;
  private int count;
  private long rows;

  Passes(JavaSparkContext spark, RowSource source, Capacity capacity) {
    this.spark = spark;
    this.source = source;
    this.capacity = capacity;
    this.blocks = source.blocks();
    this.count = source.description().setupPasses();
  }

  /** Shifts the blocks from the next pass on. The partitions share the omitted rows among them. */
  void shift(Shift shift, long omittedRows) {
    Broadcast<Shift> sent = spark.broadcast(shift);
    shared = Optional.of(sent);
    int parts = partitions();
    blocks =
        blocks.mapPartitionsWithIndex(
            (index, some) -> sent.value().apply(some, (omittedRows + index) / parts), false);
  }

  /** Keeps the blocks from the next pass on, spilling to disk, unless their owner does. */
  void cache() {
    if (blocks.getStorageLevel().equals(StorageLevel.NONE())) {
      blocks.persist(StorageLevel.MEMORY_AND_DISK());
      cachedHere = true;
    }
  }

  /** Folds each partition into a value of about the given size, and merges those in order. */
  <T> T aggregate(
      String purpose, FoldJob.Fold<Block, T> fold, OrderedMerge.Merger<T> merger, double bytes) {
    return aggregate(purpose, blocks, fold, merger, bytes);
  }

  /** The same, over something made from the blocks. */
  <E, T> T aggregate(
      String purpose,
      JavaRDD<E> rdd,
      FoldJob.Fold<E, T> fold,
      OrderedMerge.Merger<T> merger,
      double bytes) {
    return run(
        purpose, () -> OrderedMerge.reduce(rdd, fold, merger, capacity.resultsAtOnce(bytes)));
  }

  <E> List<E> collect(JavaRDD<E> rdd) {
    List<List<E>> parts = run("collect the matrix", () -> FoldJob.run(rdd, Iterators::toList));
    return parts.stream().flatMap(List::stream).toList();
  }

  List<Long> rowsByPartition() {
    return run("count the rows", () -> FoldJob.run(blocks, Passes::countRows));
  }

  private static long countRows(Iterator<Block> blocks) {
    long rows = 0;
    while (blocks.hasNext()) {
      rows += blocks.next().rows();
    }
    return rows;
  }

  JavaRDD<Block> blocks() {
    return blocks;
  }

  private <T> T run(String purpose, Supplier<T> job) {
    String callersDescription = spark.getLocalProperty(DESCRIPTION);
    spark.setJobDescription("Sigmax pass " + ++count + ": " + purpose);
    try {
      T result = job.get();
      rows = source.confirm();
      return result;
    } finally {
      spark.setLocalProperty(DESCRIPTION, callersDescription);
    }
  }

  JavaSparkContext spark() {
    return spark;
  }

  int cols() {
    return source.shape().cols();
  }

  int partitions() {
    return blocks.getNumPartitions();
  }

  int count() {
    return count;
  }

  /** Known after the first pass. */
  long rows() {
    return rows;
  }

  @Override
  public void close() {
    shared.ifPresent(Broadcast::destroy);
    if (cachedHere) {
      blocks.unpersist(false);
    }
  }
}
