package dev.sigmax.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Sigmax as its users run it: a new process, through submit.sh. */
final class Submit {
  private Submit() {}

  /** The first line that it prints with --json. */
  static JsonNode json(String... words) {
    List<String> command = new ArrayList<>(List.of("./submit.sh"));
    command.addAll(List.of(words));
    command.add("--json");
    try {
      return new ObjectMapper().readTree(output(command, 0));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Of any command, which must end with that code. */
  static String output(List<String> command, int code) {
    try {
      Process process = new ProcessBuilder(command).redirectError(Redirect.DISCARD).start();
      byte[] out = process.getInputStream().readAllBytes();
      Race.check(process.onExit().join().exitValue() == code, command + " ends with " + code);
      return new String(out, StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The same work, timed from outside. */
  static Supplier<Lap> wholeProcess(Supplier<Lap> work) {
    return () -> {
      long began = System.nanoTime();
      Lap lap = work.get();
      return lap.taking(Lap.secondsSince(began));
    };
  }
}
