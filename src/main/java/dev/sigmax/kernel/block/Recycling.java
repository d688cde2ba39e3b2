package dev.sigmax.kernel.block;

import java.util.Iterator;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Lets a thread fill the same array for one dense block after another. Fresh memory costs a page
 * fault or a cache miss for every line, which is much of a pass that reads each block once.
 */
public final class Recycling {
  private static final ThreadLocal<double @Nullable []> SPARE = new ThreadLocal<>();

  private Recycling() {}

  /** An array that may hold anything. */
  public static double[] array(int length) {
    double[] spare = SPARE.get();
    if (spare == null || spare.length != length) {
      return new double[length];
    }
    SPARE.remove();
    return spare;
  }

  /** Nobody else may keep these blocks, and the consumer may not keep one past its call. */
  public static void consume(Iterator<Block> blocks, Consumer<Block> consumer) {
    try {
      while (blocks.hasNext()) {
        Block block = blocks.next();
        consumer.accept(block);
        if (block instanceof DenseBlock dense) {
          offer(dense);
        }
      }
    } finally {
      end();
    }
  }

  /** Nobody may use the block afterwards. */
  public static void offer(DenseBlock block) {
    SPARE.set(block.values);
  }

  public static void end() {
    SPARE.remove();
  }
}
