package dev.sigmax.cli;

/** Words for a failure of the cluster or the program, without its stack trace. */
final class Failures {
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
    String summary = root.toString().lines().findFirst().orElse("");
    return "the run failed (" + summary + "). Use --verbose for Spark's log and the stack trace.";
  }
}
