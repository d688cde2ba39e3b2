package dev.sigmax.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.sigmax.Route;
import dev.sigmax.testing.Graphs;
import dev.sigmax.testing.HostCluster;
import dev.sigmax.testing.HostDriver;
import dev.sigmax.testing.Matrices;
import dev.sigmax.testing.MatrixFiles;
import java.io.IOException;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/**
 * A cluster whose hosts share neither a network stack nor their own disks. The last test loses one
 * of them.
 */
@Tag("cluster")
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class LinksIT {
  private static final int ITERATIONS = 5;
  private static HostCluster cluster;
  private static HostDriver driver;
  private static String sparse;

  @BeforeAll
  static void start() throws IOException {
    cluster = HostCluster.start().orElse(null);
    assumeTrue(cluster != null, "no network namespaces can be made");
    driver = new HostDriver(cluster);
    sparse = Graphs.random(120_000, 50_000, 10, 1);
    // The executors have come once this has ended.
    assertThat(driver.norm(sparse, Route.STREAM, 3, 3, 0)).startsWith("3 ");
  }

  @AfterAll
  static void stop() {
    if (driver != null) {
      driver.close();
    }
    if (cluster != null) {
      cluster.close();
    }
  }

  private static HostCluster.Bytes bytes(String file, Route route, int partitions, int cores) {
    return cluster.during(
        () ->
            assertThat(driver.norm(file, route, partitions, cores, ITERATIONS))
                .startsWith(Math.min(partitions, cores) + " "));
  }

  private static void assertBytesFollowTheData(String file, Route route, int partitions) {
    HostCluster.Bytes few = bytes(file, route, 3, 3);

    assertThat(few.intoDriver()).isGreaterThan(2_000_000);
    assertThat(bytes(file, route, partitions, 3).onLinks()).isLessThan(3 * few.onLinks() / 2);
    assertThat(bytes(file, route, 24, 24).intoDriver()).isLessThan(3 * few.intoDriver() / 2);
  }

  @Test
  @Order(1)
  void theBytesOfProductsFollowNeitherThePartitionsNorTheCores() {
    assertBytesFollowTheData(sparse, Route.STREAM, 24);
  }

  @Test
  @Order(2)
  void norDoThoseOfAGramMatrix() {
    assertBytesFollowTheData(
        MatrixFiles.npy(Matrices.random(800, 600, 1.0, new Random(1)), false), Route.GRAM, 200);
  }

  @Test
  @Order(3)
  void copiesThatDifferAreRefused() {
    String write = "printf '%s\\n' > a.csv; pwd";
    String file =
        cluster.run("run-in", "driver", "sh", "-c", write.formatted("3,4")).strip() + "/a.csv";
    HostCluster.WORKERS.forEach(
        host -> cluster.run("run-in", host, "sh", "-c", write.formatted("3,5")));

    assertThat(driver.norm(file, Route.GRAM, 1, 3, 100))
        .contains("the copy on host", "other bytes");

    HostCluster.WORKERS.forEach(
        host -> cluster.run("run-in", host, "sh", "-c", write.formatted("3,4")));
    assertThat(driver.norm(file, Route.GRAM, 1, 3, 100)).startsWith("1 1 5.0 in");
  }

  @Test
  @Order(4)
  void aLinkThatIsCutChangesNoBit() {
    String whole = driver.norm(sparse, Route.STREAM, 24, 6, ITERATIONS);
    AtomicBoolean cut = new AtomicBoolean();

    String result =
        driver.norm(
            sparse,
            Route.STREAM,
            24,
            6,
            ITERATIONS,
            () -> {
              cluster.run("link", "w2", "down");
              cut.set(true);
            });

    assertThat(cut).isTrue();
    assertThat(result).startsWith("6 ").isEqualTo(whole);
  }
}
