package dev.sigmax.cli;

import dev.sigmax.Iteration;
import dev.sigmax.NormResult;
import dev.sigmax.io.OutputFile;
import dev.sigmax.io.VectorFiles;
import dev.sigmax.report.TraceCsv;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The files that {@code norm} writes beside its result. */
final class SideFiles {
  @Option(
      names = "--vector-out",
      paramLabel = "FILE",
      description = "Write the right singular vector: .npy, or text with a number a line.")
  @Nullable String vectorOut;

  @Option(
      names = "--trace",
      paramLabel = "FILE",
      description = "Write a CSV file with a row for each iteration.")
  @Nullable String trace;

  private final List<Iteration> iterations = new ArrayList<>();

  boolean any() {
    return vectorOut != null || trace != null;
  }

  /** Why a file can't or mustn't be written, found before the work and not after it. */
  Optional<String> mistake(List<String> inputs, @Nullable String start, Configuration hadoop) {
    // The vector may replace the start: that is how one run hands over to the next.
    List<String> spared = new ArrayList<>(inputs);
    Optional.ofNullable(start).ifPresent(spared::add);
    Optional.ofNullable(vectorOut).ifPresent(spared::add);
    return mistake("--vector-out", vectorOut, inputs, hadoop)
        .or(() -> mistake("--trace", trace, spared, hadoop));
  }

  private static Optional<String> mistake(
      String option, @Nullable String path, List<String> spared, Configuration hadoop) {
    if (path == null) {
      return Optional.empty();
    }
    try {
      OutputFile file = new OutputFile(path, hadoop);
      for (String other : spared) {
        if (file.wouldChange(other)) {
          return Optional.of(
              option + " " + path + " would change " + other + ". Choose another path.");
        }
      }
      return Optional.empty();
    } catch (IOException | IllegalArgumentException e) {
      return Optional.of(option + " " + path + ": " + e.getMessage() + ". Choose another path.");
    }
  }

  void record(Iteration iteration) {
    if (trace != null) {
      iterations.add(iteration);
    }
  }

  void write(NormResult result, Configuration hadoop) throws IOException {
    String vectorPath = vectorOut;
    if (vectorPath != null) {
      write(vectorPath, hadoop, out -> VectorFiles.write(result.vector(), vectorPath, out));
    }
    if (trace != null) {
      write(trace, hadoop, out -> TraceCsv.write(iterations, out));
    }
  }

  private static void write(String path, Configuration hadoop, OutputFile.Content content)
      throws IOException {
    try {
      new OutputFile(path, hadoop).write(content);
    } catch (IOException e) {
      throw new IOException(
          path + " can't be written (" + e.getMessage() + "). Check the space and the permissions.",
          e);
    }
  }
}
