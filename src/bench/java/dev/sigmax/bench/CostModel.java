package dev.sigmax.bench;

import dev.sigmax.NormResult;
import dev.sigmax.Route;
import dev.sigmax.SpectralNorm;
import dev.sigmax.testing.Graphs;
import dev.sigmax.testing.MatrixFiles;
import java.io.File;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Takes the cost model's constants from some runs, and then holds it against runs of other shapes.
 */
final class CostModel {
  private static final int PASSES = 40;
  private static final int ROUNDS = 3;

  private final JavaSparkContext spark;
  private final int cores;
  private final double latency;
  private final double vectorRate;
  private final double readRate;
  private final double denseRate;
  private final double sparseRate;

  private CostModel(JavaSparkContext spark) {
    this.spark = spark;
    this.cores = spark.defaultParallelism();
    latency = pass(Graphs.random(2000, 2000, 5, 0));
    // Few entries, but too many rows to be transposed.
    vectorRate = 32.0 * 1_000_000 / (pass(Graphs.random(510_000, 1_000_000, 1, 0)) - latency);
    sparseRate =
        12.0
            * 10_000_000
            / cores
            / (pass(Graphs.random(500_000, 30_000, 20, 0)) - latency - 32.0 * 30_000 / vectorRate);
    readRate = 8.0 * 2_000_000 * 32 / cores / (gram(dense(2_000_000, 32)) - latency);
    denseRate = 8.0 * 200_000 * 400 / cores / (pass(dense(200_000, 400)) - latency);
  }

  private static String dense(int rows, int cols) {
    return MatrixFiles.npy(BenchData.matrix(1, rows, cols), false);
  }

  private double median(String file, Route route, ToDoubleFunction<NormResult> seconds) {
    SpectralNorm norm =
        SpectralNorm.ofFiles(spark, file)
            .route(route)
            .partitions(cores)
            .tolerance(1e-15)
            // Any other method keeps AᵀA in double precision.
            .method(route == Route.GRAM ? "lbfgs" : "cbfgs")
            .maxIterations(route == Route.GRAM ? 0 : PASSES);
    double[] rounds =
        Stream.generate(norm::estimate)
            .limit(ROUNDS + 1)
            .skip(1)
            .mapToDouble(seconds)
            .sorted()
            .toArray();
    Race.check(new File(file).delete(), file + " is deleted");
    return rounds[ROUNDS / 2];
  }

  private double pass(String file) {
    return median(file, Route.STREAM, result -> result.solveSeconds() / (result.passes() - 1));
  }

  private double gram(String file) {
    return median(file, Route.GRAM, NormResult::readSeconds);
  }

  static boolean run(JavaSparkContext spark) {
    new CostModel(spark).check();
    return true;
  }

  private double gramBesideFlops(double rows, double cols) {
    return latency + 8 * rows * cols / cores / readRate + 4 * cols * cols / vectorRate;
  }

  private void check() {
    double flops =
        40_000.0
            * 1500
            * 1500
            / cores
            / (gram(dense(40_000, 1500)) - gramBesideFlops(40_000, 1500));
    System.out.printf(
        Locale.ROOT,
        "L %.0f ms; for each core: R %.2f GB/s, F %.1f GFLOP/s, D %.1f GB/s, S %.1f GB/s, V %.2f"
            + " GB/s%n",
        1e3 * latency,
        readRate / 1e9,
        flops / 1e9,
        denseRate / 1e9,
        sparseRate / 1e9,
        vectorRate / 1e9);
    for (int rows : new int[] {10_000, 100_000}) {
      show(
          "gram, dense " + rows + " x 1000",
          gramBesideFlops(rows, 1000) + rows * 1e6 / cores / flops,
          gram(dense(rows, 1000)));
      show(
          "stream pass, dense " + rows + " x 1000",
          latency + 8e3 * rows / cores / denseRate + 32e3 / vectorRate,
          pass(dense(rows, 1000)));
    }
    for (int rows : new int[] {200_000, 2_000_000}) {
      show(
          "stream pass, sparse " + rows + " x 100000",
          latency + 120.0 * rows / cores / sparseRate + 32e5 / vectorRate,
          pass(Graphs.random(rows, 100_000, 10, 0)));
    }
  }

  private static void show(String work, double predicted, double measured) {
    System.out.printf(
        Locale.ROOT,
        "%-40s model %.3f s, measured %.3f s: %.2f%n",
        work,
        predicted,
        measured,
        measured / predicted);
  }
}
