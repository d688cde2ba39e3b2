package dev.sigmax.cli;

import dev.sigmax.InputRefusedException;
import dev.sigmax.NormResult;
import dev.sigmax.SpectralNorm;
import dev.sigmax.io.VectorFiles;
import dev.sigmax.matrix.Refusal;
import dev.sigmax.report.ProgressLine;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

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
      "  ./submit.sh norm --each --json monday.csv tuesday.csv",
      "  ./submit.sh --master yarn --executor-memory 8g norm --route stream hdfs:///graph.mtx"
    })
final class NormCommand implements Callable<Integer> {
  private static final Duration LONG_WORK = Duration.ofSeconds(1);

  @Parameters(
      paramLabel = "INPUT",
      arity = "1..*",
      description =
          "A file, folder or glob: a table, Matrix Market or .npy. Several are stacked by rows.")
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

  @Mixin SideFiles sideFiles = new SideFiles();

  @Option(names = "--verbose", description = "Show Spark's log, and stack traces.")
  boolean verbose;

  @Spec CommandSpec spec = CommandSpec.create();

  @Override
  public Integer call() {
    rejectIf(options.mistake());
    if (each && inputs.size() > 1 && sideFiles.any()) {
      rejectIf(Optional.of("--vector-out and --trace hold one run. Leave out --each."));
    }
    Console console =
        new Console(spec.commandLine().getOut(), spec.commandLine().getErr(), json, verbose);
    List<List<String>> matrices = each ? inputs.stream().map(List::of).toList() : List.of(inputs);
    SparkRuntime runtime;
    try {
      runtime = new SparkRuntime(verbose);
    } catch (Exception e) {
      matrices.forEach(matrix -> console.failure(String.join(" ", matrix), e));
      return ExitCode.FAILED;
    }
    try (runtime) {
      rejectIf(sideFiles.mistake(inputs, start, runtime.spark().hadoopConfiguration()));
      int code = ExitCode.DONE;
      for (List<String> matrix : matrices) {
        code = Math.max(code, run(matrix, runtime, console));
      }
      return console.outputWasLost() ? ExitCode.FAILED : code;
    }
  }

  private void rejectIf(Optional<String> mistake) {
    if (mistake.isPresent()) {
      throw new ParameterException(spec.commandLine(), mistake.get());
    }
  }

  private int run(List<String> matrix, SparkRuntime runtime, Console console) {
    String name = String.join(" ", matrix);
    NormResult result;
    try {
      result = estimate(matrix, runtime);
    } catch (InputRefusedException | Refusal refused) {
      console.error(name, String.valueOf(refused.getMessage()));
      return ExitCode.REFUSED;
    } catch (Exception | OutOfMemoryError e) {
      // Scala throws checked exceptions, such as SparkException, without declaring them.
      console.failure(name, e);
      return ExitCode.FAILED;
    }
    console.result(name, result);
    try {
      sideFiles.write(result, runtime.spark().hadoopConfiguration());
    } catch (IOException e) {
      console.say(String.valueOf(e.getMessage()));
      return ExitCode.FAILED;
    }
    return result.converged() ? ExitCode.DONE : ExitCode.NOT_CONVERGED;
  }

  private NormResult estimate(List<String> matrix, SparkRuntime runtime) {
    SpectralNorm norm = SpectralNorm.ofFiles(runtime.spark(), matrix.toArray(String[]::new));
    options.applyTo(norm);
    if (start != null) {
      norm.start(VectorFiles.read(runtime.spark(), start));
    }
    try (ProgressLine progress = new ProgressLine(spec.commandLine().getErr(), runtime::activity)) {
      if (!verbose && Console.errorsGoToTerminal()) {
        progress.showAfter(LONG_WORK);
      }
      return norm.onIteration(
              iteration -> {
                progress.update(iteration);
                sideFiles.record(iteration);
              })
          .estimate();
    }
  }
}
