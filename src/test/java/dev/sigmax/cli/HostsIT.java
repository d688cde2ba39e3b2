package dev.sigmax.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sigmax.testing.MatrixFiles;
import java.io.Writer;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** Hosts that differ from the driver's: in their files, their memory and their Java. */
class HostsIT extends InCheckout {
  /** Each process has its own folder under this name, as each host has its own disk. */
  private static final String OWN = "/proc/self/cwd/";

  private final Processes processes = new Processes();

  @AfterEach
  void stopAll() {
    processes.close();
  }

  @Test
  @Tag("cluster")
  @EnabledOnOs(OS.LINUX)
  void executorsMustHaveTheDriversCopyAndItsFolder() throws Exception {
    Standalone cluster = Standalone.shared();
    List<String> sent =
        Stream.of("same.csv", "longer.csv", "other.csv")
            .peek(name -> MatrixFiles.write(work.resolve(name), "3,4\n"))
            .map(
                name ->
                    MatrixFiles.text(
                        name,
                        Map.of("longer.csv", "3,4\n5,6\n", "other.csv", "3,5\n")
                            .getOrDefault(name, "3,4\n")))
            .toList();

    Run copies =
        processes
            .start(
                cluster.aim(
                    submit(
                        "--files",
                        String.join(",", sent),
                        "norm",
                        "--json",
                        "--each",
                        OWN + "same.csv",
                        OWN + "longer.csv",
                        OWN + "other.csv")))
            .finish();
    Run scores =
        processes
            .start(cluster.aim(submit("svd", "--json", "--scores-out", OWN + "scores", "same.csv")))
            .finish();

    assertThat(copies.json(0).path("norm").asDouble()).as(copies.err()).isCloseTo(5, within(1e-12));
    assertThat(copies.json(1).get("message").asText()).contains("host 127.0.0.", "8 bytes, not 4");
    assertThat(copies.json(2).get("message").asText()).contains("other bytes");
    assertThat(scores.code()).as(scores.err()).isEqualTo(2);
    assertThat(scores.err()).contains("--scores-out " + OWN + "scores: on host 127.0.0.");
    assertThat(work.toFile().list()).noneMatch(name -> name.startsWith(".sigmax"));
  }

  @Test
  @Tag("cluster")
  void namesThatCannotFitAreRefused() throws Exception {
    try (Writer out = Files.newBufferedWriter(work.resolve("edges.txt"))) {
      for (int k = 0; k < 500_000; k++) {
        out.write("u".repeat(200) + k + " v\n");
      }
    }

    Run run =
        Run.of(quick(submit("--driver-memory=600m", "norm", "--format=triplets", "edges.txt")));

    assertThat(run.code()).as(run.err()).isEqualTo(3);
    assertThat(run.err()).contains("the distinct names of the ids take", "--driver-memory");
  }

  @Test
  void theClassThatEverySessionLoadsSuitsJava8() throws Exception {
    try (ZipFile jar = new ZipFile("target/sigmax.jar")) {
      byte[] start =
          jar.getInputStream(jar.getEntry("dev/sigmax/bridge/SigmaxSource.class")).readNBytes(8);

      assertThat(start[7]).isEqualTo((byte) 52);
    }
  }

  @Test
  void anOlderJavaIsToldWhatIsNeeded() throws Exception {
    script("jdk/bin/java", "echo 'openjdk full version \"11.0.2+9\"' >&2");
    ProcessBuilder older = submit("norm", "my data.csv");
    older.environment().put("JAVA_HOME", work.resolve("jdk").toString());

    assertThat(Run.of(older).err()).contains("is older than Java 17");
  }

  @Test
  @Tag("slow")
  void ourJavaOptionsAreAppendedToAClustersOwn() throws Exception {
    script("bin/spark-submit", "printf '%s\\n' \"$@\"");
    MatrixFiles.write(
        work.resolve("conf/spark-defaults.conf"),
        "spark.executor.defaultJavaOptions -Da=1 -Db=2\n");

    assertThat(
            Run.of(submit("--conf", "spark.driver.defaultJavaOptions=-Dc=3", "norm", "a.csv"))
                .out()
                .lines())
        .containsSubsequence(
            "spark.driver.defaultJavaOptions=-Dc=3",
            "spark.driver.defaultJavaOptions=-Dc=3 --add-modules=jdk.incubator.vector",
            "spark.executor.defaultJavaOptions=-Da=1 -Db=2 --add-modules=jdk.incubator.vector");
  }
}
