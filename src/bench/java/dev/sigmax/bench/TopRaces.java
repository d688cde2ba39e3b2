package dev.sigmax.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Locale;
import java.util.function.Supplier;

/** The top ten values, and the proof from single precision, from a file in the page cache. */
final class TopRaces {
  private static final int K = 10;

  private TopRaces() {}

  /** A race's answer is the last of the values. */
  private static Lap last(JsonNode result) {
    JsonNode value = result.get("singular_values").get(K - 1);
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
            "SciPy, load and `svds(tol=1e-3)`", () -> FileRaces.python("load_and", "ten", file))
        .against(
            "the same with `tol=1e-6`", 1, () -> FileRaces.python("load_and", "ten_strict", file))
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
}
