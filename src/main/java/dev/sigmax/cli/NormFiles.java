package dev.sigmax.cli;

import dev.sigmax.Iteration;
import dev.sigmax.NormResult;
import dev.sigmax.SpectralNorm;
import dev.sigmax.io.VectorFiles;
import dev.sigmax.kernel.Vectors;
import dev.sigmax.matrix.Refusal;
import dev.sigmax.report.NormPage;
import dev.sigmax.report.ProgressLine;
import dev.sigmax.report.TraceCsv;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The files that one run of {@code norm} reads and writes, beside its inputs and its result. */
final class NormFiles {
  @Option(
      names = "--start",
      paramLabel = "FILE",
      description = "Start from this vector: .npy, or text with a number a line.")
  @Nullable String start;

  @Option(
      names = "--vector-out",
      paramLabel = "FILE",
      description = "Write the right singular vector: .npy, or text with a number a line.")
  @Nullable String vectorOut;

  @Option(
      names = "--names-out",
      paramLabel = "FILE",
      description = "Write the name, id or position of each of the matrix's columns, one a line.")
  @Nullable String namesOut;

  @Option(
      names = "--trace",
      paramLabel = "FILE",
      description = "Write a CSV file with a row for each iteration.")
  @Nullable String trace;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "Write an HTML page that shows the bounds closing.")
  @Nullable String report;

  @Option(
      names = "--checkpoint",
      paramLabel = "DIR",
      description = "Save progress there. The same command resumes from it.")
  @Nullable String checkpoint;

  @Option(
      names = "--checkpoint-interval",
      paramLabel = "SECONDS",
      description = "The most work to lose; 0 saves after every job. Default: 10.")
  double checkpointInterval = 10;

  void check(int matrices) {
    WrongUsage.unless(
        matrices == 1 || Stream.of(vectorOut, namesOut, trace, report).allMatch(Objects::isNull),
        "--vector-out, --names-out, --trace and --report hold one run. Leave out --each.");
    WrongUsage.unless(
        checkpointInterval >= 0 && checkpointInterval <= 1e9,
        "--checkpoint-interval must be from 0 to 1e9.");
  }

  void claim(Outputs outputs) {
    // The vector may replace the start: that is how one run hands over to the next.
    outputs.claim("--vector-out", vectorOut);
    outputs.spare(start);
    outputs.claim("--names-out", namesOut);
    outputs.claim("--trace", trace);
    outputs.claim("--report", report);
    outputs.claimFolder("--checkpoint", checkpoint);
  }

  void applyStart(SpectralNorm norm, JavaSparkContext spark) {
    if (start != null) {
      double[] vector = VectorFiles.read(spark, start);
      if (Vectors.maxAbs(vector) == 0) {
        throw new Refusal(start + ": a start vector can't be all zeros. Give another, or none.");
      }
      norm.start(vector);
    }
  }

  void applyTo(SpectralNorm norm, JavaSparkContext spark) {
    applyStart(norm, spark);
    if (checkpoint != null) {
      norm.checkpoint(checkpoint, Duration.ofMillis(Math.round(1000 * checkpointInterval)));
    }
  }

  /** Runs the norm with a progress line, hands over its result, and then writes the files. */
  NormResult estimate(
      SpectralNorm norm,
      String name,
      ProgressLine progress,
      Outputs outputs,
      Consumer<NormResult> first) {
    List<Iteration> iterations = new ArrayList<>();
    Consumer<Iteration> listener = progress::update;
    NormResult result;
    try (progress) {
      result =
          norm.onIteration(
                  trace == null && report == null ? listener : listener.andThen(iterations::add))
              .estimate();
    }
    first.accept(result);
    outputs.write(
        vectorOut, out -> VectorFiles.write(result.vector(), String.valueOf(vectorOut), out));
    outputs.write(
        namesOut, out -> VectorFiles.writeNames(result.columnNames(), result.cols(), out));
    outputs.write(trace, out -> TraceCsv.of(iterations).writeCsv(out));
    outputs.write(report, out -> NormPage.of(name, result, iterations).writeTo(out));
    return result;
  }
}
