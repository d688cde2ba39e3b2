package dev.sigmax.cli;

import dev.sigmax.SpectralNorm;
import dev.sigmax.engine.Engine;
import dev.sigmax.engine.LocalInputs;
import dev.sigmax.kernel.Kernels;
import dev.sigmax.kernel.block.Block;
import dev.sigmax.kernel.block.Blocks;
import dev.sigmax.kernel.gram.Gram;
import dev.sigmax.kernel.gram.Triangle;
import dev.sigmax.kernel.tile.Tile;
import dev.sigmax.kernel.tile.TileProducts;
import dev.sigmax.model.ColumnMatch;
import dev.sigmax.model.Scorer;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Options;
import dev.sigmax.question.TopQuestion;
import java.io.File;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/**
 * Has the JIT compile the kernels while Spark starts, since Vector API code is very slow until
 * then. It changes no bit of any result.
 */
final class WarmUp {
  private static final int ROWS = 600;
  private static final int COLS = 75;
  private static final int MOST_ROUNDS = 60;
  private static final int SCORING_ROUNDS = 500;
  private static final long LARGE_BYTES = 1 << 27;

  /** Between rounds, which leaves the cores to Spark and the compiler. */
  private static final long PAUSE_NANOS = 25_000_000;

  private static final AtomicBoolean BEGUN = new AtomicBoolean();
  private static volatile boolean wanted = true;
  private static volatile boolean large;

  private WarmUp() {}

  /** For a large matrix it also takes the kernels that only such a one needs. */
  static void start(List<String> inputs) {
    large =
        BEGUN.get()
            ? large
            : inputs.stream()
                .map(File::new)
                .anyMatch(file -> !file.isFile() || file.length() > LARGE_BYTES);
    start();
  }

  /** Only the first call does anything. */
  static void start() {
    start(WarmUp::run);
  }

  static void startScoring() {
    start(WarmUp::score);
  }

  private static void start(Runnable work) {
    if (!BEGUN.getAndSet(true) && Runtime.getRuntime().availableProcessors() > 1) {
      Thread thread = new Thread(work, "Sigmax warm-up");
      thread.setDaemon(true);
      thread.start();
    }
  }

  private static double[][] matrix() {
    SplittableRandom random = new SplittableRandom(1);
    return Stream.generate(() -> random.doubles(COLS, -1, 1).toArray())
        .limit(ROWS)
        .toArray(double[][]::new);
  }

  private static void score() {
    double[][] a = matrix();
    Options options = Options.DEFAULTS.with(NormOptions.CENTER, true);
    Scorer scorer =
        Engine.run(LocalInputs.array(a), new TopQuestion(options), step -> {}).model().scorer();
    double[] cells = Stream.of(a).flatMapToDouble(Arrays::stream).toArray();
    for (int round = 0; round < SCORING_ROUNDS && wanted; round++) {
      scorer.score(Blocks.ofRows(cells, ROWS, COLS), ColumnMatch.SAME, false);
    }
  }

  private static void run() {
    double[][] a = matrix();
    for (int round = 0; round < MOST_ROUNDS && wanted; round++) {
      SpectralNorm.ofArray(a).estimate();
      if (large) {
        runLargeKernels(a);
      }
      LockSupport.parkNanos(PAUSE_NANOS);
    }
  }

  private static void runLargeKernels(double[][] a) {
    double[] floats = Stream.of(a).flatMapToDouble(Arrays::stream).map(x -> (float) x).toArray();
    Block block = Blocks.ofRows(floats, ROWS, COLS);
    Gram.inSinglePrecision(Kernels.best(), new Triangle(COLS)).add(block);
    TileProducts products = new TileProducts(Kernels.best(), Arrays.copyOf(a, 4));
    Tile.of(List.of(block).iterator()).forEachRemaining(products::add);
  }

  static void stop() {
    wanted = false;
  }
}
