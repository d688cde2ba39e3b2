package dev.sigmax.cli;

import dev.sigmax.message.WrongUsage;
import dev.sigmax.output.Outputs;
import dev.sigmax.report.ExitCode;
import dev.sigmax.store.Locations;
import dev.sigmax.store.OutputFile;
import dev.sigmax.study.DescentStudy;
import dev.sigmax.study.Family;
import dev.sigmax.study.Findings;
import dev.sigmax.study.NormsStudy;
import dev.sigmax.study.QuadraticStudy;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code study NAME}. */
@Command(
    name = "study",
    description = "Run an experiment, and write results.csv and report.html.",
    footer = {
      "  ./submit.sh study quadratic --out quadratic",
      "  ./submit.sh study descent --mnist mnist --out descent"
    })
final class StudyCommand extends Subcommand {
  @Parameters(
      paramLabel = "NAME",
      description =
          "norms: the methods on random matrices; quadratic: paths in two variables; descent: five"
              + " methods on three problems.")
  String name = "";

  @Option(
      names = "--out",
      paramLabel = "DIR",
      required = true,
      description = "The folder to write to.")
  String out = "";

  @Option(
      names = "--mnist",
      paramLabel = "DIR",
      description =
          "descent: the folder with MNIST's t10k files. Without it, logistic is left out.")
  @Nullable String mnist;

  @Option(
      names = "--families",
      paramLabel = "A,B",
      split = ",",
      hideParamSyntax = true,
      description = "norms: only these. Default: A to F.")
  Family[] families = {};

  @Option(
      names = "--matrices",
      paramLabel = "N",
      description = "norms: of each family. Default: 10.")
  int matrices = 10;

  @Override
  Console.Subject subject() {
    return new Console.Subject("study", name);
  }

  @Override
  int run(Console console) {
    WrongUsage.unlessOneOf("NAME", name, List.of("norms", "quadratic", "descent"));
    WrongUsage.unless(mnist == null || name.equals("descent"), "--mnist is for the descent study.");
    WrongUsage.unless(matrices > 0, "--matrices must be at least 1.");
    if (mnist != null) {
      return descentWithMnist(mnist, console);
    }
    return write(
        SparkRuntime.hadoop(),
        console,
        () ->
            switch (name) {
              case "norms" ->
                  NormsStudy.run(
                      List.of(families.length == 0 ? Family.values() : families),
                      matrices,
                      console::say);
              case "quadratic" -> QuadraticStudy.run();
              default -> {
                console.notices(List.of("without --mnist, the logistic problem is left out."));
                yield DescentStudy.run(Optional.empty(), console::say);
              }
            });
  }

  private int descentWithMnist(String folder, Console console) {
    try (SparkRuntime runtime = new SparkRuntime(verbose)) {
      Configuration hadoop = runtime.spark().hadoopConfiguration();
      LogisticOptions digits = new LogisticOptions();
      digits.data = List.of(Locations.plainOrGzipped(folder + "/t10k-images-idx3-ubyte", hadoop));
      digits.labels = Locations.plainOrGzipped(folder + "/t10k-labels-idx1-ubyte", hadoop);
      digits.classes = new double[] {0, 1};
      digits.scale = 1.0 / 255;
      return digits.withData(
          runtime.spark(),
          console,
          data -> write(hadoop, console, () -> DescentStudy.run(Optional.of(data), console::say)));
    }
  }

  private int write(Configuration hadoop, Console console, Supplier<Findings> study) {
    try {
      OutputFile.makeFolder(out, hadoop);
    } catch (IOException | IllegalArgumentException e) {
      throw Outputs.unusable("out", out, e);
    }
    String results = out + "/results.csv";
    String report = out + "/report.html";
    Outputs outputs = new Outputs(List.of(), () -> hadoop);
    outputs.claim("out", results);
    outputs.claim("out", report);
    Findings findings = study.get();
    outputs.write(results, findings.results()::writeCsv);
    outputs.write(report, findings.report()::writeTo);
    console.print(results + "\n" + report);
    return ExitCode.DONE;
  }
}
