package dev.sigmax.cli;

import dev.sigmax.report.JsonReport;
import dev.sigmax.report.ProgressLine;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** Standard output carries results alone; all else goes to standard error. */
final class Console {
  /** What a command works on, and the JSON field that names it. */
  record Subject(String field, String name) {}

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

  /** It shows once the work is long, and only on a terminal. */
  ProgressLine progress(Supplier<String> activity) {
    ProgressLine line = new ProgressLine(err, activity);
    // Java can't ask whether standard error alone is a terminal, so submit.sh tells it.
    if (!verbose && "1".equals(System.getenv("SIGMAX_PROGRESS"))) {
      line.showAfter(Duration.ofSeconds(1));
    }
    return line;
  }

  /** Each is said once. */
  void notices(List<String> notices) {
    notices.stream().filter(noticed::add).forEach(notice -> say("note: " + notice));
  }

  void print(String result) {
    if (!json && !first) {
      out.println();
    }
    first = false;
    out.println(result);
    out.flush();
  }

  void error(Subject subject, String message) {
    if (json) {
      print(JsonReport.ofError(subject.field(), subject.name(), message));
    }
    say(message);
  }

  void failure(Subject subject, Throwable cause) {
    if (verbose) {
      cause.printStackTrace(err);
    }
    error(subject, subject.name() + ": " + Failures.describe(cause));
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
