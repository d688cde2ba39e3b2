package dev.sigmax.cli;

import dev.sigmax.InputRefusedException;
import dev.sigmax.job.JobMistake;
import dev.sigmax.matrix.Refusal;
import dev.sigmax.report.ExitCode;
import java.util.concurrent.Callable;
import java.util.function.IntSupplier;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** What all commands share: every way to fail ends in one message and its exit code. */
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
      console.keepError(subject, String.valueOf(mistake.getMessage()), ExitCode.USAGE);
      throw new ParameterException(spec.commandLine(), mistake.getMessage(), mistake);
    } catch (ParameterException mistake) {
      throw mistake;
    } catch (JobMistake mistake) {
      return console.error(subject, String.valueOf(mistake.getMessage()), ExitCode.USAGE);
    } catch (InputRefusedException | Refusal refused) {
      return console.error(subject, String.valueOf(refused.getMessage()), ExitCode.REFUSED);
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
}
