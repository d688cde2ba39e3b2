package dev.sigmax.bench;

import java.util.List;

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
          .run();
    }
  }

  /** The fastest peer. */
  static boolean denseAgainstNumpy() {
    String file = BenchData.dense(100_000, 1_000, "npy");
    try (Worker spark = Worker.spark(Worker.cores());
        Worker python = Worker.python(Worker.cores())) {
      spark.ask("cache-npy", file, 100_000, 1_000);
      spark.ask("norm");
      spark.ask("norm");
      return new Race("dense 100,000×1,000, to a proved norm", () -> spark.ask("norm"))
          .against("NumPy `A.T @ A`, `eigvalsh`", 1, () -> python.ask("gram", file))
          .rounds(5)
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
          new Race("sparse 2M×100k, 50M entries, a pass for four vectors", () -> spark.ask("pass"))
              .against("MLlib's for one", 1 / 0.7, () -> spark.ask("mllib-pass"))
              .run();
      met &=
          new Race("the same, to the answer", () -> spark.ask("norm"))
              .against("SciPy `svds`", 1.2, () -> python.ask("sparse_svds", file, "signed"))
              .against(
                  "the same with `tol=1e-6`", () -> python.ask("sparse_strict", file, "signed"))
              .run();
      spark.ask("cache-entries", file, "positive");
      new Race("the same without signs, where one value stands out", () -> spark.ask("norm"))
          .against("MLlib `computeSVD(1)`", () -> spark.ask("mllib-svd", 1))
          .against("SciPy `svds`", () -> python.ask("sparse_svds", file, "positive"))
          .run();
      return met;
    }
  }

  /** k sets the size of ARPACK's basis. 5 and 10 fail like 1, only much later. */
  static boolean sparseAgainstMllib() {
    try (Worker spark = Worker.spark(Worker.cores())) {
      spark.ask("cache-entries", BenchData.sparseEntries(), "signed");
      return new Race("sparse 2M×100k, to the answer", () -> spark.ask("norm"))
          .against("MLlib `computeSVD(1)`", 4, () -> spark.ask("mllib-svd", 1))
          .against("MLlib `computeSVD(20)`", 4, () -> spark.ask("mllib-svd", 20))
          .run();
    }
  }
}
