package dev.sigmax.cli;

import dev.sigmax.logistic.LabelledData;
import dev.sigmax.logistic.LogisticLoss;
import dev.sigmax.message.WrongUsage;
import dev.sigmax.optimize.Minimizer;
import dev.sigmax.optimize.Minimum;
import dev.sigmax.optimize.Objective;
import dev.sigmax.output.Outputs;
import dev.sigmax.report.ExitCode;
import dev.sigmax.report.History;
import dev.sigmax.report.MinimizeReport;
import dev.sigmax.report.ProgressLine;
import dev.sigmax.study.Problems;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code minimize PROBLEM}. */
@Command(
    name = "minimize",
    description = "Run a method on a test problem, or fit a logistic model.",
    footer = {
      "  ./submit.sh minimize rosenbrock10 --method bfgs --start=-1.2,1 --report path.html",
      "  ./submit.sh minimize rosenbrock-chain --dim 1000 --method lbfgs --json",
      "  ./submit.sh minimize logistic --data cases.csv --label-column last --method newton"
    })
final class MinimizeCommand extends Subcommand {
  private static final String CHAIN = "rosenbrock-chain";
  private static final String LOGISTIC = "logistic";
  private static final List<String> PROBLEMS =
      List.of("quadratic", "rosenbrock10", CHAIN, "booth", LOGISTIC);

  @Parameters(
      paramLabel = "PROBLEM",
      description = "quadratic, rosenbrock10, rosenbrock-chain, booth or logistic.")
  String problem = "";

  @Option(names = "--json", description = "Print the result as one line of JSON.")
  boolean json;

  @Option(
      names = "--start",
      paramLabel = "X1,X2",
      split = ",",
      hideParamSyntax = true,
      description = "One number fills the vector. Default: the problem's usual start.")
  double[] start = {};

  @Option(
      names = "--dim",
      paramLabel = "N",
      description = "The unknowns of rosenbrock-chain. Default: as many as --start has, or 2.")
  @Nullable Integer dimension;

  @Mixin MinimizeOptions options = new MinimizeOptions();

  @Option(
      names = "--trace",
      paramLabel = "FILE",
      description = "Write a CSV file with a row for each iteration.")
  @Nullable String trace;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "Write an HTML page with plots of the run.")
  @Nullable String report;

  @Mixin LogisticOptions logistic = new LogisticOptions();

  @Override
  boolean printsJson() {
    return json;
  }

  @Override
  Console.Subject subject() {
    return new Console.Subject("problem", problem);
  }

  @Override
  int run(Console console) {
    WrongUsage.unlessOneOf("PROBLEM", problem, PROBLEMS);
    WrongUsage.unless(
        dimension == null || (problem.equals(CHAIN) && dimension > 0),
        "--dim is for rosenbrock-chain, and must be at least 1.");
    WrongUsage.unless(Arrays.stream(start).allMatch(Double::isFinite), "--start must be finite.");
    Minimizer minimizer = options.minimizer();
    if (!problem.equals(LOGISTIC)) {
      WrongUsage.unless(logistic.data.isEmpty(), "--data is for logistic.");
      Task task = new Task(console, minimizer, SparkRuntime::hadoop);
      return switch (problem) {
        case "quadratic" -> task.solve(Problems.quadratic(), start(2, 0), Optional.empty());
        case "booth" -> task.solve(Problems.booth(), start(2, -5), Optional.empty());
        case "rosenbrock10" ->
            task.solve(Problems.rosenbrock10(), start(2, -1.2, 1), Optional.empty());
        default ->
            task.solve(
                Problems.rosenbrockChain(),
                start(dimension == null ? Math.max(2, start.length) : dimension, -1),
                Optional.empty());
      };
    }
    logistic.check();
    try (SparkRuntime runtime = new SparkRuntime(verbose)) {
      Task task = new Task(console, minimizer, runtime.spark()::hadoopConfiguration);
      return logistic.withData(
          runtime.spark(),
          console,
          data ->
              task.solve(
                  new LogisticLoss(data, logistic.lambda),
                  start(data.dimension(), 0),
                  Optional.of(data)));
    }
  }

  private double[] start(int n, double... usual) {
    double[] given = start.length == 0 ? usual : start;
    WrongUsage.unless(
        given.length == 1 || given.length == n, "--start needs 1 or " + n + " numbers.");
    double[] x = new double[n];
    Arrays.setAll(x, i -> given[i % given.length]);
    return x;
  }

  /** One run, from claiming its files to writing them. */
  private final class Task {
    private final Console console;
    private final Minimizer minimizer;
    private final Outputs outputs;
    private final long began = System.nanoTime();

    Task(Console console, Minimizer minimizer, Supplier<Configuration> hadoop) {
      this.console = console;
      this.minimizer = minimizer;
      this.outputs = new Outputs(logistic.data, hadoop);
      outputs.spare(logistic.labels);
      outputs.claim("trace", trace);
      outputs.claim("report", report);
    }

    int solve(Objective objective, double[] from, Optional<LabelledData> data) {
      History history = new History();
      Minimum minimum;
      try (ProgressLine progress = console.progress(() -> "starting")) {
        minimizer.listener(
            iterate -> {
              progress.update(iterate);
              return (trace == null && report == null) || history.test(iterate);
            });
        minimum = minimizer.minimize(objective, from);
      } catch (IllegalArgumentException tooLarge) {
        throw new WrongUsage(
            "--method %s: %s", options.method, String.valueOf(tooLarge.getMessage()));
      }
      MinimizeReport result =
          new MinimizeReport(
              problem,
              options.chosen(),
              minimum,
              (System.nanoTime() - began) / 1e9,
              data.map(
                  d ->
                      new MinimizeReport.Data(
                          String.join(" ", logistic.data),
                          d.rows(),
                          d.dimension(),
                          d.route(),
                          d.passes())));
      console.print(json ? result.json() : result.text());
      if (!minimum.converged()) {
        console.say(problem + ": not converged. " + minimum.reason().explanation());
      }
      outputs.write(trace, out -> history.table().writeCsv(out));
      outputs.write(report, out -> result.page(history, objective).writeTo(out));
      return minimum.converged() ? ExitCode.DONE : ExitCode.NOT_CONVERGED;
    }
  }
}
