package dev.sigmax.cli;

import dev.sigmax.message.Secrets;
import dev.sigmax.report.ExitCode;
import dev.sigmax.report.JsonReport;
import dev.sigmax.report.NormReport;
import dev.sigmax.report.ProgressLine;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/**
 * Standard output carries results alone; all else goes to standard error. No credential goes out.
 */
final class Console {
  /** What a command works on, and the JSON field that names it. */
  record Subject(String field, String name, String array) {
    Subject(String field, String name) {
      this(field, name, "");
    }
  }

  private final PrintWriter out;
  private final PrintWriter err;
  private boolean json;
  private final boolean verbose;
  private final List<String> typed;
  private Secrets secrets;
  private final Set<String> noticed = new HashSet<>();
  private final List<String> outcomes = new ArrayList<>();
  private boolean first = true;
  private @Nullable NormReport shown;

  Console(CommandLine command, boolean json, boolean verbose) {
    this.out = command.getOut();
    this.err = command.getErr();
    this.json = json;
    this.verbose = verbose;
    this.typed = new ArrayList<>(command.getParseResult().originalArgs());
    this.secrets = Secrets.of(typed);
  }

  /** For paths that come from a file, and not from the command line. */
  void alsoHide(List<String> paths) {
    typed.addAll(paths);
    secrets = Secrets.of(typed);
  }

  void printJson(boolean wanted) {
    json = wanted;
  }

  /** For text that goes into a result or a page. */
  String safe(String text) {
    return secrets.hide(text);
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
    printLine(result);
  }

  /** With no blank line before it. */
  void printLine(String result) {
    first = false;
    out.println(result);
    out.flush();
  }

  /** Keeps a line of JSON for a file that stores the outcome. */
  void keep(String outcome) {
    outcomes.add(outcome);
    shown = null;
  }

  /** Until an outcome is kept, an error joins this result, and is no second line of JSON. */
  void hold(NormReport report) {
    shown = report;
  }

  /** Those lines, and one for each error. */
  List<String> outcomes() {
    return outcomes;
  }

  /** Keeps an error that is shown in another way, and returns its JSON. */
  String keepError(Subject subject, String message, int code) {
    String line =
        shown != null
            ? JsonReport.ofLateError(shown, safe(message), code)
            : JsonReport.ofError(
                subject.field(), safe(subject.name()), subject.array(), safe(message), code);
    keep(line);
    return line;
  }

  /** Returns the code. */
  int error(Subject subject, String message, int code) {
    boolean late = shown != null;
    String line = keepError(subject, message, code);
    if (json && !late) {
      print(line);
    }
    say(message);
    return code;
  }

  /** Only for --verbose. */
  void trace(Throwable cause) {
    if (verbose) {
      StringWriter trace = new StringWriter();
      cause.printStackTrace(new PrintWriter(trace));
      err.print(safe(trace.toString()));
    }
  }

  int failure(Subject subject, Throwable cause) {
    trace(cause);
    return error(subject, subject.name() + ": " + Failures.describe(cause), ExitCode.FAILED);
  }

  void say(String message) {
    err.println("sigmax: " + safe(message));
    err.flush();
  }

  /** Says so if a result could not be written, as on a full disk. */
  boolean outputWasLost() {
    boolean lost = out.checkError();
    if (lost) {
      say("the result could not be written to standard output.");
    }
    return lost;
  }
}
