package dev.sigmax.bench;

import dev.ludovic.netlib.blas.BLAS;
import dev.sigmax.kernel.Kernels;
import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/** Runs the named parts, or all; checks the answers, and exits with 1 if a target is missed. */
public final class Benchmark {
  private Benchmark() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    System.out.printf(
        "Java %s, %d cores, %s kernel; MLlib's BLAS is %s%n",
        Runtime.version(),
        Runtime.getRuntime().availableProcessors(),
        Kernels.best().isVector() ? "vector" : "scalar",
        BLAS.getInstance().getClass().getSimpleName());
    Predicate<String> wanted = part -> args.length == 0 || List.of(args).contains(part);
    boolean met = true;
    if (wanted.test("memory-sparse")) {
      MemoryCases.sparse();
    }
    if (wanted.test("memory-wide")) {
      MemoryCases.wide();
    }
    if (wanted.test("memory-dense")) {
      MemoryCases.dense();
    }
    if (wanted.test("jobs")) {
      met &= JobRace.incremental();
      JobRace.longHistory();
    }
    SparkConf conf =
        new SparkConf()
            .setMaster("local[*]")
            .setAppName("Sigmax benchmark")
            .set("spark.ui.enabled", "false")
            .set("spark.driver.host", "127.0.0.1");
    try (JavaSparkContext spark = new JavaSparkContext(conf)) {
      met &= !wanted.test("cached") || CachedNormRace.run(spark);
      met &= !wanted.test("reading") || ReadScaling.run(spark);
      if (wanted.test("jobs")) {
        JobRace.warmStart(spark);
      }
      if (wanted.test("cost")) {
        CostModel.run(spark);
      }
    }
    System.exit(met ? 0 : 1);
  }
}
