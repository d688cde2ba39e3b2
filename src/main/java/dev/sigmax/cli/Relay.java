package dev.sigmax.cli;

import dev.sigmax.message.Refusal;
import dev.sigmax.message.Secrets;
import dev.sigmax.report.ExitCode;
import dev.sigmax.store.Locations;
import dev.sigmax.store.OutputFile;
import dev.sigmax.store.StoredRecord;
import java.io.DataOutput;
import java.io.IOException;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.Text;
import picocli.CommandLine;

/**
 * Brings the exit code and the output of a driver in cluster deploy mode back to submit.sh.
 *
 * <p>Spark hands back neither. So the driver leaves them in a file, beside {@code --output} or in a
 * shared folder, and submit.sh then runs this class with the same arguments to fetch it.
 */
public final class Relay {
  private static final int VERSION = 1;

  /** Set by submit.sh: the file's name, which no other run has. */
  private static final String NAME = "spark.sigmax.status";

  private static final String FOLDER = "spark.sigmax.statusDir";

  private record Status(int code, String out, String err) {}

  private Relay() {}

  static boolean isExpected() {
    return System.getProperty(NAME) != null;
  }

  /** In the driver: runs the command, and leaves its status. */
  static int leave(CommandLine command, String[] args, PrintStream results) {
    Configuration hadoop = SparkRuntime.hadoop();
    // YARN starts a driver again after any exit code but 0. Only a failure is worth that.
    Optional<Status> earlier =
        places(args).stream().flatMap(place -> read(place, hadoop).stream()).findFirst();
    if (earlier.filter(some -> some.code() != ExitCode.FAILED).isPresent()) {
      show(earlier.get(), results);
      return earlier.get().code();
    }
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int code = command.setOut(new PrintWriter(out)).setErr(new PrintWriter(err)).execute(args);
    Status status = new Status(code, out.toString(), err.toString());
    show(status, results);
    for (String place : places(args)) {
      try {
        StoredRecord.write(new OutputFile(place, hadoop), VERSION, record -> write(status, record));
        break;
      } catch (IOException | IllegalArgumentException | Refusal e) {
        System.err.println(
            Secrets.of(List.of(args))
                .hide(
                    "sigmax: no status could be left at " + place + " (" + e.getMessage() + ")."));
      }
    }
    return code;
  }

  /** Where submit.sh runs: shows the status, removes it, and exits with its code. */
  public static void main(String[] args) {
    System.exit(StandardOutput.reservedFor(results -> fetch(args, results)));
  }

  private static int fetch(String[] args, PrintStream results) {
    Configuration hadoop = SparkRuntime.hadoop();
    for (String place : places(args)) {
      Optional<Status> status = take(place, hadoop);
      if (status.isPresent()) {
        show(status.get(), results);
        return status.get().code();
      }
    }
    System.err.println(
        "sigmax: the driver left no status: it never started, or it was killed. Its log is in the"
            + " cluster's UI. If it did finish, it shares no file system with this machine at /tmp:"
            + " give --output, or --conf "
            + FOLDER
            + ", a place that both can reach.");
    return ExitCode.FAILED;
  }

  private static Optional<Status> read(String place, Configuration hadoop) {
    try {
      return StoredRecord.read(
          place,
          hadoop,
          VERSION,
          in -> new Status(in.readInt(), Text.readString(in), Text.readString(in)));
    } catch (IOException | IllegalArgumentException | Refusal e) {
      // The driver could not use this place either.
      return Optional.empty();
    }
  }

  private static Optional<Status> take(String place, Configuration hadoop) {
    Optional<Status> status = read(place, hadoop);
    try {
      if (status.isPresent()) {
        Locations.fileSystem(Locations.path(place), hadoop).delete(Locations.path(place), false);
      }
      return status;
    } catch (IOException e) {
      // Only the driver's own user may remove the file.
      return status;
    }
  }

  private static void write(Status status, DataOutput out) throws IOException {
    out.writeInt(status.code());
    Text.writeString(out, status.out());
    Text.writeString(out, status.err());
  }

  private static void show(Status status, PrintStream results) {
    System.err.print(status.err());
    results.print(status.out());
    results.flush();
  }

  /** In the order of trying. */
  private static List<String> places(String[] args) {
    List<String> folders = new ArrayList<>();
    Optional.ofNullable(System.getProperty(FOLDER)).ifPresent(folder -> folders.add(folder + "/"));
    for (int i = 0; i < args.length; i++) {
      if (args[i].startsWith("--output=") || (i > 0 && args[i - 1].equals("--output"))) {
        folders.add(args[i].replaceFirst("^--output=", "").replaceFirst("[^/]*$", ""));
      }
    }
    folders.add("/tmp/");
    return folders.stream().map(folder -> folder + System.getProperty(NAME)).toList();
  }
}
