package dev.sigmax.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Supplier;

/** The top ten values, and the proof from single precision, from a file in the page cache. */
final class TopRaces {
  private static final int K = 10;

  private TopRaces() {}

  /** A race's answer is the last of the values. */
  static Lap last(JsonNode result) {
    JsonNode values = result.get(result.has("eigenvalues") ? "eigenvalues" : "singular_values");
    JsonNode value = values.get(values.size() - 1);
    return new Lap(
        result.at("/seconds/total").asDouble(),
        value.get("lower").asDouble(),
        value.get("upper").asDouble(),
        "");
  }

  /** It states no error, so its answer is not held to ours. Its true error is printed. */
  private static Lap randomized(String method, String file, double truth) {
    Lap lap = FileRaces.python("load_and", method, file);
    System.out.printf(
        Locale.ROOT,
        "The randomized tenth value is off by %.2g, relative.%n",
        Math.abs(lap.lower() / truth - 1));
    return lap.failure().isEmpty() ? Lap.of(lap.seconds()) : lap;
  }

  static boolean components() {
    String file = BenchData.dense(100_000, 1_000, "npy");
    JsonNode first = Submit.json("svd", "--center", file);
    Supplier<Lap> mllib =
        () -> {
          Lap share =
              Worker.once(() -> Worker.spark(Worker.cores()), "mllib-pca", file, 100_000, 1_000, K);
          return Lap.near(
              share.seconds(),
              Math.sqrt(share.lower()) * first.get("frobenius").asDouble(),
              Lap.ITERATIVE);
        };
    return new Race(
            "ten components of `.npy` 100,000×1,000",
            () -> last(Submit.json("svd", "--center", file)))
        .against("MLlib `computePrincipalComponents`", 10, mllib)
        .against(
            "scikit-learn's randomized PCA",
            () -> randomized("randomized_pca", file, last(first).lower()))
        .run();
  }

  static boolean graph() {
    String file = WorkloadRaces.file("graph.npz");
    double truth = last(Submit.json("svd", file)).lower();
    return new Race("ten values of the graph", () -> last(Submit.json("svd", file)))
        .against(
            "SciPy, load and `svds(tol=1e-3)`", () -> FileRaces.python("top", "arpack", K, file))
        .against("scikit-learn's `randomized_svd`", () -> randomized("randomized", file, truth))
        .run();
  }

  static boolean embeddings() {
    String file = WorkloadRaces.file("embeddings.npy");
    Supplier<Lap> norm = () -> Lap.of(Submit.json("norm", file));
    return new Race("a proved norm of the embeddings", norm)
            .against(
                "NumPy, load, `A.T @ A` in double, `eigvalsh`",
                1.5,
                () -> FileRaces.python("load_and", "gram", file))
            .run()
        & new Race("ten values of them", () -> Lap.of(Submit.json("svd", file)))
            .against("the norm alone", 1 / 1.3, norm)
            .run();
  }

  /**
   * PRIMME is no peer here: its tolerance is relative to the largest value, and so misses ours for
   * the last.
   */
  static boolean text() {
    String file = WorkloadRaces.file("tfidf.npz");
    JsonNode first = Submit.json("svd", "-k", "100", file);
    System.out.printf(
        "A hundred values take %d passes; the target is at most 45.%n",
        first.get("passes").asInt());
    return first.get("passes").asInt() <= 45
        & new Race(
                "100 values of TF-IDF, 300,000×100,000",
                () -> last(Submit.json("svd", "-k", "100", file)))
            .against("SciPy's ARPACK", 1.8, () -> FileRaces.python("top", "arpack", 100, file))
            .against("SciPy's PROPACK", 1.8, () -> FileRaces.python("top", "propack", 100, file))
            .run();
  }

  static boolean manyValues() {
    String file = WorkloadRaces.file("tfidf.npz");
    return new Race("400 values of the TF-IDF", () -> last(Submit.json("svd", "-k", "400", file)))
        .against("SciPy's PROPACK", () -> FileRaces.python("top", "propack", 400, file))
        .rounds(1)
        .run();
  }

  static boolean emptyColumns() {
    Function<String, Supplier<Lap>> on =
        name -> {
          String file = WorkloadRaces.file(name);
          return () -> last(Submit.json("--driver-memory=2g", "svd", "-k", "50", "--center", file));
        };
    return new Race("50 components of 2²⁴ columns, 50,000 in use, in 2 GB", on.apply("hashed.npz"))
        .against("those columns alone", 1 / 1.5, on.apply("words.npz"))
        .run();
  }

  static boolean query() {
    String file = WorkloadRaces.file("vectors.parquet");
    String query = "SELECT * FROM parquet.`" + file + "`";
    JsonNode first = Submit.json("svd", "-k", "50", "--center", "--sql", query);
    Race.check(first.get("passes").asInt() == 1, "the query is read once");
    Supplier<Lap> pipeline =
        () -> {
          Lap share = Worker.once(() -> Worker.spark(Worker.cores()), "ml-pca", file, 50);
          return Lap.near(
              share.seconds(),
              Math.sqrt(share.lower()) * first.get("frobenius").asDouble(),
              Lap.ITERATIVE);
        };
    return new Race(
            "50 components of 500,000×384 floats, by `--sql`",
            () -> last(Submit.json("svd", "-k", "50", "--center", "--sql", query)))
        .against(
            "the same from its file",
            1 / 1.25,
            () -> last(Submit.json("svd", "-k", "50", "--center", file)))
        .against("`spark.ml`'s PCA, which `pyspark.ml` calls", pipeline)
        .run();
  }
}
