package dev.sigmax.matrix;

import dev.sigmax.kernel.Block;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;

/** A matrix that executors can turn into row blocks. Every reader ends in one of these. */
public interface RowSource {
  /** What messages call it. */
  String name();

  Shape shape();

  /** From a header; empty without one. */
  default List<String> columnNames() {
    return List.of();
  }

  int partitions();

  /** The blocks, the same on every evaluation. Rows of zeros may be left out. Call it once. */
  JavaRDD<Block> blocks();

  /** The sweeps over the data that {@link #blocks} needs before there are any blocks. */
  default int setupPasses() {
    return 0;
  }

  /**
   * Called after each pass, before its result is used. A task that meets bad input only reports it
   * and ends, since Spark would retry one that throws.
   *
   * @return the exact number of rows
   * @throws Refusal for the first fault in the input
   */
  long confirm();
}
