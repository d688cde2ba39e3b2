package dev.sigmax.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sigmax.testing.Matrices;
import dev.sigmax.testing.MatrixFiles;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Inputs, outputs, checkpoints and jobs on MinIO, which each test starts on loopback. */
@Tag("cluster")
class S3IT extends InCheckout {
  private static final String USER = "made-up-user";
  private static final String PASSWORD = "made-up-password";

  private final Processes processes = new Processes();
  private final List<String> settings = new ArrayList<>();

  @BeforeEach
  void startMinio() throws Exception {
    int port = Processes.freePort();
    Files.createDirectories(work.resolve("store/bucket"));
    ProcessBuilder minio =
        new ProcessBuilder(
            Programs.of("minio").toString(),
            "server",
            "--address",
            "127.0.0.1:" + port,
            "--certs-dir",
            work + "/certs",
            work + "/store");
    minio
        .environment()
        .putAll(
            Map.of(
                "MINIO_UPDATE",
                "off",
                "MINIO_BROWSER",
                "off",
                "MINIO_ROOT_USER",
                USER,
                "MINIO_ROOT_PASSWORD",
                PASSWORD));
    processes.start(minio).awaitLog("API:");
    Stream.of(
            "endpoint=http://127.0.0.1:" + port,
            "endpoint.region=us-east-1",
            "path.style.access=true",
            "aws.credentials.provider=org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider",
            "access.key=" + USER,
            "secret.key=" + PASSWORD)
        .forEach(setting -> settings.add("--conf=spark.hadoop.fs.s3a." + setting));
    // Beside Spark's own jars, since --jars would copy 700 MB for each run.
    settings.add("--driver-class-path=" + String.join(File.pathSeparator, Programs.jars("s3")));
  }

  @AfterEach
  void stopAll() {
    processes.close();
  }

  private Processes.Started start(String... words) throws IOException {
    ProcessBuilder submit = quick(submit(words));
    submit.command().addAll(1, settings);
    submit.environment().put("AWS_EC2_METADATA_DISABLED", "true");
    return processes.start(submit);
  }

  private Run run(int code, String... words) throws Exception {
    Run run = start(words).finish();
    assertThat(run.code()).as(run.err()).isEqualTo(code);
    assertThat(run.out() + run.err()).doesNotContain(PASSWORD, "\tat ");
    return run;
  }

  /** Less MinIO's marks of folders. */
  private List<String> stored(String folder) {
    return List.of(
        work.resolve("store/bucket/" + folder)
            .toFile()
            .list((in, name) -> !name.endsWith("__XLDIR__")));
  }

  @Test
  void aRunReadsResumesAndWritesThere() throws Exception {
    double[][] a = Matrices.random(200, 60, 0.5, new Random(1));
    String scores = "s3a://bucket/scores";
    run(0, "svd", "--all", "--scores-out", scores, MatrixFiles.csv(a));
    String[] norm = {
      "norm",
      "--json",
      "--route=stream",
      "--columns=scores",
      "--checkpoint=s3a://bucket/saved",
      "--output=s3a://bucket/result.json",
      scores,
      "--max-iterations=3"
    };

    run(4, norm);
    JsonNode resumed = run(0, Arrays.copyOf(norm, norm.length - 1)).json(0);

    // Scores for all the vectors are the matrix, rotated.
    assertThat(Matrices.lapackNorm(a))
        .isBetween(resumed.get("lower").asDouble(), resumed.get("upper").asDouble());
    assertThat(resumed.get("resumed").asBoolean()).isTrue();
    run(0, "minimize", "booth", "--trace=s3a://bucket/trace.csv");
    run(0, "study", "quadratic", "--out=s3a://bucket/study");
    assertThat(stored(""))
        .containsExactlyInAnyOrder("scores", "saved", "result.json", "trace.csv", "study");
    assertThat(stored("study")).containsExactlyInAnyOrder("results.csv", "report.html");
  }

  @Test
  void twoRunsOfAJobTakeTurns() throws Exception {
    Job job = new Job("");
    MatrixFiles.write(
        Path.of(job.file),
        "input: data/${date}.csv\noutput: s3a://bucket/job\nincremental: true\n");
    IntStream.rangeClosed(1, 4).forEach(day -> job.with(day, "3,4"));
    String[] days = {"run", job.file, "--json", "--from", Job.date(1), "--to", Job.date(4)};

    Processes.Started first = start(days);
    Processes.Started second = start(days);
    List<Run> both = List.of(first.finish(), second.finish());

    assertThat(both)
        .allMatch(run -> run.code() == 0)
        .anyMatch(run -> run.err().contains("waiting for another run"));
    assertThat(both.stream().flatMap(run -> run.out().lines()))
        .hasSize(8)
        .filteredOn(line -> line.contains("\"reused\":true"))
        .hasSize(4);
    assertThat(run(0, "history", "--json", "s3a://bucket/job").json(3).get("norm").asDouble())
        .isCloseTo(10, within(1e-12));
  }
}
