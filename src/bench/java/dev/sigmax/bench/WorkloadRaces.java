package dev.sigmax.bench;

import java.nio.file.Path;

/** Graphs, sparse counts and float32 embeddings, from a file in the page cache to the answer. */
final class WorkloadRaces {
  private WorkloadRaces() {}

  /** The peer's script makes the file, unless it is there. */
  static String file(String name) {
    String file = Path.of("target/bench-data", name).toAbsolutePath().toString();
    Lap made = FileRaces.python("make", file);
    Race.check(made.failure().isEmpty(), name + " can be made");
    return file;
  }

  /** SciPy squares its tolerance, so 1e-3 matches ours. */
  private static Race race(String title, String name, double target, String option) {
    String file = file(name);
    return new Race(title, () -> Lap.of(Submit.json("norm", option, file)))
        .against(
            (name.endsWith(".parquet") ? "pyarrow and SciPy" : "SciPy")
                + ", load and `svds(tol=1e-3)`",
            target,
            () -> FileRaces.python("load_and", "svds", file));
  }

  private static Race withOthers(String title, String name, double strict, String option) {
    return race(title, name, 0, option)
        .against(
            "the same with `tol=1e-6`",
            strict,
            () -> FileRaces.python("load_and", "strict", file(name)))
        .against(
            "RSpectra, load and `svds(tol=1e-6)`",
            () -> Worker.once(Worker::r, file(name), "rspectra", 1));
  }

  static boolean graph() {
    String file = file("graph.npz");
    return race("a graph, 1M×1M with 20M edges, CSR `.npz`", "graph.npz", 1.5, "--route=auto")
            .against(
                "RSpectra, load and `svds(tol=1e-6)`",
                () -> Worker.once(Worker::r, file, "rspectra", 1))
            .against("PRIMME, from R", () -> Worker.once(Worker::r, file, "primme", 1))
            .run()
        & race("the same as a pattern `.mtx`", "graph.mtx", 1.3, "--route=auto").run();
  }

  static boolean edges() {
    return race("the graph as unordered Parquet edges", "graph.parquet", 1.2, "--format=triplets")
            .run()
        & race("the same with names for ids", "named-graph.parquet", 0, "--format=triplets").run();
  }

  static boolean signed() {
    return withOthers(
            "1M×50k, 25 entries a row on (−1, 1), CSR `.npz`", "signed.npz", 1.5, "--route=auto")
        .run();
  }

  static boolean embeddings() {
    return withOthers(
            "float32 embeddings, 200,000×1,536, on `stream`", "embeddings.npy", 2, "--route=stream")
        .run();
  }
}
