package dev.sigmax.cli;

import dev.sigmax.testing.MatrixFiles;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.stream.Stream;

/** A job in a folder of its own, with a file for each date of March 2026. */
final class Job {
  final Path folder = MatrixFiles.folder();
  final Path output = folder.resolve("out");
  final String file = folder.resolve("job.yaml").toString();

  Job(String lines) {
    define(lines);
  }

  /** Below its input and its output. A bar stands for a line end. */
  void define(String lines) {
    MatrixFiles.write(
        Path.of(file), "input: data/${date}.csv\noutput: out\n" + lines.replace('|', '\n'));
  }

  static String date(int day) {
    return LocalDate.of(2026, 3, day).toString();
  }

  Path data(int day) {
    return folder.resolve("data/" + date(day) + ".csv");
  }

  Job with(int day, String rows) {
    MatrixFiles.write(data(day), rows.replace('|', '\n'));
    return this;
  }

  Run run(int day, String... words) {
    return run(day, day, words);
  }

  Run run(int first, int last, String... words) {
    return Run.inProcess(
        Stream.concat(
                Stream.of("run", file, "--json", "--from", date(first), "--to", date(last)),
                Stream.of(words))
            .toArray(String[]::new));
  }

  Run history() {
    return Run.inProcess("history", output.toString(), "--json");
  }
}
