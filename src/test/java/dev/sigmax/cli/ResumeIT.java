package dev.sigmax.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sigmax.store.Locations;
import dev.sigmax.testing.Graphs;
import dev.sigmax.testing.MatrixFiles;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileSystem;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Drivers that are killed, and HDFS. */
@Tag("cluster")
class ResumeIT extends InCheckout {
  private static final Pattern PASS =
      Pattern.compile("Job [0-9]+ finished: Sigmax pass [0-9]+: multiply");

  private final Processes processes = new Processes();

  @AfterEach
  void stopAll() {
    processes.close();
  }

  private List<String> saved() {
    return Stream.ofNullable(work.resolve("saved").toFile().listFiles())
        .flatMap(Stream::of)
        .flatMap(run -> Stream.of(run.listFiles(File::isDirectory)))
        .map(File::list)
        .flatMap(Stream::of)
        .toList();
  }

  @Test
  void aDriverThatIsKilledAtAnyMomentLosesAtMostOneProduct() throws Exception {
    String file = Graphs.random(101_000, 200_000, 2, 0);
    Run undisturbed = Run.of(quick(submit("norm", "--json", "--route=stream", file)));
    ProcessBuilder resuming =
        submit(
            "norm",
            "--json",
            "--verbose",
            "--route=stream",
            "--checkpoint=saved",
            "--checkpoint-interval=0",
            file);
    quick(resuming);
    Random random = new Random(1);
    int kills = 4;
    long products = 0;
    for (int kill = 0; kill < kills; kill++) {
      Processes.Started driver = processes.start(resuming);
      driver.awaitLog(kill == 0 ? "Sigmax pass 1:" : "Sigmax pass 3:");
      Thread.sleep(random.nextInt(400));
      if (kill % 2 == 1) {
        stopWhileItWrites(driver.process());
      }
      Processes.kill(driver.process());
      products += PASS.matcher(driver.log()).results().count();
    }
    Run resumed = processes.start(resuming).finish();
    products += PASS.matcher(resumed.err()).results().count();

    int needed = undisturbed.json(0).get("passes").asInt() - 1;
    assertThat(products).isBetween((long) needed - kills, (long) needed + kills);
    assertThat(resumed.json(0).get("resumed").asBoolean()).isTrue();
    assertThat(saved()).allMatch(name -> name.matches("solver|vectors-.*"));
    for (String field : List.of("norm", "lower", "upper", "iterations")) {
      assertThat(resumed.json(0).get(field)).isEqualTo(undisturbed.json(0).get(field));
    }
  }

  private void stopWhileItWrites(Process driver) throws Exception {
    while (true) {
      assertThat(driver.isAlive()).as("the driver was caught writing").isTrue();
      if (saved().stream().anyMatch(name -> name.endsWith(".tmp"))) {
        Processes.signal("STOP", driver.toHandle());
        if (saved().stream().anyMatch(name -> name.endsWith(".tmp"))) {
          return;
        }
        Processes.signal("CONT", driver.toHandle());
      }
    }
  }

  @Test
  void inputOutputAndCheckpointsMayBeOnHdfs() throws Exception {
    int port = Processes.freePort();
    String hdfs = "hdfs://127.0.0.1:" + port;
    ProcessBuilder server =
        new ProcessBuilder(
            System.getProperty("java.home") + "/bin/java",
            "--add-opens=java.base/java.lang=ALL-UNNAMED",
            "-Dtest.build.data=" + work,
            "-cp",
            Standalone.fetched("hdfs") + "/jars/*",
            "org.apache.hadoop.test.MiniDFSClusterManager",
            "-format",
            "-nnport",
            "" + port,
            "-writeDetails",
            work + "/ready");
    server.command().addAll(1, List.of(QUICK_SERVER.split(" ")));
    Processes.Started started = processes.start(server.directory(work.toFile()));
    Processes.await(
        "HDFS", () -> Files.exists(work.resolve("ready")) || !started.process().isAlive());
    assertThat(started.process().isAlive()).as(started.log()).isTrue();
    assertThat(Run.inProcess("generate", "B", "--out", hdfs + "/a.npy").code()).isZero();
    double truth = Run.inProcess("norm", "--json", hdfs + "/a.npy").json(0).get("norm").asDouble();

    String[] norm = {
      "norm",
      "--json",
      "--route=stream",
      "--partitions=3",
      "--checkpoint",
      hdfs + "/saved",
      "--output",
      hdfs + "/result.json",
      hdfs + "/a.npy"
    };
    ProcessBuilder limited = submit(norm);
    limited.command().add("--max-iterations=10");
    assertThat(Run.of(quick(limited)).code()).isEqualTo(4);
    Standalone cluster = Standalone.shared();
    ProcessBuilder remote = cluster.aim(submit(norm));
    remote
        .command()
        .addAll(
            1,
            List.of(
                "--deploy-mode=cluster", "--conf=spark.driver.extraJavaOptions=" + QUICK_SERVER));
    Run resumed = processes.start(remote).finish();

    assertThat(resumed.code()).as(resumed.err()).isZero();
    assertThat(resumed.json(0).get("resumed").asBoolean()).isTrue();
    assertThat(truth)
        .isBetween(
            resumed.json(0).get("lower").asDouble(), resumed.json(0).get("upper").asDouble());
    String job =
        MatrixFiles.text("job.yaml", "input: " + hdfs + "/a.npy\noutput: " + hdfs + "/job");
    assertThat(Run.inProcess("run", job, "--from=2026-03-01", "--to=2026-03-02").code()).isZero();
    assertThat(Run.inProcess("history", "--json", hdfs + "/job").json(1).get("norm").asDouble())
        .isCloseTo(truth, within(1e-10));
    try (FileSystem system = FileSystem.newInstance(URI.create(hdfs), new Configuration());
        InputStream stored = system.open(Locations.path("/result.json"))) {
      assertThat(stored).hasContent(resumed.out());
      assertThat(system.listStatus(Locations.path("/")))
          .noneMatch(entry -> entry.getPath().getName().startsWith("."));
      assertThatAnOpenFileIsRefused(system, hdfs + "/log");
    }
  }

  private static void assertThatAnOpenFileIsRefused(FileSystem system, String folder)
      throws IOException {
    // One copy, since there is one data node, and an append would look for the others.
    try (FSDataOutputStream out = system.create(Locations.path(folder + "/a.csv"), (short) 1)) {
      out.writeBytes("3,4\n");
      out.hflush();
      assertThat(Run.inProcess("norm", folder).err()).contains("a.csv: the file is still open");
    }
    assertThat(Run.inProcess("norm", folder).out()).contains("5");
    try (FSDataOutputStream out = system.append(Locations.path(folder + "/a.csv"))) {
      out.writeBytes("6,8\n");
      out.hflush();
      assertThat(Run.inProcess("norm", folder + "/a.csv").code()).isEqualTo(3);
    }
  }
}
