package dev.sigmax.cli;

import dev.sigmax.message.Nearest;
import dev.sigmax.message.Secrets;
import dev.sigmax.report.ExitCode;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The jar's main class. */
@Command(
    name = "submit.sh",
    customSynopsis = "submit.sh [spark-submit options] COMMAND [arguments]",
    description = "Sigmax: the spectral norm of a matrix of any size, between bounds.",
    subcommands = {
      NormCommand.class,
      SvdCommand.class,
      EigCommand.class,
      RadiusCommand.class,
      TransformCommand.class,
      CompareCommand.class,
      RunCommand.class,
      HistoryCommand.class,
      MinimizeCommand.class,
      GenerateCommand.class,
      StudyCommand.class
    },
    versionProvider = Main.Version.class,
    footerHeading = "%nExamples:%n",
    footer = {
      "  ./submit.sh norm examples/second-difference.csv",
      "  ./submit.sh --master spark://host:7077 norm hdfs:///data/matrix.npy",
      "  ./submit.sh norm --help"
    })
public final class Main {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(names = "--version", versionHelp = true, description = "Show the version.")
  boolean version;

  private Main() {}

  public static void main(String[] args) {

    System.setErr(SafeStream.around(System.err, Secrets.of(List.of(args))));
    int code =
        StandardOutput.reservedFor(
            out ->
                Relay.isExpected()
                    ? Relay.leave(commandLine(), args, out)
                    : commandLine()
                        .setOut(new PrintWriter(out, true, Charset.defaultCharset()))
                        .execute(args));
    // Some cluster managers take even System.exit(0) for a failure.
    if (code != ExitCode.DONE) {
      System.exit(code);
    }
  }

  static CommandLine commandLine() {
    return configured(new CommandLine(new Main())).setParameterExceptionHandler(Main::wrongUsage);
  }

  static CommandLine configured(CommandLine parser) {
    return parser.setCaseInsensitiveEnumValuesAllowed(true).setExpandAtFiles(false);
  }

  private static int wrongUsage(ParameterException problem, String[] args) {
    PrintWriter err = problem.getCommandLine().getErr();
    err.println(Secrets.of(List.of(args)).hide("sigmax: " + problem.getMessage()));
    if (problem instanceof UnmatchedArgumentException unmatched) {
      suggestion(unmatched).ifPresent(err::println);
    }
    err.println("See " + problem.getCommandLine().getCommandSpec().qualifiedName() + " --help.");
    return ExitCode.USAGE;
  }

  private static Optional<String> suggestion(UnmatchedArgumentException problem) {
    CommandSpec command = problem.getCommandLine().getCommandSpec();
    return problem.getUnmatched().stream()
        .limit(1)
        .map(
            word ->
                Nearest.suggest(
                        word.replaceFirst("=.*", ""),
                        word.startsWith("-")
                            ? command.optionsMap().keySet()
                            : command.subcommands().keySet())
                    .strip())
        .filter(question -> !question.isEmpty())
        .findFirst();
  }

  /** The version in the jar's manifest. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"Sigmax " + Main.class.getPackage().getImplementationVersion()};
    }
  }
}
