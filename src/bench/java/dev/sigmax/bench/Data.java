package dev.sigmax.bench;

import dev.sigmax.kernel.Block;
import dev.sigmax.kernel.Blocks;
import java.util.Iterator;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Entries uniform on [−50, 50]: a hard case, since no singular value stands out. */
final class Data {
  private Data() {}

  static Iterator<double[]> rows(long seed, int count, int cols) {
    SplittableRandom random = new SplittableRandom(seed);
    return Stream.generate(() -> random.doubles(cols, -50, 50).toArray()).limit(count).iterator();
  }

  static Iterator<Block> blocks(Iterator<double[]> rows, int cols) {
    return Stream.generate(() -> rows.hasNext() ? nextBlock(rows, cols) : null)
        .takeWhile(Objects::nonNull)
        .iterator();
  }

  private static Block nextBlock(Iterator<double[]> rows, int cols) {
    double[] values = new double[Blocks.denseRows(cols) * cols];
    int count = 0;
    for (; count * cols < values.length && rows.hasNext(); count++) {
      System.arraycopy(rows.next(), 0, values, count * cols, cols);
    }
    return Blocks.ofRows(values, count, cols);
  }

  static double[][] matrix(long seed, int count, int cols) {
    return Stream.generate(rows(seed, count, cols)::next).limit(count).toArray(double[][]::new);
  }
}
