package dev.sigmax.matrix;

import dev.sigmax.kernel.Block;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.storage.StorageLevel;

/** Runs sweeps over a source's blocks as Spark jobs, counts them, and has each one confirmed. */
final class Passes implements AutoCloseable {
  private static final String DESCRIPTION = "spark.job.description";

  private final JavaSparkContext spark;
  private final RowSource source;
  private final Capacity capacity;
  private final JavaRDD<Block> blocks;
  private boolean cachedHere;
  private int count;
  private long rows;

  Passes(JavaSparkContext spark, RowSource source, Capacity capacity) {
    this.spark = spark;
    this.source = source;
    this.capacity = capacity;
    this.blocks = source.blocks();
    this.count = source.setupPasses();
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
    return run(
        purpose, () -> OrderedMerge.reduce(blocks, fold, merger, capacity.resultsAtOnce(bytes)));
  }

  List<Block> collect() {
    return run("collect the matrix", () -> FoldJob.run(blocks, Passes::toList)).stream()
        .flatMap(List::stream)
        .toList();
  }

  private static List<Block> toList(Iterator<Block> blocks) {
    List<Block> list = new ArrayList<>();
    blocks.forEachRemaining(list::add);
    return list;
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
    if (cachedHere) {
      blocks.unpersist(false);
    }
  }
}
