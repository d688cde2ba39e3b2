package dev.sigmax.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sigmax.testing.Archives;
import dev.sigmax.testing.Containers;
import dev.sigmax.testing.Frames;
import dev.sigmax.testing.Graphs;
import dev.sigmax.testing.LapackSvd;
import dev.sigmax.testing.Matrices;
import dev.sigmax.testing.MatrixFiles;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The same jar on standalone clusters of real processes, in both deploy modes, and with faults. */
@Tag("cluster")
class ClusterIT extends InCheckout {
  private static final String JAVA = System.getProperty("java.home");

  private final Processes processes = new Processes();

  @AfterEach
  void stopAll() {
    processes.close();
  }

  private Run run(ProcessBuilder builder) throws Exception {
    return processes.start(builder).finish();
  }

  @ParameterizedTest
  @CsvSource({"4.3, 17", "3.5, 17", "4.3, 25"})
  void theJarRunsInBothDeployModes(String spark, int java) throws Exception {
    String javaHome = java == 17 ? JAVA : System.getenv("JAVA_25_HOME");
    assumeTrue(javaHome != null, "JAVA_25_HOME is not set");
    Standalone cluster =
        Standalone.shared(
            spark.equals("3.5") ? Standalone.fetched("spark-3.5") : Standalone.EMBEDDED, javaHome);
    double[][] a = Matrices.random(300, 40, 0.5, new Random(1));
    List<String> files =
        List.of(
            MatrixFiles.write(
                work.resolve("a.bz2"), Archives.bzip2(MatrixFiles.bytes(MatrixFiles.csv(a)))),
            Archives.compressedSparse(a, false, true),
            Frames.write(Frames.of(a, Frames.Style.VECTOR), "parquet"),
            Frames.write(Frames.of(a, Frames.Style.ARRAY), "orc"));
    ProcessBuilder client =
        submit(
            "--conf=spark.driver.maxResultSize=60k",
            "norm",
            "--json",
            "--each",
            "--route=gram",
            "--partitions=5",
            "--checkpoint=saved");
    client.command().addAll(files);
    Run inClient = run(cluster.aim(client));
    Run inCluster =
        run(
            cluster.aim(
                submit(
                    "--deploy-mode=cluster",
                    "--conf=spark.driver.extraJavaOptions=" + LATE_OPTIMISING,
                    "norm",
                    "--json",
                    "--each",
                    "--route=stream",
                    "--partitions=2",
                    "--output=result.json",
                    files.get(1),
                    "none.csv")));

    assertThat(inClient.code()).as(inClient.err()).isZero();
    assertThat(inCluster.code()).as(inCluster.err()).isEqualTo(3);
    assertThat(inCluster.messages())
        .singleElement()
        .asString()
        .startsWith("sigmax: none.csv: no such file");
    assertThat(work.resolve("result.json")).hasContent(inCluster.out());
    assertThat(work.toFile().list()).noneMatch(name -> name.startsWith(".sigmax"));
    for (JsonNode result :
        List.of(
            inClient.json(0),
            inClient.json(1),
            inClient.json(2),
            inClient.json(3),
            inCluster.json(0))) {
      assertThat(Matrices.lapackNorm(a))
          .isBetween(result.get("lower").asDouble(), result.get("upper").asDouble());
      assertThat(result.get("kernel").asText()).isEqualTo("vector");
    }
  }

  @Test
  void theOlderSparkFindsTheTopValuesAndWritesTheirScores() throws Exception {
    double[][] a = Matrices.random(300, 60, 0.5, new Random(1));
    Standalone cluster = Standalone.shared(Standalone.fetched("spark-3.5"), JAVA);
    Run run =
        run(
            cluster.aim(
                submit(
                    "--conf=spark.serializer=org.apache.spark.serializer.KryoSerializer",
                    "svd",
                    "-k3",
                    "--json",
                    "--center",
                    "--route=stream",
                    "--partitions=3",
                    "--scores-out=scores",
                    MatrixFiles.csv(a))));
    assertThat(run.code()).as(run.err()).isZero();
    double third = new LapackSvd(LapackSvd.centred(a, false)).values[2];
    JsonNode value = run.json(0).at("/singular_values/2");
    assertThat(third).isBetween(value.get("lower").asDouble(), value.get("upper").asDouble());
    Row sums =
        Frames.session()
            .read()
            .parquet(work.resolve("scores").toString())
            .selectExpr("sum(row)", "sqrt(sum(scores[2] * scores[2]))")
            .first();
    assertThat(sums.getLong(0)).isEqualTo(300 * 301 / 2);
    assertThat(sums.getDouble(1)).isCloseTo(value.get("value").asDouble(), within(1e-9));
  }

  @Test
  void theOlderSparkReadsTheSameFootersAndNamesWhatItLacks() throws Exception {
    Path frames = Path.of("src/test/resources/frames").toAbsolutePath();
    byte[] row = MatrixFiles.gzip("3,0\n".getBytes(StandardCharsets.UTF_8));
    MatrixFiles.write(work.resolve("padded.gz"), Archives.joined(row, row, new byte[99]));
    Path spark = Standalone.fetched("spark-3.5");
    MatrixFiles.write(spark.resolve("RELEASE"), "");
    ProcessBuilder older =
        submit(
            "norm",
            "--json",
            "--each",
            frames + "/arrow-durations.parquet",
            frames + "/float16.parquet",
            frames + "/brotli.parquet",
            "padded*",
            frames + "/../delta/deleted",
            frames + "/../containers/lz4.feather");
    double[][] a = {{1, 0, 2}, {0, 0, 3}, {4, 5, 0}, {0, 6, 0}};
    byte[] csv = MatrixFiles.bytes(MatrixFiles.csv(a));
    List<String> alike =
        new ArrayList<>(
            List.of(
                Containers.arrow(a, false, 3),
                Containers.safetensors(a),
                Containers.fvecs(a),
                Containers.zip(Map.of("a.csv", csv)),
                Containers.tar(Map.of("a.csv", csv)),
                MatrixFiles.text("a.json", Arrays.deepToString(a))));
    Stream.of("chunked.h5", "csr.h5ad", "v5.mat", "v73.mat")
        .forEach(name -> alike.add(frames + "/../containers/" + name));
    Containers.CODECS.forEach(codec -> alike.add(Containers.compressed("a.csv", codec, csv)));
    older.command().addAll(alike);
    older
        .environment()
        .putAll(Map.of("SPARK_HOME", spark.toString(), "SPARK_SCALA_VERSION", "2.12"));

    // Our classes are verified here, against the older Spark.
    older.environment().put("SPARK_SUBMIT_OPTS", QUICK_START);
    Run run = run(older);

    assertThat(run.json(0).path("cols").asInt()).as(run.err()).isEqualTo(2);
    assertThat(run.json(1).get("message").asText()).contains("FLOAT16");
    assertThat(run.json(2).get("message").asText()).contains("with Brotli");
    assertThat(run.json(3).get("rows").asInt()).isEqualTo(2);
    assertThat(run.json(4).path("rows").asInt()).as(run.err()).isEqualTo(333);
    assertThat(run.json(5).path("rows").asInt()).as(run.err()).isEqualTo(4);
    for (int k = 0; k < alike.size(); k++) {
      assertThat(run.json(6 + k).path("norm").asDouble())
          .as(run.err())
          .isCloseTo(Matrices.lapackNorm(a), within(1e-12));
    }
  }

  @Test
  void aDriverElsewhereNeverSeemsToSucceedUnlessItDid() throws Exception {
    Standalone cluster = Standalone.shared();
    Run done =
        run(
            cluster.aim(
                submit("--conf", "spark.submit.deployMode=cluster", "norm", "my data.csv")));
    assertThat(done.code()).as(done.err()).isZero();
    assertThat(done.out()).startsWith("norm    2.41421356").contains("vector kernel");

    Processes.Started doomed =
        processes.start(cluster.aim(submit("--deploy-mode", "cluster", "norm", "my data.csv")));
    Supplier<List<ProcessHandle>> drivers =
        () ->
            cluster.workers.stream()
                .flatMap(worker -> worker.process().children())
                .filter(
                    child ->
                        child.info().commandLine().orElse("").contains("-Dspark.sigmax.status"))
                .toList();
    Processes.await("the driver", () -> !drivers.get().isEmpty());
    drivers.get().forEach(ProcessHandle::destroyForcibly);
    Run killed = doomed.finish();
    assertThat(killed.code()).isEqualTo(1);
    assertThat(killed.err()).contains("the driver left no status");
  }

  @Test
  void lostExecutorsALostWorkerAndSpeculationChangeNoBit() throws Exception {
    Standalone cluster = new Standalone(processes, Standalone.EMBEDDED, JAVA);
    List<String> norm =
        List.of(
            "norm",
            "--json",
            "--verbose",
            "--route=stream",
            "--center",
            "--tol=0.01",
            "--partitions=4",
            Graphs.random(20_000, 5_000, 10, 0));
    Function<String, ProcessBuilder> with =
        settings ->
            cluster.aim(
                submit(
                    Stream.concat(
                            Stream.of(settings.split(","))
                                .map(setting -> "--conf=spark." + setting),
                            norm.stream())
                        .toArray(String[]::new)));
    String steady =
        "scheduler.minRegisteredResourcesRatio=1,locality.wait=100ms,executor.extraJavaOptions="
            + QUICK_SERVER;
    Run undisturbed = run(with.apply(steady));

    Processes.Started slowed =
        processes.start(
            with.apply(
                steady + ",speculation=true,speculation.quantile=0.1,speculation.multiplier=1"));
    slowed.awaitLog("Sigmax pass 8:");
    Processes.signal("STOP", cluster.executorOf(0));
    slowed.awaitLog("as speculatable");
    Thread.sleep(2000);
    Processes.signal("CONT", cluster.executorOf(0));
    Run speculative = slowed.finish();

    Processes.Started stricken = processes.start(with.apply(steady));
    stricken.awaitLog("Sigmax pass 6:");
    freezeInAPass(cluster.executorOf(0)).destroyForcibly();
    stricken.awaitLog("Lost executor");
    stricken.awaitLog("Sigmax pass 14:");
    freezeInAPass(cluster.executorOf(1));
    Processes.kill(cluster.workers.get(1).process());
    Run disturbed = stricken.finish();

    assertThat(undisturbed.code()).isZero();
    assertThat(speculative.err().contains("Killing attempt"))
        .as("a copy ran beside its original")
        .isTrue();
    assertThat(Pattern.compile("Starting task [0-3]\\.1 ").matcher(disturbed.err()).find())
        .as("a task ran again")
        .isTrue();
    for (String field : List.of("norm", "lower", "upper", "frobenius", "rows", "iterations")) {
      assertThat(List.of(speculative.json(0).get(field), disturbed.json(0).get(field)))
          .containsOnly(undisturbed.json(0).get(field));
    }
  }

  /** The pass soon waits for one of its tasks. */
  private static ProcessHandle freezeInAPass(ProcessHandle executor) throws Exception {
    Processes.signal("STOP", executor);
    Thread.sleep(1500);
    return executor;
  }
}
