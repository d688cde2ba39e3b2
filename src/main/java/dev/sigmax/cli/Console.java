package dev.sigmax.cli;

import dev.sigmax.NormResult;
import dev.sigmax.report.JsonReport;
import dev.sigmax.report.TextReport;
import java.io.PrintWriter;
import java.util.HashSet;
import java.util.Set;

/** Standard output carries results alone; all else goes to standard error. */
final class Console {
  private final PrintWriter out;
  private final PrintWriter err;
  private final boolean json;
  private final boolean verbose;
  private final Set<String> noticed = new HashSet<>();
  private boolean first = true;

  Console(PrintWriter out, PrintWriter err, boolean json, boolean verbose) {
    this.out = out;
    this.err = err;
    this.json = json;
    this.verbose = verbose;
  }

  /** Java can't ask this of standard error alone, so submit.sh tells it. */
  static boolean errorsGoToTerminal() {
    return "1".equals(System.getenv("SIGMAX_PROGRESS"));
  }

  void result(String input, NormResult result) {
    result.notices().stream().filter(noticed::add).forEach(notice -> say("note: " + notice));
    if (!json && !first) {
      out.println();
    }
    first = false;
    out.println(json ? JsonReport.of(input, result) : TextReport.of(input, result));
    out.flush();
    if (!result.converged()) {
      say(input + ": not converged. " + TextReport.whyNotConverged(result));
    }
  }

  void error(String input, String message) {
    if (json) {
      out.println(JsonReport.ofError(input, message));
      out.flush();
    }
    say(message);
  }

  void failure(String input, Throwable cause) {
    if (verbose) {
      cause.printStackTrace(err);
    }
    error(input, input + ": " + Failures.describe(cause));
  }

  void say(String message) {
    err.println("sigmax: " + message);
    err.flush();
  }

  /** Says so if a result could not be written, as on a full disk. */
  boolean outputWasLost() {
    boolean lost = out.checkError() || System.out.checkError();
    if (lost) {
      say("the result could not be written to standard output.");
    }
    return lost;
  }
}
