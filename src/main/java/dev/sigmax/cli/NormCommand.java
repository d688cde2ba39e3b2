package dev.sigmax.cli;

import dev.sigmax.NormPlan;
import dev.sigmax.NormResult;
import dev.sigmax.SpectralNorm;
import dev.sigmax.report.ExitCode;
import dev.sigmax.report.JsonReport;
import dev.sigmax.report.PlanReport;
import dev.sigmax.report.TextReport;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;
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

  @Mixin NormFiles files = new NormFiles();

  @Option(
      names = "--output",
      paramLabel = "PATH",
      description = "Also store the result, or the failure, there as JSON.")
  @Nullable String output;

  @Option(
      names = "--explain",
      description = "Print the route, the partitions, the passes and the memory, without solving.")
  boolean explain;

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
  void beforeSpark() {
    // A mistake must also reach --output, whose file system may need Spark's settings.
    if (output == null) {
      check();
    }
    WarmUp.start();
  }

  private void check() {
    options.check();
    files.check(each ? inputs.size() : 1);
  }

  @Override
  int run(Console console) {
    WrongUsage.unless(output == null || !explain, "--explain has no result for --output to store.");
    WrongUsage.unless(
        output == null || !output.equals(files.start), "--output would change --start.");
    Outputs outputs = new Outputs(inputs, SparkRuntime::hadoop);
    outputs.claim("--output", output);
    try {
      return guarded(console, subject(), () -> runAll(console, outputs));
    } finally {
      String lines =
          console.outcomes().stream().map(line -> line + "\n").collect(Collectors.joining());
      outputs.write(output, out -> out.write(lines.getBytes(StandardCharsets.UTF_8)));
    }
  }

  private int runAll(Console console, Outputs outputs) {
    List<List<String>> matrices = each ? inputs.stream().map(List::of).toList() : List.of(inputs);
    check();
    files.claim(outputs);
    WarmUp.start();
    try (SparkRuntime runtime = new SparkRuntime(verbose)) {
      int code = ExitCode.DONE;
      for (List<String> matrix : matrices) {
        code =
            Math.max(
                code,
                guarded(console, subject(matrix), () -> runOne(matrix, runtime, console, outputs)));
      }
      return code;
    }
  }

  private int runOne(List<String> matrix, SparkRuntime runtime, Console console, Outputs outputs) {
    String name = console.safe(String.join(" ", matrix));
    SpectralNorm norm = options.normOf(runtime.spark(), matrix);
    files.applyTo(norm, runtime.spark());
    if (explain) {
      NormPlan plan = norm.explain();
      console.notices(plan.notices());
      console.print(json ? PlanReport.json(name, plan) : PlanReport.text(name, plan));
      return ExitCode.DONE;
    }
    NormResult result =
        files.estimate(
            norm,
            name,
            console.progress(runtime::activity),
            outputs,
            found -> show(name, found, console));
    console.keep(JsonReport.of(name, result, ExitCode.of(result)));
    return ExitCode.of(result);
  }

  private void show(String name, NormResult result, Console console) {
    console.notices(result.notices());
    console.print(
        json ? JsonReport.of(name, result, ExitCode.of(result)) : TextReport.of(name, result));
    if (!result.converged()) {
      console.say(name + ": not converged. " + TextReport.whyNotConverged(result));
    }
  }
}
