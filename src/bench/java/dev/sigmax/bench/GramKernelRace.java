package dev.sigmax.bench;

import dev.sigmax.kernel.Block;
import dev.sigmax.kernel.Gram;
import dev.sigmax.kernel.Kernels;
import dev.sigmax.kernel.Triangle;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.ml.linalg.BLAS;
import org.apache.spark.ml.linalg.Vectors;

/** AᵀA on one thread: our kernel against the dspr for each row that MLlib's Gramian makes. */
final class GramKernelRace {
  private static final int ROWS = 10_000;
  private static final int COLS = 1_000;

  private GramKernelRace() {}

  static boolean run() {
    List<double[]> rows = new ArrayList<>();
    Data.rows(0, ROWS, COLS).forEachRemaining(rows::add);
    List<Block> blocks = new ArrayList<>();
    Data.blocks(rows.iterator(), COLS).forEachRemaining(blocks::add);
    Triangle ours = new Triangle(COLS);
    double[] packed = new double[COLS * (COLS + 1) / 2];

    boolean met =
        Race.run(
            "A'A kernel, 10,000 x 1,000, one thread, against dspr for each row",
            15,
            () -> blocks.forEach(block -> Gram.add(Kernels.best(), block, ours)),
            () -> rows.forEach(row -> BLAS.spr(1, Vectors.dense(row), packed)));

    for (int i = 0; i < COLS; i++) {
      for (int j = 0; j <= i; j++) {
        double difference = ours.get(i, j) - packed[i * (i + 1) / 2 + j];
        Race.check(Math.abs(difference) <= 1e-12 * packed[0], "both sums are the same");
      }
    }
    return met;
  }
}
