package dev.sigmax.cli;

import dev.sigmax.model.Model;
import dev.sigmax.output.ModelScores;
import dev.sigmax.output.NormFiles;
import dev.sigmax.output.Outputs;
import dev.sigmax.report.ExitCode;
import dev.sigmax.report.ProgressLine;
import dev.sigmax.report.TransformReport;
import dev.sigmax.store.ModelFiles;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code transform MODEL INPUT...}. */
@Command(
    name = "transform",
    description =
        "Apply a model that svd has stored to other rows: their scores, residuals and T2.",
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {
      "0:done",
      "1:the cluster or the program failed",
      "2:wrong usage",
      "3:the model or the input was refused"
    },
    footer = {
      "  ./submit.sh svd -k 2 --standardize --model-out pca.model monday.csv",
      "  ./submit.sh transform pca.model tuesday.csv --keep id --scores-out scores"
    })
final class TransformCommand extends Subcommand {
  @Parameters(
      index = "0",
      paramLabel = "MODEL",
      description = "A file that --model-out has written.")
  String model = "";

  @Parameters(
      index = "1..*",
      paramLabel = "INPUT",
      arity = "0..*",
      description =
          "A file, folder or glob, as for svd. Its columns are matched with the model's by name or"
              + " id.")
  List<String> inputs = List.of();

  @Mixin final Flags flags = new Flags(ModelScores.OPTIONS);

  @Override
  boolean printsJson() {
    return flags.find(NormFiles.JSON).orElseThrow();
  }

  @Override
  Console.Subject subject() {
    return MatrixCommand.subject(flags, inputs);
  }

  @Override
  void beforeSpark() {
    if (flags.find(NormFiles.OUTPUT).isEmpty()) {
      check();
    }
    WarmUp.startScoring();
  }

  private void check() {
    MatrixCommand.checkInputs(flags.options(), inputs);
    ModelScores.check(flags.options());
  }

  @Override
  int run(Console console) {
    Outputs outputs = new Outputs(inputs, SparkRuntime::hadoop);
    outputs.spare(model);
    return storingOutcomes(
        console, outputs, flags.find(NormFiles.OUTPUT).orElse(null), () -> apply(console, outputs));
  }

  private int apply(Console console, Outputs outputs) {
    check();
    WarmUp.startScoring();
    ModelScores scores = new ModelScores(flags.options(), outputs);
    Model stored = ModelFiles.load(model, SparkRuntime.hadoop());
    try (SparkRuntime runtime = new SparkRuntime(verbose)) {
      TransformReport report;
      ProgressLine progress = console.progress(runtime::activity);
      try (progress) {
        report =
            scores.run(
                stored,
                MatrixCommand.input(runtime, flags.options(), inputs),
                applied ->
                    TransformReport.of(
                        console.safe(model), console.safe(subject().name()), applied, wording()));
      }
      console.notices(report.notices());
      console.print(printsJson() ? report.json() : report.text());
      console.keep(report.json());
      return ExitCode.DONE;
    }
  }
}
