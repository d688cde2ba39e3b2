package dev.sigmax.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sigmax.testing.LocalSpark;
import dev.sigmax.testing.MatrixFiles;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** What a command printed, and its exit code. */
record Run(int code, String out, String err) {
  /** Runs a command in this JVM, on the tests' Spark. */
  static Run inProcess(String... args) {
    LocalSpark.get();
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int code =
        Main.commandLine().setOut(new PrintWriter(out)).setErr(new PrintWriter(err)).execute(args);
    return new Run(code, out.toString(), err.toString());
  }

  static Run of(ProcessBuilder builder) throws IOException, InterruptedException {
    Path out = MatrixFiles.folder().resolve("out");
    Path err = out.resolveSibling("err");
    Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    if (!process.waitFor(5, TimeUnit.MINUTES)) {
      process.destroyForcibly();
      throw new AssertionError("The command hangs: " + builder.command());
    }
    return new Run(process.exitValue(), Files.readString(out), Files.readString(err));
  }

  JsonNode json(int line) throws IOException {
    return new ObjectMapper().readTree(out.lines().toList().get(line));
  }

  /** Standard error, less the JVM's own warnings, which can't be turned off. */
  List<String> messages() {
    return err.lines().filter(line -> !line.startsWith("WARNING: ")).toList();
  }
}
