package dev.sigmax.cli;

import dev.sigmax.engine.Comparer;
import dev.sigmax.io.catalog.Query;
import dev.sigmax.options.NormOptions;
import dev.sigmax.options.Options;
import dev.sigmax.options.ReadOptions;
import dev.sigmax.output.CompareOptions;
import dev.sigmax.output.NormFiles;
import dev.sigmax.output.Outputs;
import dev.sigmax.report.CompareReport;
import dev.sigmax.report.ExitCode;
import dev.sigmax.report.ProgressLine;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code compare --reference INPUT INPUT...}. */
@Command(
    name = "compare",
    description = "Measure how far some rows have drifted from a reference, between proved bounds.",
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {
      "0:done, with or without drift",
      "1:the cluster or the program failed",
      "2:wrong usage",
      "3:an input was refused"
    },
    footer = {
      "  ./submit.sh compare --reference monday.csv tuesday.csv",
      "  ./submit.sh compare --reference january/ --drop id --report drift.html february/",
      "  ./submit.sh compare --reference-table training --table serving --json"
    })
final class CompareCommand extends Subcommand {
  @Parameters(
      paramLabel = "INPUT",
      arity = "0..*",
      description =
          "A file, folder or glob, as for norm. Its columns are matched with the reference's by"
              + " name or id.")
  List<String> inputs = List.of();

  @Mixin final Flags flags = new Flags(CompareOptions.ALL);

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
      referenceOptions();
    }
    WarmUp.start(inputs);
  }

  private List<String> references() {
    return flags.find(CompareOptions.REFERENCE).orElseThrow();
  }

  /** It checks all the options. */
  private Options referenceOptions() {
    MatrixCommand.checkInputs(
        Query.withoutOptionsOfFiles(flags.options()).without(ReadOptions.FORMAT), inputs);
    return CompareOptions.ofReference(flags.options(), false, !inputs.isEmpty());
  }

  @Override
  int run(Console console) {
    Outputs outputs =
        new Outputs(
            Stream.concat(references().stream(), inputs.stream()).toList(), SparkRuntime::hadoop);
    return storingOutcomes(
        console,
        outputs,
        flags.find(NormFiles.OUTPUT).orElse(null),
        () -> compare(console, outputs));
  }

  private int compare(Console console, Outputs outputs) {
    Options own = referenceOptions();
    Options options = flags.options();
    String page = options.find(CompareOptions.REPORT).orElse(null);
    outputs.claim(CompareOptions.REPORT.name(), page);
    outputs.claimFolder(
        NormOptions.CHECKPOINT.name(), options.find(NormOptions.CHECKPOINT).orElse(null));
    WarmUp.start(inputs);
    try (SparkRuntime runtime = new SparkRuntime(verbose)) {
      Comparer done;
      ProgressLine progress = console.progress(runtime::activity);
      try (progress) {
        done =
            new Comparer(
                CompareOptions.side(MatrixCommand.input(runtime, own, references()), own),
                CompareOptions.side(MatrixCommand.input(runtime, options, inputs), options),
                wording());
      }
      CompareReport report =
          new CompareReport(
              console.safe(Query.of(own).map(Query::shown).orElse(String.join(" ", references()))),
              console.safe(subject().name()),
              done,
              wording());
      console.notices(report.notices());
      console.print(printsJson() ? report.json() : report.text());
      console.keep(report.json());
      outputs.write(page, out -> report.page().writeTo(out));
      return ExitCode.DONE;
    }
  }
}
