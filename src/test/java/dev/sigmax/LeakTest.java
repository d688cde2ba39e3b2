package dev.sigmax;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sigmax.testing.Graphs;
import dev.sigmax.testing.LocalSpark;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.storage.BlockId;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Hundreds of iterations, each with a shuffle for its merge, leave no more behind than a few do.
 */
@Tag("cluster")
class LeakTest {
  private static long countBlocks(Predicate<BlockId> kind) {
    return SparkEnv.get().blockManager().getMatchingBlockIds(kind::test).size();
  }

  @Test
  void noBroadcastShuffleFileOrLineagePilesUp() {
    // Both signs and close top values keep the run going to its limit.
    int n = 20_000;
    String file =
        Graphs.write(
            n,
            n,
            2L * n,
            sink ->
                IntStream.range(0, 2 * n)
                    .forEach(
                        k ->
                            sink.add(k / 2, (k / 2 + k % 2) % n, k % 2 == 0 ? 1 : -1 - k / 2 % 2)));
    JavaSparkContext spark = LocalSpark.get();
    Map<Integer, List<Long>> seen = new TreeMap<>();
    spark.sc().conf().set("spark.driver.maxResultSize", "400k");
    try {
      SpectralNorm.ofFiles(spark, file)
          .route(Route.STREAM)
          .partitions(2)
          .tolerance(1e-11)
          .maxIterations(300)
          .onIteration(step -> seen.computeIfAbsent(step.number() / 100, hundred -> stats(spark)))
          .estimate();
    } finally {
      spark.sc().conf().remove("spark.driver.maxResultSize");
    }

    assertThat(seen).hasSize(4);
    for (int kind = 0; kind < 3; kind++) {
      assertThat(seen.get(3).get(kind))
          .as("%s", seen)
          .isLessThanOrEqualTo(seen.get(1).get(kind) + 8);
    }
    assertThat(spark.getPersistentRDDs()).isEmpty();
  }

  /**
   * Shuffle files, without help from the collector; then broadcasts; then the latest job's stages.
   */
  private static List<Long> stats(JavaSparkContext spark) {
    pause();
    long shuffles = countBlocks(BlockId::isShuffle);
    // Spark's own broadcast of each stage's code goes only when its handle is collected.
    System.gc();
    pause();
    int latest = Arrays.stream(spark.statusTracker().getJobIdsForGroup(null)).max().orElseThrow();
    return List.of(
        shuffles,
        countBlocks(BlockId::isBroadcast),
        (long) spark.statusTracker().getJobInfo(latest).stageIds().length);
  }

  private static void pause() {
    LockSupport.parkNanos(Duration.ofMillis(700).toNanos());
  }
}
