package dev.sigmax.bench;

import java.util.function.Supplier;

/**
 * From a file in the page cache, in new processes. Spark's start counts only where that is said.
 */
final class FileRaces {
  private FileRaces() {}

  static Lap python(Object... task) {
    return Worker.once(() -> Worker.python(Worker.cores()), task);
  }

  private static Lap mllib(Object... task) {
    return Worker.once(() -> Worker.spark(Worker.cores()), task);
  }

  private static Supplier<Lap> norm(String file) {
    return () -> Lap.of(Submit.json("norm", file));
  }

  static boolean npy() {
    String file = BenchData.dense(100_000, 1_000, "npy");
    Object[] gramian = {"mllib-npy", file, 100_000, 1_000};
    return new Race("`.npy` 100,000×1,000", norm(file))
        .against("MLlib's Gramian alone", 5, () -> mllib(gramian))
        .against("the same with OpenBLAS", () -> Worker.once(Worker::sparkWithOpenBlas, gramian))
        .against("SciPy, load and `svds`", 2.5, () -> python("load_and", "svds", file))
        .against("NumPy, load, `A.T @ A`, `eigvalsh`", () -> python("load_and", "gram", file))
        .run();
  }

  static boolean csv() {
    String file = BenchData.dense(540_000, 100, "csv");
    boolean met =
        new Race("CSV of 1 GB, 540,000×100, whole process", Submit.wholeProcess(norm(file)))
            .against(
                "`numpy.loadtxt`, `norm`",
                2.5,
                Submit.wholeProcess(() -> python("load_and", "norm", file)))
            .run();
    try (Worker spark = Worker.spark(Worker.cores())) {
      String small = BenchData.dense(54_000, 100, "csv");
      spark.ask("read", small);
      spark.ask("spark-csv", small, 100);
      return met
          & new Race("reading it, warm", () -> spark.ask("read", file))
              .against("Spark's CSV reader", 3, () -> spark.ask("spark-csv", file, 100))
              .run();
    }
  }

  static boolean parquet() {
    String file = BenchData.embeddings(1_000_000, 384);
    Object[] gramian = {"mllib-parquet", file, 1_000_000, 384};
    return new Race("Parquet, 1M×384 floats", norm(file))
        .against("MLlib's Gramian alone", 5, () -> mllib(gramian))
        .against("the same with OpenBLAS", () -> Worker.once(Worker::sparkWithOpenBlas, gramian))
        .run();
  }

  static boolean delta() {
    String file = BenchData.embeddings(1_000_000, 384);
    String table = BenchData.deltaTable(file);
    return new Race(
            "the same files as a Delta table, whole process", Submit.wholeProcess(norm(table)))
        .against("ours, from Parquet", 0.8, Submit.wholeProcess(norm(file)))
        .against(
            "ours, through `--table`",
            Submit.wholeProcess(
                () -> Lap.of(Submit.json("norm", "--table", "parquet.`" + file + "`"))))
        .rounds(5)
        .run();
  }

  static boolean vectorsAsText() {
    String json = VectorTexts.write("jsonl", 130_000);
    boolean met =
        new Race("word vectors of 1 GB, 130,000×768", norm(VectorTexts.write("vec", 130_000)))
            .against(
                "ours, from the same numbers as CSV",
                1 / 1.3,
                norm(VectorTexts.write("csv", 130_000)))
            .run();
    try (Worker spark = Worker.spark(Worker.cores())) {
      String small = VectorTexts.write("jsonl", 6_500);
      spark.ask("read", small);
      spark.ask("spark-json", small);
      return met
          & new Race("reading them as JSON Lines, warm", () -> spark.ask("read", json))
              .against(
                  "Spark's JSON reader, given the schema", 2, () -> spark.ask("spark-json", json))
              .run();
    }
  }
}
