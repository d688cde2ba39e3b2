package dev.sigmax.testing;

import dev.sigmax.InputRefusedException;
import dev.sigmax.NormResult;
import dev.sigmax.Route;
import dev.sigmax.SpectralNorm;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.Scanner;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Finds norms on a {@link HostCluster}, one for each line that it is sent, so that one set of
 * executors serves them all.
 */
public final class HostDriver implements AutoCloseable {
  private static final String PAUSED = "paused";
  private static final int PAUSE_AT = 3;

  private final Process process;
  private final BufferedReader answers;
  private final PrintWriter requests;

  /** Its JVMs start quickly, and soon give up an executor that has fallen silent. */
  public HostDriver(HostCluster cluster) throws IOException {
    String quick = "-XX:TieredStopAtLevel=1";
    List<String> options =
        List.of(
            quick,
            "-Xmx1g",
            "-Dspark.executor.heartbeatInterval=2s",
            "-Dspark.network.timeout=12s",
            "-Dspark.network.timeoutInterval=2s",
            "-Dspark.shuffle.io.maxRetries=0");
    this.process = cluster.driver(options, quick + " -XX:+UseSerialGC", HostDriver.class).start();
    this.answers = process.inputReader(StandardCharsets.UTF_8);
    this.requests = new PrintWriter(process.outputWriter(StandardCharsets.UTF_8), true);
  }

  /**
   * The tasks, the passes and the bracket, with blanks between them; or the refusal. The cores are
   * those that are planned for.
   */
  public String norm(String file, Route route, int partitions, int cores, int iterations) {
    return norm(file, route, partitions, cores, iterations, () -> {});
  }

  /** The same, with something that happens between two passes. */
  public String norm(
      String file, Route route, int partitions, int cores, int iterations, Runnable meanwhile) {
    requests.println(
        String.join("\t", file, route.name(), "" + partitions, "" + cores, "" + iterations));
    try {
      String line = answers.readLine();
      if (PAUSED.equals(line)) {
        meanwhile.run();
        requests.println();
        line = answers.readLine();
      }
      return Objects.requireNonNull(line, "the driver has ended");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }

  public static void main(String[] args) {
    Scanner in = new Scanner(System.in, StandardCharsets.UTF_8);
    JavaSparkContext spark = new JavaSparkContext(args[0], "Sigmax on hosts");
    while (in.hasNextLine()) {
      String[] words = in.nextLine().split("\t");
      spark.sc().conf().set("spark.cores.max", words[3]);
      AtomicBoolean paused = new AtomicBoolean();
      try {
        NormResult result =
            SpectralNorm.ofFiles(spark, words[0])
                .route(Route.valueOf(words[1]))
                .partitions(Integer.parseInt(words[2]))
                .maxIterations(Integer.parseInt(words[4]))
                .onIteration(
                    step -> {
                      if (step.number() == PAUSE_AT && !paused.getAndSet(true)) {
                        System.out.println(PAUSED);
                        in.nextLine();
                      }
                    })
                .estimate();
        System.out.println(result.tasks() + " " + result.passes() + " " + result);
      } catch (InputRefusedException refusal) {
        System.out.println(refusal.getMessage());
      }
    }
  }
}
