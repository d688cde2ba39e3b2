package dev.sigmax.bench;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.lang.ProcessBuilder.Redirect;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A process that takes a line with a task, and answers with a line with its {@link Lap}. */
final class Worker implements AutoCloseable {
  private final Process process;
  private final BufferedReader answers;
  private final PrintWriter tasks;

  private Worker(List<String> command, int blasThreads) {
    this(logged(command, blasThreads));
  }

  private static ProcessBuilder logged(List<String> command, int blasThreads) {
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .redirectError(Redirect.appendTo(BenchData.folder().resolve("workers.log").toFile()));
    builder.environment().put("OPENBLAS_NUM_THREADS", String.valueOf(blasThreads));
    return builder;
  }

  Worker(ProcessBuilder builder) {

    try {
      process = builder.start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    answers = process.inputReader(StandardCharsets.UTF_8);
    tasks = new PrintWriter(process.outputWriter(StandardCharsets.UTF_8), true);
  }

  static int cores() {
    return Runtime.getRuntime().availableProcessors();
  }

  static Worker python(int threads) {
    return new Worker(
        List.of(System.getenv().getOrDefault("PYTHON", "python3"), "src/bench/python/peers.py"),
        threads);
  }

  static Worker r() {
    return new Worker(
        List.of(System.getenv().getOrDefault("RSCRIPT", "Rscript"), "src/bench/r/peers.R"),
        cores());
  }

  /** Sigmax, and MLlib as it comes from Maven: it is kept from any BLAS that is installed. */
  static Worker spark(int cores) {
    return spark(cores, "-Ddev.ludovic.netlib.blas.nativeLib=none");
  }

  /** Spark's tasks already fill the cores, so OpenBLAS gets one thread for each. */
  static Worker sparkWithOpenBlas() {
    return spark(cores(), "-Dbench.native=true");
  }

  private static Worker spark(int cores, String blas) {
    List<String> command = java();
    command.addAll(
        List.of(
            blas,
            "-cp",
            System.getProperty("java.class.path"),
            SparkTasks.class.getName(),
            "local[" + cores + "]"));
    return new Worker(command, 1);
  }

  /** With this JVM's options. */
  static List<String> java() {
    List<String> command = new ArrayList<>(List.of(System.getProperty("java.home") + "/bin/java"));
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    return command;
  }

  /** One task in a new process. The time is the task's own. */
  static Lap once(Supplier<Worker> start, Object... task) {
    try (Worker worker = start.get()) {
      return worker.ask(task);
    }
  }

  Lap ask(Object... task) {
    tasks.println(Stream.of(task).map(String::valueOf).collect(Collectors.joining("\t")));
    try {
      String line = answers.readLine();
      return line == null ? Lap.failed(0, "its process ended; see workers.log") : Lap.parse(line);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    tasks.close();
    process.onExit().join();
  }
}
