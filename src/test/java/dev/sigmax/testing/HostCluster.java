package dev.sigmax.testing;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ProcessBuilder.Redirect;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A standalone cluster of three one-core workers, each in a network namespace of its own. The
 * script in SIGMAX_TEST_HOSTS makes those; the docs on contributing say what it must do.
 */
public final class HostCluster implements AutoCloseable {
  public static final List<String> WORKERS = List.of("w1", "w2", "w3");
  public static final String MASTER = "spark://master:7077";

  private static final String SCRIPT = System.getenv("SIGMAX_TEST_HOSTS");
  private static final Path SPARK = Path.of("target/spark").toAbsolutePath();
  private static final String JAVA = System.getProperty("java.home") + "/bin/java";

  private final Path root = MatrixFiles.folder().toAbsolutePath();

  private HostCluster() {}

  /** Nothing where there is no script, or no right to make namespaces. */
  public static Optional<HostCluster> start() throws IOException {
    HostCluster cluster = new HostCluster();
    if (SCRIPT == null) {
      return Optional.empty();
    }
    if (cluster.script("up").redirectError(Redirect.DISCARD).start().onExit().join().exitValue()
        != 0) {
      cluster.close();
      return Optional.empty();
    }
    MatrixFiles.write(SPARK.resolve("RELEASE"), "");
    cluster.daemon("master", "master.Master");
    for (String worker : WORKERS) {
      cluster.daemon(
          worker,
          "worker.Worker",
          "--cores",
          "1",
          "--memory",
          "4g",
          "--work-dir",
          cluster.root.resolve(worker).toString(),
          MASTER);
    }
    return Optional.of(cluster);
  }

  private ProcessBuilder script(String... words) {
    ProcessBuilder builder = new ProcessBuilder(SCRIPT);
    builder.command().addAll(List.of(words));
    builder
        .environment()
        .putAll(
            Map.of(
                "HOSTS_ROOT",
                root.toString(),
                "HOSTS_PREFIX",
                "sg" + ProcessHandle.current().pid(),
                "SPARK_HOME",
                SPARK.toString(),
                "SPARK_SCALA_VERSION",
                "2.13",
                "JAVA_HOME",
                System.getProperty("java.home")));
    return builder;
  }

  /** Runs the script to its end, and returns what it printed. */
  public String run(String... words) {
    try {
      Process process = script(words).redirectErrorStream(true).start();
      String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      if (process.onExit().join().exitValue() != 0) {
        throw new IOException(List.of(words) + ": " + out);
      }
      return out;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void daemon(String host, String name, String... words) throws IOException {
    ProcessBuilder daemon =
        script(
            "run-in",
            host,
            JAVA,
            "-Xmx256m",
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "-Dspark.master.rest.enabled=false",
            "-cp",
            SPARK + "/jars/*",
            "org.apache.spark.deploy." + name,
            "--host",
            host);
    daemon.command().addAll(List.of(words));
    daemon.redirectErrorStream(true).redirectOutput(root.resolve(host + ".log").toFile()).start();
  }

  /**
   * A program of this class path on the driver's host, with more options for its JVM and those of
   * the executors.
   */
  public ProcessBuilder driver(List<String> options, String executorOptions, Class<?> program) {
    String classes =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .map(entry -> new File(entry).getAbsolutePath())
            .collect(Collectors.joining(File.pathSeparator));
    ProcessBuilder driver = script("run-in", "driver", JAVA);
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(option -> option.startsWith("--add-"))
        .forEach(driver.command()::add);
    driver
        .command()
        .addAll(
            List.of(
                "-Dspark.driver.host=driver",
                "-Dspark.ui.enabled=false",
                "-Dspark.cores.max=3",
                "-Dspark.scheduler.minRegisteredResourcesRatio=1",
                "-Dspark.scheduler.maxRegisteredResourcesWaitingTime=120s",
                "-Dspark.executor.extraClassPath=" + classes,
                "-Dspark.executor.extraJavaOptions=--add-modules=jdk.incubator.vector "
                    + executorOptions));
    driver.command().addAll(options);
    driver.command().addAll(List.of("-cp", classes, program.getName(), MASTER));
    return driver.redirectError(Redirect.appendTo(root.resolve("driver.log").toFile()));
  }

  /** What the driver has received so far, and what all hosts together have. */
  public record Bytes(long intoDriver, long onLinks) {}

  public Bytes during(Runnable work) {
    Bytes before = bytes();
    work.run();
    Bytes after = bytes();
    return new Bytes(after.intoDriver - before.intoDriver, after.onLinks - before.onLinks);
  }

  private Bytes bytes() {
    Map<String, Long> received =
        run("bytes")
            .lines()
            .map(line -> line.split(" "))
            .collect(Collectors.toMap(words -> words[0], words -> Long.valueOf(words[1])));
    return new Bytes(
        received.get("driver"), received.values().stream().mapToLong(count -> count).sum());
  }

  /** Ends all that runs on the hosts. */
  @Override
  public void close() {
    run("down");
  }
}
