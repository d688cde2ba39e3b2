package dev.sigmax.kernel;

import java.util.function.IntConsumer;

/**
 * Finds where the cache lines of an array start. Vectors that straddle two lines are far slower.
 */
public final class CacheLines {
  public static final int DOUBLES = 8;

  private static final int TIMINGS = 3;

  private CacheLines() {}

  /** Of that many cells, as many whole lines as a timing needs. */
  public static int sample(int length) {
    return Math.min(2048, length - length % DOUBLES);
  }

  /**
   * The first place on a line's border. Java doesn't say where an array lies, and may move it, but
   * stores show it by their time. It zeroes up to a line more than the length, which is whole
   * lines.
   */
  public static int origin(Kernel kernel, double[] cells, int length) {
    return origin(from -> kernel.zero(cells, from, length));
  }

  /** The same for any array, in steps of a double's size. */
  public static int origin(IntConsumer storeFrom) {
    long least = Long.MAX_VALUE;
    int origin = 0;
    for (int attempt = 0; attempt < TIMINGS * DOUBLES; attempt++) {
      long began = System.nanoTime();
      storeFrom.accept(attempt % DOUBLES);
      long time = System.nanoTime() - began;
      if (time < least) {
        least = time;
        origin = attempt % DOUBLES;
      }
    }
    return origin;
  }
}
