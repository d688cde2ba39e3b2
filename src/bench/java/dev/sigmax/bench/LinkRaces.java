package dev.sigmax.bench;

import dev.sigmax.Route;
import dev.sigmax.testing.HostCluster;
import dev.sigmax.testing.HostDriver;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/**
 * Three one-core executors on hosts of their own: the bytes of a pass, and its time on slow links.
 */
final class LinkRaces {
  private static final String RATE = "100mbit";
  private static final int FEW = 2;
  private static final int MORE = 6;

  private LinkRaces() {}

  static boolean run() throws IOException {
    try (HostCluster cluster =
        HostCluster.start()
            .orElseThrow(() -> new IOException("SIGMAX_TEST_HOSTS makes no hosts."))) {
      return bytes(cluster) & slowLinks(cluster);
    }
  }

  private static boolean bytes(HostCluster cluster) throws IOException {
    String sparse = BenchData.matrixMarket(400_000, 200_000, 10);
    String dense = BenchData.dense(12_000, 1_500, "npy");
    try (HostDriver driver = new HostDriver(cluster)) {
      driver.norm(sparse, Route.STREAM, 3, 3, 0);
      BiFunction<Integer, Integer, HostCluster.Bytes> product =
          (partitions, cores) -> {
            HostCluster.Bytes few =
                cluster.during(() -> driver.norm(sparse, Route.STREAM, partitions, cores, FEW));
            HostCluster.Bytes more =
                cluster.during(() -> driver.norm(sparse, Route.STREAM, partitions, cores, MORE));
            return new HostCluster.Bytes(
                (more.intoDriver() - few.intoDriver()) / (MORE - FEW),
                (more.onLinks() - few.onLinks()) / (MORE - FEW));
          };
      return show("a pass of `stream`, sparse 400,000×200,000", product)
          & show(
              "the Gram matrix of 12,000×1,500",
              (partitions, cores) ->
                  cluster.during(() -> driver.norm(dense, Route.GRAM, partitions, cores, 0)));
    }
  }

  private static boolean show(
      String work, BiFunction<Integer, Integer, HostCluster.Bytes> measure) {
    List<HostCluster.Bytes> all = new ArrayList<>();
    for (int[] setting : new int[][] {{3, 3}, {24, 3}, {200, 3}, {24, 24}}) {
      HostCluster.Bytes bytes = measure.apply(setting[0], setting[1]);
      all.add(bytes);
      System.out.printf(
          Locale.ROOT,
          "%s, %d partitions, %d cores planned: %.1f MB into the driver, %.1f MB on all links%n",
          work,
          setting[0],
          setting[1],
          bytes.intoDriver() / 1e6,
          bytes.onLinks() / 1e6);
    }
    return Math.max(all.get(1).onLinks(), all.get(2).onLinks()) <= 1.5 * all.get(0).onLinks()
        && all.get(3).intoDriver() <= 1.5 * all.get(0).intoDriver();
  }

  /** The entries have one sign, so that a pass of ours carries one vector, as MLlib's does. */
  private static boolean slowLinks(HostCluster cluster) {
    String file = BenchData.sparseEntries();
    try (Worker spark =
        new Worker(
            cluster.driver(
                List.of(
                    "-Xmx2g",
                    "-Dspark.executor.memory=2g",
                    "-Ddev.ludovic.netlib.blas.nativeLib=none"),
                "-XX:+UseParallelGC",
                SparkTasks.class))) {
      Stream.concat(Stream.of("driver"), HostCluster.WORKERS.stream())
          .forEach(host -> cluster.run("limit", host, RATE));
      boolean met = true;
      for (int partitions : new int[] {3, 24}) {
        spark.ask("cache-entries", file, "unsigned", partitions);
        met &=
            new Race(
                    "a pass at 100 Mbit/s, 2M×100,000 cached in " + partitions + " partitions",
                    () -> spark.ask("pass"))
                .against("MLlib's product", () -> spark.ask("mllib-pass", MORE))
                .run();
      }
      return met;
    }
  }
}
