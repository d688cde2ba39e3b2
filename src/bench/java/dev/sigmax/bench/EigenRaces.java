package dev.sigmax.bench;

/** The radius and the eigenvalues of the graph, from a file in the page cache. */
final class EigenRaces {
  private EigenRaces() {}

  static boolean radius() {
    return radius("the radius of the graph, CSR `.npz`", "graph.npz", "--route=auto")
        & radius("the same as unordered Parquet edges", "graph.parquet", "--format=triplets");
  }

  private static boolean radius(String title, String name, String option) {
    String file = WorkloadRaces.file(name);
    return new Race(title, () -> Lap.of(Submit.json("radius", option, file)))
        .against("SciPy, load and `eigs(tol=1e-6)`", 1, () -> FileRaces.python("radius", file))
        .run();
  }

  static boolean embedding() {
    String file = WorkloadRaces.file("graph.parquet");
    return new Race(
            "ten eigenvalues of its normalised, undirected form, from those edges",
            () ->
                TopRaces.last(
                    Submit.json(
                        "eig", "--format=triplets", "--undirected", "--normalize=degree", file)))
        .against("SciPy, load and `eigsh(tol=1e-6)`", 1, () -> FileRaces.python("embedding", file))
        .run();
  }
}
