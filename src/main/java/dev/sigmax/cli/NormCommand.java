package dev.sigmax.cli;

import dev.sigmax.Iteration;
import dev.sigmax.NormResult;
import dev.sigmax.SpectralNorm;
import dev.sigmax.io.VectorFiles;
import dev.sigmax.kernel.Vectors;
import dev.sigmax.matrix.Refusal;
import dev.sigmax.report.JsonReport;
import dev.sigmax.report.NormPage;
import dev.sigmax.report.ProgressLine;
import dev.sigmax.report.TextReport;
import dev.sigmax.report.TraceCsv;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code norm INPUT...}. */
@Command(
    name = "norm",
    description = "Compute the spectral norm of a matrix, between a lower and an upper bound.",
    abbreviateSynopsis = true,
    sortOptions = false,
    usageHelpWidth = 100,
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {
      "0:done",
      "1:the cluster or the program failed",
      "2:wrong usage",
      "3:the input was refused",
      "4:not converged; the bounds are still printed, and still hold"
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  ./submit.sh norm examples/second-difference.csv",
      "  ./submit.sh norm --json --tol 1e-9 --vector-out top.npy features.npy",
      "  ./submit.sh norm --drop id --missing drop-row --standardize sales.csv.gz",
      "  ./submit.sh norm --format triplets --undirected edges.txt",
      "  ./submit.sh norm --each --json monday.csv tuesday.csv",
      "  ./submit.sh --master yarn --executor-memory 8g norm --route stream hdfs:///graph.mtx"
    })
final class NormCommand extends Subcommand {

  @Parameters(
      paramLabel = "INPUT",
      arity = "1..*",
      description =
          "A file, folder or glob: a table, Matrix Market, LIBSVM, triplets, .npy, .npz, IDX,"
              + " Parquet or ORC. Several are stacked by rows.")
  List<String> inputs = List.of();

  @Option(names = "--json", description = "Print each result as one line of JSON.")
  boolean json;

  @Option(names = "--each", description = "Give one result for each input, in one Spark session.")
  boolean each;

  @Mixin NormOptions options = new NormOptions();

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

  @Override
  boolean printsJson() {
    return json;
  }

  @Override
  Console.Subject subject() {
    return subject(inputs);
  }

  private static Console.Subject subject(List<String> matrix) {
    return new Console.Subject("input", String.join(" ", matrix));
  }

  @Override
  int run(Console console) {
    options.check();
    List<List<String>> matrices = each ? inputs.stream().map(List::of).toList() : List.of(inputs);
    WrongUsage.unless(
        matrices.size() == 1
            || Stream.of(vectorOut, namesOut, trace, report).allMatch(Objects::isNull),
        "--vector-out, --names-out, --trace and --report hold one run. Leave out --each.");
    try (SparkRuntime runtime = new SparkRuntime(verbose)) {
      Outputs outputs = new Outputs(inputs, runtime.spark().hadoopConfiguration());
      // The vector may replace the start: that is how one run hands over to the next.
      outputs.claim("--vector-out", vectorOut);
      outputs.spare(start);
      outputs.claim("--names-out", namesOut);
      outputs.claim("--trace", trace);
      outputs.claim("--report", report);
      int code = ExitCode.DONE;
      for (List<String> matrix : matrices) {
        code =
            Math.max(
                code,
                guarded(console, subject(matrix), () -> run(matrix, runtime, console, outputs)));
      }
      return code;
    }
  }

  private int run(List<String> matrix, SparkRuntime runtime, Console console, Outputs outputs) {
    String name = String.join(" ", matrix);
    List<Iteration> iterations = new ArrayList<>();
    NormResult result;
    try (ProgressLine progress = console.progress(runtime::activity)) {
      Consumer<Iteration> listener = progress::update;
      result =
          configured(matrix, runtime)
              .onIteration(
                  trace == null && report == null ? listener : listener.andThen(iterations::add))
              .estimate();
    }
    console.notices(result.notices());
    console.print(json ? JsonReport.of(name, result) : TextReport.of(name, result));
    if (!result.converged()) {
      console.say(name + ": not converged. " + TextReport.whyNotConverged(result));
    }
    outputs.write(
        vectorOut, out -> VectorFiles.write(result.vector(), String.valueOf(vectorOut), out));
    outputs.write(
        namesOut, out -> VectorFiles.writeNames(result.columnNames(), result.cols(), out));
    outputs.write(trace, out -> TraceCsv.of(iterations).writeCsv(out));
    outputs.write(report, out -> NormPage.of(name, result, iterations).writeTo(out));
    return result.converged() ? ExitCode.DONE : ExitCode.NOT_CONVERGED;
  }

  private SpectralNorm configured(List<String> matrix, SparkRuntime runtime) {
    SpectralNorm norm = options.normOf(runtime.spark(), matrix);
    if (start != null) {
      double[] vector = VectorFiles.read(runtime.spark(), start);
      if (Vectors.maxAbs(vector) == 0) {
        throw new Refusal(start + ": a start vector can't be all zeros. Give another, or none.");
      }
      norm.start(vector);
    }
    return norm;
  }
}
