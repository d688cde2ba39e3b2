package dev.sigmax.cli;

import dev.sigmax.SpectralNorm;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * Has the JIT compile the kernels and the solver while Spark starts, which leaves a core idle.
 * Vector API code is very slow until it is compiled. It changes no bit of any result.
 */
final class WarmUp implements AutoCloseable {
  private static final int ROWS = 1024;
  private static final int COLS = 72;
  private static final int MOST_ROUNDS = 40;

  private volatile boolean wanted = true;

  private WarmUp() {}

  static WarmUp start() {
    WarmUp warmUp = new WarmUp();
    if (Runtime.getRuntime().availableProcessors() > 1) {
      Thread thread = new Thread(warmUp::run, "Sigmax warm-up");
      thread.setDaemon(true);
      thread.start();
    }
    return warmUp;
  }

  private void run() {
    SplittableRandom random = new SplittableRandom(1);
    double[][] a =
        Stream.generate(() -> random.doubles(COLS, -1, 1).toArray())
            .limit(ROWS)
            .toArray(double[][]::new);
    for (int round = 0; round < MOST_ROUNDS && wanted; round++) {
      SpectralNorm.ofArray(a).estimate();
    }
  }

  @Override
  public void close() {
    wanted = false;
  }
}
