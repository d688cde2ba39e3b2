package dev.sigmax.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sigmax.testing.Graphs;
import dev.sigmax.testing.MatrixFiles;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/**
 * Large matrices through small heaps, each in a process of its own, and the memory that it took.
 */
final class MemoryCases {
  private static final Pattern AFTER_COLLECTION = Pattern.compile("Full.*->([0-9]+)M\\(");
  private static final Pattern RESIDENT = Pattern.compile("VmHWM:\\s*([0-9]+)");

  private MemoryCases() {}

  static boolean dense() throws IOException, InterruptedException {
    String dense = BenchData.dense(200_000, 1_000, "npy");
    JsonNode gram = measure("1.6 GB dense, gram", "600m", "1g", "--route=gram", dense);
    requireOverlap(gram, measure("1.6 GB dense, stream", "600m", "1g", "--route=stream", dense));
    return true;
  }

  static boolean wide() throws IOException, InterruptedException {
    String wide = Graphs.random(200_000, 100_000, 10, 40);
    JsonNode limited =
        measure(
            "100,000 columns, 200 partitions, results of 16m",
            "1g",
            "16m",
            "--route=stream",
            "--partitions=200",
            wide);
    JsonNode unlimited =
        measure(
            "the same, with no limit on results",
            "1g",
            "0",
            "--route=stream",
            "--partitions=200",
            wide);
    Race.check(limited.get("norm").equals(unlimited.get("norm")), "the limit changes no bit");
    delete(wide);
    return true;
  }

  static boolean sparse() throws IOException, InterruptedException {
    String graph = Graphs.powerLaw(2_000_000);
    requireOverlap(
        measure("power law, 2e7 entries, Matrix Market", "1500m", "1g", graph),
        measure("the same as triplets", "1500m", "1g", "--format=triplets", "--skip=2", graph));
    delete(graph);

    String sparse = Graphs.random(10_000_000, 10_000_000, 10, 40);
    double norm = measure("1e7 x 1e7, 1e8 entries", "4g", "1g", sparse).get("norm").asDouble();
    Race.check(norm > 38 && norm < 43, "the norm is near the large entry");
    delete(sparse);
    return true;
  }

  static boolean components() throws IOException, InterruptedException {
    String sparse = Graphs.powerLaw(200_000);
    measure("ten components, 200,000 columns, power law", "2g", "1g", "svd", "--center", sparse);
    delete(sparse);
    return true;
  }

  private static void delete(String file) {
    Race.check(new File(file).delete(), file + " is deleted");
  }

  private static void requireOverlap(JsonNode one, JsonNode other) {
    Race.check(
        one.get("lower").asDouble() <= other.get("upper").asDouble()
            && other.get("lower").asDouble() <= one.get("upper").asDouble(),
        "both brackets can be right");
  }

  private static JsonNode measure(String title, String heap, String maxResult, String... words)
      throws IOException, InterruptedException {
    Path log = MatrixFiles.folder().resolve("gc.log");
    Path out = log.resolveSibling("out.json");
    ProcessBuilder command =
        new ProcessBuilder(
            "./submit.sh",
            "--driver-memory",
            heap,
            "--conf",
            "spark.driver.maxResultSize=" + maxResult,
            "--driver-java-options",
            "-Xlog:gc:file=" + log,
            words[0].equals("svd") ? "svd" : "norm",
            "--json");
    command.command().addAll(List.of(words).subList(words[0].equals("svd") ? 1 : 0, words.length));
    Process process =
        command.redirectOutput(out.toFile()).redirectError(ProcessBuilder.Redirect.DISCARD).start();
    long resident = 0;
    while (!process.waitFor(100, TimeUnit.MILLISECONDS)) {
      resident =
          Math.max(resident, largest(RESIDENT, Path.of("/proc/" + process.pid() + "/status")));
    }
    JsonNode result = new ObjectMapper().readTree(out.toFile());
    Race.check(process.exitValue() == 0, title + " converges: " + result);
    System.out.printf(
        Locale.ROOT,
        "%-50s heap %5s, most after a full collection %,5d MB, resident %,5d MB; %s, %d passes,"
            + " %.0f s%n",
        title,
        heap,
        largest(AFTER_COLLECTION, log),
        resident >> 10,
        result.get("route").asText(),
        result.get("passes").asInt(),
        result.at("/seconds/total").asDouble());
    return result;
  }

  /** 0 if there is no such file, as /proc is on Linux alone. */
  private static long largest(Pattern number, Path file) {
    try {
      return number
          .matcher(Files.readString(file))
          .results()
          .mapToLong(found -> Long.parseLong(found.group(1)))
          .max()
          .orElse(0);
    } catch (IOException e) {
      return 0;
    }
  }
}
