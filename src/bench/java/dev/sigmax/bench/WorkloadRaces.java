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

  /** SciPy squares its tolerance, so 1e-3 matches ours. The targets are for that and for 1e-6. */
  private static boolean race(
      String title, String name, double matching, double strict, String route) {
    String file = file(name);
    return new Race(title, () -> Lap.of(Submit.json("norm", "--route", route, file)))
        .against(
            "SciPy, load and `svds(tol=1e-3)`",
            matching,
            () -> FileRaces.python("load_and", "svds", file))
        .against(
            "the same with `tol=1e-6`", strict, () -> FileRaces.python("load_and", "strict", file))
        .against("RSpectra, load and `svds(tol=1e-6)`", () -> Worker.once(Worker::r, file))
        .run();
  }

  static boolean graph() {
    return race("a graph, 1M×1M with 20M edges, CSR `.npz`", "graph.npz", 1.5, 1.5, "auto")
        & race("the same as a pattern `.mtx`", "graph.mtx", 1, 1, "auto");
  }

  static boolean signed() {
    return race("1M×50k, 25 entries a row on (−1, 1), CSR `.npz`", "signed.npz", 0, 1.5, "auto");
  }

  static boolean embeddings() {
    return race("float32 embeddings, 200,000×1,536, on `stream`", "embeddings.npy", 0, 2, "stream");
  }
}
