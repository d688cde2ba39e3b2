package dev.sigmax.bench;

import java.util.List;
import java.util.function.Supplier;

/** From a matrix that each side already holds in memory, in processes that are warm. */
final class CachedRaces {
  private CachedRaces() {}

  static boolean dense() {
    String file = BenchData.dense(100_000, 1_000, "npy");
    try (Worker spark = Worker.spark(Worker.cores());
        Worker openBlas = Worker.sparkWithOpenBlas();
        Worker python = Worker.python(Worker.cores())) {
      for (Worker worker : List.of(spark, openBlas)) {
        worker.ask("cache-npy", BenchData.dense(20_000, 1_000, "npy"), 20_000, 1_000);
        worker.ask("mllib-gramian");
        worker.ask("cache-npy", file, 100_000, 1_000);
      }
      spark.ask("norm");
      spark.ask("norm");
      return new Race("dense 100,000×1,000, to a proved norm", () -> spark.ask("norm"))
          .against("MLlib's Gramian alone", 10, () -> spark.ask("mllib-gramian"))
          .against("the same with OpenBLAS", () -> openBlas.ask("mllib-gramian"))
          .against("MLlib `computeSVD(10)`", 20, () -> spark.ask("mllib-svd", 10))
          .against("the same with OpenBLAS", () -> openBlas.ask("mllib-svd", 10))
          .against("MLlib `computeSVD(1)`", () -> spark.ask("mllib-svd", 1))
          .against("the same with OpenBLAS", () -> openBlas.ask("mllib-svd", 1))
          .against("SciPy `svds`", () -> python.ask("svds", file))
          .against("NumPy `norm(A, 2)`", () -> python.ask("norm", file))
          .against("NumPy `A.T @ A`, `eigvalsh`", () -> python.ask("gram", file))
          .run();
    }
  }

  /** OpenBLAS has no part in MLlib's sparse products. */
  static boolean sparse() {
    String file = BenchData.sparseEntries();
    try (Worker spark = Worker.spark(Worker.cores());
        Worker python = Worker.python(Worker.cores())) {
      spark.ask("cache-entries", file, "signed");
      spark.ask("pass");
      spark.ask("mllib-pass");
      boolean met =
          new Race("sparse 2M×100k, 50M entries, a pass for two vectors", () -> spark.ask("pass"))
              .against("MLlib's for one", 1 / 0.7, () -> spark.ask("mllib-pass"))
              .run();
      met &=
          sparseNorm(
              "the same, to the answer", 4, spark, () -> python.ask("sparse_svds", file, "signed"));
      spark.ask("cache-entries", file, "positive");
      sparseNorm(
          "the same without signs, where one value stands out",
          0,
          spark,
          () -> python.ask("sparse_svds", file, "positive"));
      return met;
    }
  }

  private static boolean sparseNorm(
      String title, double target, Worker spark, Supplier<Lap> scipy) {
    Race race = new Race(title, () -> spark.ask("norm"));
    // k sets the size of ARPACK's basis. With signs, 5 and 10 fail like 1, only much later.
    for (int k : target > 0 ? new int[] {1, 20} : new int[] {1}) {
      race.against("MLlib `computeSVD(" + k + ")`", target, () -> spark.ask("mllib-svd", k));
    }
    return race.against("SciPy `svds`", scipy).run();
  }
}
