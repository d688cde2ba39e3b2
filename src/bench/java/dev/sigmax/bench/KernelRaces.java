package dev.sigmax.bench;

import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/** The kernels on one thread. Each round is a JMH fork, whose median iteration counts. */
final class KernelRaces {
  private static final int[][] SHAPES = {{200_000, 100}, {20_000, 1_000}, {4_000, 4_000}};

  private KernelRaces() {}

  static boolean run() {
    boolean met = true;
    try (Worker numpy = Worker.python(1)) {
      for (int[] shape : SHAPES) {
        met &= gram(shape, "", 0.85, numpy);
      }
      gram(SHAPES[1], "-XX:UseAVX=2", 0, numpy);
    }
    int[] shape = {100_000, 1_000};
    return met
        & new Race("Aᵀ(AX) for two vectors, 100,000×1,000", () -> jmh("product", shape, ""))
            .against("a plain read", 0.6, () -> jmh("read", shape, ""))
            .run();
  }

  private static boolean gram(int[] shape, String option, double target, Worker numpy) {
    String file = BenchData.dense(shape[0], shape[1], "npy");
    String title = String.format(Locale.ROOT, "AᵀA, %,d×%,d %s", shape[0], shape[1], option);
    return new Race(title.strip(), () -> jmh("gram", shape, option))
        .against("NumPy `A.T @ A`", target, () -> numpy.ask("gram_kernel", file))
        .rounds(5)
        .run();
  }

  private static Lap jmh(String method, int[] shape, String option) {
    Options options =
        new OptionsBuilder()
            .include(KernelTimes.class.getName() + "." + method + "$")
            .param("file", BenchData.dense(shape[0], shape[1], "npy"))
            .param("rows", String.valueOf(shape[0]))
            .param("cols", String.valueOf(shape[1]))
            .jvmArgsAppend(option.isEmpty() ? new String[0] : new String[] {option})
            .mode(Mode.AverageTime)
            .timeUnit(TimeUnit.SECONDS)
            .forks(1)
            .warmupIterations(1)
            .warmupTime(TimeValue.seconds(1))
            .measurementIterations(3)
            .measurementTime(TimeValue.milliseconds(400))
            .shouldFailOnError(true)
            .output(BenchData.folder().resolve("jmh.log").toString())
            .build();
    try {
      return Lap.of(
          new Runner(options).runSingle().getPrimaryResult().getStatistics().getPercentile(50));
    } catch (RunnerException e) {
      throw new IllegalStateException(e);
    }
  }
}
