package dev.sigmax.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.regex.Pattern;

/** Words for a failure of the cluster or the program, without its stack trace. */
final class Failures {
  private static final Pattern FULL_DISK =
      Pattern.compile("No space left on device|Disk quota exceeded|Failed to create local dir");
  private static final Pattern SPILLING =
      Pattern.compile(
          "org[.]apache[.]spark[.](shuffle|storage|util[.]collection|memory)|blockmgr-");

  private Failures() {}

  static String describe(Throwable failure) {
    Throwable root = failure;
    for (int depth = 0; root.getCause() != null && depth < 32; depth++) {
      root = root.getCause();
    }
    if (root instanceof OutOfMemoryError) {
      return "the memory ran out. Raise --driver-memory (on a cluster, --executor-memory too), or"
          + " use more --partitions.";
    }
    if (isFullSpillDisk(failure)) {
      return "a disk on which Spark keeps shuffled and cached rows is full. Point spark.local.dir"
          + " at a larger one; a cluster's SPARK_LOCAL_DIRS, or YARN's own local folders,"
          + " take its place.";
    }
    String summary = root.toString().lines().findFirst().orElse("");
    return "the run failed (" + summary + "). Use --verbose for Spark's log and the stack trace.";
  }

  /** Our own files report a full disk themselves. A failed task's cause may come as text alone. */
  private static boolean isFullSpillDisk(Throwable failure) {
    StringWriter trace = new StringWriter();
    failure.printStackTrace(new PrintWriter(trace));
    return FULL_DISK.matcher(trace.toString()).find() && SPILLING.matcher(trace.toString()).find();
  }
}
