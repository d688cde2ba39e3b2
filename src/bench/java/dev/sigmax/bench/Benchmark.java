package dev.sigmax.bench;

import dev.ludovic.netlib.blas.BLAS;
import dev.sigmax.kernel.Kernels;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/** Runs every race, checks the answers, and exits with 1 if a target is missed. */
public final class Benchmark {
  private Benchmark() {}

  public static void main(String[] args) {
    System.out.printf(
        "Java %s, %d cores, %s kernel; MLlib's BLAS is %s%n",
        Runtime.version(),
        Runtime.getRuntime().availableProcessors(),
        Kernels.best().isVector() ? "vector" : "scalar",
        BLAS.getInstance().getClass().getSimpleName());
    boolean met = GramKernelRace.run();
    SparkConf conf =
        new SparkConf()
            .setMaster("local[*]")
            .setAppName("Sigmax benchmark")
            .set("spark.ui.enabled", "false")
            .set("spark.driver.host", "127.0.0.1");
    try (JavaSparkContext spark = new JavaSparkContext(conf)) {
      met &= CachedNormRace.run(spark);
    }
    System.exit(met ? 0 : 1);
  }
}
