package dev.sigmax.cli;

import dev.sigmax.SpectralNorm;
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

  /** Between rounds, which leaves the cores to Spark and the compiler. */
  private static final long PAUSE_NANOS = 25_000_000;

  private static final AtomicBoolean BEGUN = new AtomicBoolean();
  private static volatile boolean wanted = true;

  private WarmUp() {}

  /** Only the first call does anything. */
  static void start() {
    if (!BEGUN.getAndSet(true) && Runtime.getRuntime().availableProcessors() > 1) {
      Thread thread = new Thread(WarmUp::run, "Sigmax warm-up");
      thread.setDaemon(true);
      thread.start();
    }
  }

  private static void run() {
    SplittableRandom random = new SplittableRandom(1);
    double[][] a =
        Stream.generate(() -> random.doubles(COLS, -1, 1).toArray())
            .limit(ROWS)
            .toArray(double[][]::new);
    for (int round = 0; round < MOST_ROUNDS && wanted; round++) {
      SpectralNorm.ofArray(a).estimate();
      LockSupport.parkNanos(PAUSE_NANOS);
    }
  }

  static void stop() {
    wanted = false;
  }
}
