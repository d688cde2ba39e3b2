package dev.sigmax.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sigmax.testing.MatrixFiles;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;

/** The processes that one test starts. Closing ends them, with all that they have started. */
final class Processes implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofMinutes(3);

  private final List<Process> started = new ArrayList<>();

  /** A process, and the files of its two streams. */
  record Started(Process process, Path out, Path err) {
    /** The log so far. It may end inside a character. */
    String log() throws IOException {
      return Files.readString(err, StandardCharsets.ISO_8859_1);
    }

    void awaitLog(String text) throws Exception {
      await(text + " in " + err, () -> log().contains(text) || !process.isAlive());
      assertThat(log().contains(text)).as("%s is in %s", text, err).isTrue();
    }

    Run finish() throws Exception {
      await("the end of the process of " + err, () -> !process.isAlive());
      return new Run(process.exitValue(), Files.readString(out), log());
    }
  }

  Started start(ProcessBuilder builder) throws IOException {
    Path out = MatrixFiles.folder().resolve("out");
    Path err = out.resolveSibling("err");
    builder
        .environment()
        .put("SPARK_LOCAL_IP", builder.environment().getOrDefault("SPARK_LOCAL_IP", "127.0.0.1"));
    Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    started.add(process);
    return new Started(process, out, err);
  }

  static void await(String what, Callable<Boolean> condition) throws Exception {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (!condition.call()) {
      assertThat(System.nanoTime() < deadline).as("waiting for %s", what).isTrue();
      Thread.sleep(20);
    }
  }

  static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  static void signal(String name, ProcessHandle process) throws Exception {
    assertThat(
            new ProcessBuilder("bash", "-c", "kill -" + name + " " + process.pid())
                .start()
                .waitFor())
        .isZero();
  }

  /** As a power cut would. */
  static void kill(Process process) {
    List<ProcessHandle> descendants = process.descendants().toList();
    process.destroyForcibly().onExit().join();
    descendants.forEach(ProcessHandle::destroyForcibly);
  }

  @Override
  public void close() {
    started.forEach(Processes::kill);
  }
}
