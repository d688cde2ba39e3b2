package dev.sigmax.cli;

import dev.sigmax.job.JobMistake;
import dev.sigmax.message.Refusal;
import dev.sigmax.message.Wording;
import dev.sigmax.message.WrongUsage;
import dev.sigmax.output.Outputs;
import dev.sigmax.report.ExitCode;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.Callable;
import java.util.function.IntSupplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** What all commands share: every way to fail ends in one message and its exit code. */
@Command(
    abbreviateSynopsis = true,
    sortOptions = false,
    usageHelpWidth = 100,
    footerHeading = "%nExamples:%n")
abstract class Subcommand implements Callable<Integer> {
  @Option(names = "--verbose", description = "Show Spark's log, and stack traces.")
  boolean verbose;

  @Spec CommandSpec spec = CommandSpec.create();

  /** Does the work, and returns the exit code. */
  abstract int run(Console console);

  /** What a failure's message is about. */
  abstract Console.Subject subject();

  /** What can be done before Spark's settings are known. It may throw {@link WrongUsage}. */
  void beforeSpark() {}

  Wording wording() {
    return Wording.FLAGS;
  }

  boolean printsJson() {
    return false;
  }

  @Override
  public final Integer call() {
    Console console = new Console(spec.commandLine(), printsJson(), verbose);
    int code = guarded(console, subject(), () -> run(console));
    return console.outputWasLost() ? ExitCode.FAILED : code;
  }

  final int guarded(Console console, Console.Subject subject, IntSupplier work) {
    try {
      return work.getAsInt();
    } catch (WrongUsage mistake) {
      String message = mistake.text.in(wording());
      console.keepError(subject, message, ExitCode.USAGE);
      throw new ParameterException(spec.commandLine(), message, mistake);
    } catch (ParameterException mistake) {
      throw mistake;
    } catch (JobMistake mistake) {
      return console.error(subject, String.valueOf(mistake.getMessage()), ExitCode.USAGE);
    } catch (Refusal refused) {
      return console.error(subject, refused.text().in(wording()), ExitCode.REFUSED);
    } catch (Outputs.Unwritable lost) {
      // The result is already out, so this is no second JSON line.
      console.keepError(subject, String.valueOf(lost.getMessage()), ExitCode.FAILED);
      console.say(String.valueOf(lost.getMessage()));
      return ExitCode.FAILED;
    } catch (Exception | OutOfMemoryError | LinkageError e) {
      // Scala throws checked exceptions, such as SparkException, without declaring them.
      return console.failure(subject, e);
    }
  }

  /** However the work ends, its outcomes go to that file, if there is one. */
  final int storingOutcomes(
      Console console, Outputs outputs, @Nullable String file, IntSupplier work) {
    outputs.claim("output", file);
    try {
      return guarded(console, subject(), work);
    } finally {
      String lines =
          console.outcomes().stream().map(line -> line + "\n").collect(Collectors.joining());
      outputs.write(file, out -> out.write(lines.getBytes(StandardCharsets.UTF_8)));
    }
  }
}
