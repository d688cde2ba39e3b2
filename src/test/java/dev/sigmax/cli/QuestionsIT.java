package dev.sigmax.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sigmax.testing.ExactDrift;
import dev.sigmax.testing.Matrices;
import dev.sigmax.testing.MatrixFiles;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * The questions that send more than products between the driver and the executors, on real
 * clusters.
 */
@Tag("cluster")
class QuestionsIT extends InCheckout {
  private final Processes processes = new Processes();

  @AfterEach
  void stopAll() {
    processes.close();
  }

  private JsonNode run(Standalone cluster, String line) throws Exception {
    Run run =
        processes.start(cluster.aim(submit((line + " --json --partitions=3").split(" ")))).finish();
    assertThat(run.code()).as(run.err()).isZero();
    return run.json(0);
  }

  private static void assertHolds(JsonNode bracket, double value) {
    assertThat(value)
        .isBetween(
            bracket.get("lower").asDouble() - 1e-14, bracket.get("upper").asDouble() + 1e-14);
  }

  @Test
  void theOlderSparkAnswersThemWithKryo() throws Exception {
    Standalone cluster =
        Standalone.shared(Standalone.fetched("spark-3.5"), System.getProperty("java.home"));
    String kryo = "--conf=spark.serializer=org.apache.spark.serializer.KryoSerializer ";
    // The two loops follow one another, so the matrix is collected and split.
    String edges = MatrixFiles.text("edges.csv", "src,dst\n1,1\n1,2\n2,2\n2,3\n");
    double[][] a = Matrices.withSingularValues(60, 3, new double[] {1, 1e-4, 1e-8}, new Random(1));
    double[][] b = Matrices.random(60, 3, 1.0, new Random(2));

    assertHolds(run(cluster, kryo + "radius --format=triplets --route=stream " + edges), 1);
    assertThat(
            run(
                    cluster,
                    kryo
                        + "eig --format=triplets --undirected --normalize=degree --route=stream "
                        + edges)
                .get("components")
                .asInt())
        .isOne();
    assertThat(
            run(cluster, kryo + "svd --all --route=gram " + MatrixFiles.csv(a))
                .at("/condition/upper")
                .asDouble())
        .isCloseTo(1e8, withinPercentage(0.1));
    assertHolds(
        run(cluster, kryo + "compare --reference " + MatrixFiles.csv(a) + " " + MatrixFiles.csv(b))
            .get("stretch"),
        new ExactDrift(a, b).lapackStretch());
    assertThat(
            run(
                    cluster,
                    kryo
                        + "compare --span=2 --report=page.html --reference "
                        + MatrixFiles.csv(b)
                        + " "
                        + MatrixFiles.csv(a))
                .get("span")
                .asInt())
        .isEqualTo(2);
  }

  @Test
  void andTheNewerOneWithJavasSerialiser() throws Exception {
    double[][] a = Matrices.secondDifference(12);
    a[0][1] += 1e-15;
    assertHolds(
        run(Standalone.shared(), "eig -k1 --route=stream " + MatrixFiles.csv(a))
            .at("/eigenvalues/0"),
        2 + 2 * Math.cos(Math.PI / 13));
  }
}
