package dev.sigmax.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sigmax.testing.FailingFirstAttempts;
import dev.sigmax.testing.Frames;
import dev.sigmax.testing.Matrices;
import dev.sigmax.testing.MatrixFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a task found reaches the driver, even if only a failed attempt read the data. */
@Tag("cluster")
class RetriesIT extends InCheckout {
  private Run norm(String serializer, String words) throws Exception {
    ProcessBuilder builder =
        submit(
            "--master=local[2,4]",
            "--driver-class-path=" + Path.of("target/test-classes").toAbsolutePath(),
            "--conf=spark.plugins=" + FailingFirstAttempts.class.getName(),
            "--conf=spark.serializer=org.apache.spark.serializer." + serializer,
            "norm",
            "--json",
            "--each",
            "--route=stream",
            "--partitions=2");
    builder.command().addAll(List.of(words.split(" ")));
    return Run.of(quick(builder));
  }

  @ParameterizedTest
  @ValueSource(strings = {"JavaSerializer", "KryoSerializer"})
  void rowsFaultsAndDroppedRowsAreAllCounted(String serializer) throws Exception {
    MatrixFiles.write(work.resolve("gaps.csv"), "3,4\n6,NA\n".repeat(50));
    MatrixFiles.write(work.resolve("bad.csv"), "3,4\n".repeat(99) + "3,x\n");

    Run run = norm(serializer, "--missing=drop-row gaps.csv bad.csv");

    assertThat(run.json(0).path("rows").asInt()).as(run.out()).isEqualTo(50);
    assertThat(run.json(0).get("norm").asDouble()).isCloseTo(5 * Math.sqrt(50), within(1e-5));
    assertThat(run.json(0).get("notices").toString()).contains("50 rows with missing cells");
    assertThat(run.json(1).get("message").asText()).startsWith("bad.csv, line 100, column 2");
  }

  @Test
  void failedAttemptsChangeNoBitOfTheTopValuesAndLoseNoScore() throws Exception {
    String file = MatrixFiles.csv(Matrices.random(100, 50, 1.0, new Random(1)));
    String words = "svd -k2 --json --route=stream --partitions=2 " + file;
    ProcessBuilder failing =
        submit(
            "--master=local[2,4]",
            "--driver-class-path=" + Path.of("target/test-classes").toAbsolutePath(),
            "--conf=spark.plugins=" + FailingFirstAttempts.class.getName());
    failing.command().addAll(List.of((words + " --scores-out=scores").split(" ")));
    Run retried = Run.of(quick(failing));
    assertThat(retried.json(0).get("singular_values"))
        .hasSize(2)
        .isEqualTo(Run.of(quick(submit(words.split(" ")))).json(0).get("singular_values"));
    assertThat(Frames.session().read().parquet(work.resolve("scores").toString()).count())
        .isEqualTo(100);
  }

  @Test
  void soAreTheRowsAndTheConflictsBehindAShuffle() throws Exception {
    String ring =
        IntStream.range(0, 100)
            .mapToObj(node -> node + " " + (node + 1) % 100 + " 1\n")
            .collect(Collectors.joining());
    MatrixFiles.write(work.resolve("ring.txt"), ring);
    MatrixFiles.write(work.resolve("conflict.txt"), ring + "91 90 2\n");

    Run run =
        norm("JavaSerializer", "--format=triplets --undirected --tol=0.5 ring.txt conflict.txt");

    assertThat(run.json(0).get("rows").asInt()).isEqualTo(100);
    assertThat(run.json(1).path("message").asText()).contains("between 90 and 91");
  }
}
