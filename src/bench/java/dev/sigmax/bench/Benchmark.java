package dev.sigmax.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Runs the named parts, or the races; checks the answers, and exits with 1 if a target is missed.
 */
public final class Benchmark {
  /** Returns whether it met its targets. */
  @FunctionalInterface
  private interface Part {
    boolean run() throws IOException, InterruptedException;
  }

  private static final List<String> RACES =
      List.of(
          "kernel",
          "dense",
          "dense-numpy",
          "sparse",
          "sparse-mllib",
          "graph",
          "edges",
          "signed",
          "embeddings",
          "partitions",
          "empty-columns",
          "query",
          "scoring",
          "top-text",
          "top-400",
          "top-dense",
          "top-graph",
          "top-embeddings",
          "radius",
          "eig",
          "npy",
          "csv",
          "parquet",
          "delta",
          "vectors",
          "start",
          "routes",
          "scaling",
          "jobs",
          "drift-cost",
          "drift-year",
          "drift-faults",
          "drift-wide");

  private Benchmark() {}

  private static Map<String, Part> parts() {
    Map<String, Part> parts = new LinkedHashMap<>();
    parts.put("kernel", KernelRaces::run);
    parts.put("dense", CachedRaces::dense);
    parts.put("dense-numpy", CachedRaces::denseAgainstNumpy);
    parts.put("sparse", CachedRaces::sparse);
    parts.put("sparse-mllib", CachedRaces::sparseAgainstMllib);
    parts.put("graph", WorkloadRaces::graph);
    parts.put("signed", WorkloadRaces::signed);
    parts.put("embeddings", WorkloadRaces::embeddings);
    parts.put("edges", WorkloadRaces::edges);
    parts.put("partitions", OwnRaces::partitions);
    parts.put("empty-columns", TopRaces::emptyColumns);
    parts.put("query", TopRaces::query);
    parts.put("scoring", ScoreRaces::run);
    parts.put("top-text", TopRaces::text);
    parts.put("top-400", TopRaces::manyValues);
    parts.put("top-dense", TopRaces::components);
    parts.put("top-graph", TopRaces::graph);
    parts.put("top-embeddings", TopRaces::embeddings);
    parts.put("radius", EigenRaces::radius);
    parts.put("eig", EigenRaces::embedding);
    parts.put("npy", FileRaces::npy);
    parts.put("csv", FileRaces::csv);
    parts.put("parquet", FileRaces::parquet);
    parts.put("delta", FileRaces::delta);
    parts.put("vectors", FileRaces::vectorsAsText);
    parts.put("start", StartRaces::run);
    parts.put("routes", OwnRaces::routes);
    parts.put("scaling", OwnRaces::scaling);
    parts.put("jobs", JobRaces::incremental);
    parts.put("drift-cost", DriftRaces::run);
    parts.put("drift-year", DriftRaces::history);
    parts.put("drift-faults", DriftFaults::run);
    parts.put("drift-wide", () -> withSpark(DriftFaults::wide));
    parts.put("history", JobRaces::longHistory);
    parts.put("warm-start", () -> withSpark(JobRaces::warmStart));
    parts.put("reading", () -> withSpark(ReadScaling::run));
    parts.put("links", LinkRaces::run);
    parts.put("cost", () -> withSpark(CostModel::run));
    parts.put("memory-dense", MemoryCases::dense);
    parts.put("memory-wide", MemoryCases::wide);
    parts.put("memory-sparse", MemoryCases::sparse);
    parts.put("memory-pca", MemoryCases::components);
    return parts;
  }

  private static boolean withSpark(Predicate<JavaSparkContext> part) {
    try (JavaSparkContext spark = SparkTasks.start("local[*]")) {
      return part.test(spark);
    }
  }

  public static void main(String[] args) throws IOException, InterruptedException {
    List<String> wanted = args.length == 0 ? RACES : List.of(args);
    if (!parts().keySet().containsAll(wanted)) {
      System.err.println("The parts are " + String.join(" ", parts().keySet()) + ".");
      System.exit(2);
    }
    // Whatever the first run builds is not to be timed.
    Submit.json("norm", "examples/second-difference.csv");
    System.out.printf(
        "%s, %d cores, Java %s%n%n%s%n",
        processor(), Worker.cores(), Runtime.version(), Race.HEADING);
    boolean met = true;
    for (String part : wanted) {
      met &= parts().get(part).run();
    }
    System.exit(met ? 0 : 1);
  }

  /** A virtual machine may hide the model's name, but not its family and number. */
  private static String processor() throws IOException {
    Path info = Path.of("/proc/cpuinfo");
    String text = Files.isReadable(info) ? Files.readString(info) : "";
    return Pattern.compile("(?m)^(cpu family|model|model name)\\s*: (.*)$")
        .matcher(text)
        .results()
        .map(line -> line.group(1) + " " + line.group(2))
        .distinct()
        .collect(Collectors.joining(", ", "", text.contains("avx512") ? ", AVX-512" : ""));
  }
}
