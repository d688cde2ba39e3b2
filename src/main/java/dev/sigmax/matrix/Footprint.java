package dev.sigmax.matrix;

import java.util.Locale;
import java.util.Optional;

/**
 * The bytes that a route needs at its peak.
 *
 * @param result the most that one job must bring back to the driver
 */
record Footprint(double driver, double task, double result) {
  /** The optimiser's and the probe's working vectors, without the BFGS pairs. */
  private static final int SOLVER_VECTORS = 24;

  /** The share of a heap that is ours to fill; Spark and the collector need the rest. */
  private static final double USABLE = 0.7;

  /** The sparse product keeps four numbers for each column in one array. */
  private static final int MAX_COLS = (Integer.MAX_VALUE - 8) / 4;

  static double vectorBytes(int cols) {
    return (double) Double.BYTES * cols;
  }

  /** What stands in the way of this footprint plus the solver's own, and the setting to change. */
  Optional<String> obstacle(int cols, Capacity capacity) {
    if (cols > MAX_COLS) {
      return Optional.of("takes at most " + MAX_COLS + " columns");
    }
    double onDriver = driver + SOLVER_VECTORS * vectorBytes(cols);
    if (onDriver > USABLE * capacity.driverHeap()) {
      return lacks("a driver heap", onDriver / USABLE, capacity.driverHeap(), "--driver-memory");
    }
    if (task > USABLE * capacity.taskHeap()) {
      String setting = capacity.local() ? "--driver-memory" : "--executor-memory";
      return lacks("a heap for each task", task / USABLE, capacity.taskHeap(), setting);
    }
    if (result > 0.9 * capacity.maxResult()) {
      return lacks(
          "a result size", result / 0.9, capacity.maxResult(), "spark.driver.maxResultSize");
    }
    return Optional.empty();
  }

  private static Optional<String> lacks(String what, double needed, double has, String setting) {
    return Optional.of(
        "needs "
            + what
            + " of about "
            + size(needed)
            + " and has "
            + size(has)
            + ": raise "
            + setting);
  }

  static String size(double bytes) {
    return bytes >= 0x1p30
        ? String.format(Locale.ROOT, "%,.1f GB", bytes / 0x1p30)
        : String.format(Locale.ROOT, "%.1f MB", bytes / 0x1p20);
  }
}
