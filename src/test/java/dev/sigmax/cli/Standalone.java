package dev.sigmax.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sigmax.testing.MatrixFiles;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A Master and two Workers on loopback, from a folder of Spark's jars. */
final class Standalone {
  static final Path EMBEDDED = Path.of("target/spark").toAbsolutePath();
  private static final Map<String, Standalone> SHARED = new HashMap<>();

  final List<Processes.Started> workers = new ArrayList<>();

  private final Path sparkHome;
  private final String javaHome;
  private final String url;

  /** One that tests take turns on, and leave as they found it. It ends with this JVM. */
  static Standalone shared(Path sparkHome, String javaHome) throws Exception {
    String key = sparkHome + " " + javaHome;
    if (!SHARED.containsKey(key)) {
      Processes own = new Processes();
      Runtime.getRuntime().addShutdownHook(new Thread(own::close));
      SHARED.put(key, new Standalone(own, sparkHome, javaHome));
    }
    return SHARED.get(key);
  }

  static Standalone shared() throws Exception {
    return shared(EMBEDDED, System.getProperty("java.home"));
  }

  /**
   * Each worker has two cores: one for an executor, and one for a driver in cluster deploy mode.
   */
  Standalone(Processes processes, Path sparkHome, String javaHome) throws Exception {
    this.sparkHome = sparkHome;
    this.javaHome = javaHome;
    int port = Processes.freePort();
    this.url = "spark://127.0.0.1:" + port;
    MatrixFiles.write(sparkHome.resolve("RELEASE"), "");
    Processes.Started master =
        processes.start(daemon("master.Master", "127.0.0.1", "--port", "" + port));
    master.awaitLog("I have been elected leader");
    // Two addresses, since Spark never runs a speculative copy on its original's host.
    for (String host : List.of("127.0.0.1", "127.0.0.2")) {
      workers.add(
          processes.start(
              daemon(
                  "worker.Worker",
                  host,
                  "--cores",
                  "2",
                  "--memory",
                  "2g",
                  "--work-dir",
                  MatrixFiles.folder().toString(),
                  url)));
    }
    for (Processes.Started worker : workers) {
      worker.awaitLog("Successfully registered with master");
    }
  }

  /** The folder that a profile of src/build/cluster/pom.xml fills. */
  static Path fetched(String profile) throws Exception {
    // Tests in other JVMs may want the same folder.
    try (FileChannel mark =
        FileChannel.open(
            Path.of("target", profile + ".fetched"),
            StandardOpenOption.CREATE,
            StandardOpenOption.WRITE)) {
      mark.lock();
      if (mark.size() == 0) {
        Run run =
            Run.of(
                new ProcessBuilder(
                    "mvn", "-B", "-q", "-f", "src/build/cluster/pom.xml", "-P" + profile));
        assertThat(run.code()).as(run.out()).isZero();
        mark.write(ByteBuffer.allocate(1));
      }
    }

    return Path.of("target", profile).toAbsolutePath();
  }

  private ProcessBuilder daemon(String name, String host, String... words) {
    ProcessBuilder daemon =
        new ProcessBuilder(
            javaHome + "/bin/java",
            "-Xmx256m",
            "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
            "--add-opens=java.base/java.nio=ALL-UNNAMED",
            "-Dspark.master.rest.enabled=false",
            "-cp",
            sparkHome + "/jars/*",
            "org.apache.spark.deploy." + name,
            "--host",
            host,
            "--webui-port",
            "0");
    daemon.command().addAll(1, List.of(InCheckout.QUICK_SERVER.split(" ")));
    daemon.command().addAll(List.of(words));
    daemon.environment().put("SPARK_LOCAL_IP", host);
    return inEnvironment(daemon);
  }

  private ProcessBuilder inEnvironment(ProcessBuilder builder) {
    boolean older = sparkHome.endsWith("spark-3.5");
    builder
        .environment()
        .putAll(
            Map.of(
                "SPARK_HOME",
                sparkHome.toString(),
                "SPARK_SCALA_VERSION",
                older ? "2.12" : "2.13",
                "JAVA_HOME",
                javaHome));
    return builder;
  }

  /** Points a call of submit.sh at this cluster. */
  ProcessBuilder aim(ProcessBuilder submit) {
    submit
        .command()
        .addAll(
            1,
            List.of(
                "--properties-file=" + Path.of("conf/standalone.conf").toAbsolutePath(),
                "--master=" + url,
                "--driver-memory=700m",
                "--executor-memory=600m",
                "--executor-cores=1",
                "--total-executor-cores=2",
                "--conf=spark.executor.extraJavaOptions=" + InCheckout.LATE_OPTIMISING,
                "--conf=spark.speculation=false",
                "--conf=spark.ui.enabled=false"));
    return inEnvironment(InCheckout.quick(submit));
  }

  ProcessHandle executorOf(int worker) {
    return workers.get(worker).process().children().findFirst().orElseThrow();
  }
}
