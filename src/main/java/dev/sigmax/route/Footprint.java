package dev.sigmax.route;

import dev.sigmax.kernel.Vectors;
import dev.sigmax.message.Sizes;
import dev.sigmax.message.Text;
import dev.sigmax.plan.Shape;
import dev.sigmax.rdd.Capacity;
import java.util.Optional;

/**
 * The bytes that a route needs at its peak.
 *
 * @param driver beside the solver's vectors
 * @param result the most that one job must bring back to the driver
 * @param cache of all executors together; it may spill to disk
 */
public record Footprint(
    Shape shape, Capacity capacity, double driver, double task, double result, double cache) {
  /** The optimiser's and the probe's working vectors, without the BFGS pairs. */
  private static final int SOLVER_VECTORS = 14;

  /** What Spark itself and the blocks in hand take of any heap. */
  private static final double SPARK_BYTES = 100e6;

  /** The share of a heap that Spark's cache leaves to others, less some slack. */
  private static final double BESIDE_CACHE = 0.3;

  /** The sparse product keeps four numbers for each column in one array. */
  private static final int MAX_COLS = (Integer.MAX_VALUE - 8) / 4;

  Footprint plusDriver(double bytes) {
    return new Footprint(shape, capacity, driver + bytes, task, result, cache);
  }

  /** In local mode the tasks share the driver's heap, though their peak is not the driver's own. */
  public double driverHeap() {
    double tasks = capacity.local() ? task * capacity.driverHeap() / capacity.taskHeap() : 0;
    return (SPARK_BYTES
            + SOLVER_VECTORS * Vectors.bytes(shape.cols())
            + Math.max(driver, tasks)
            + Math.min(driver, tasks) / 2)
        / Sizes.USABLE_HEAP;
  }

  public double taskHeap() {
    return (SPARK_BYTES / 4 + task) / Sizes.USABLE_HEAP;
  }

  /** Spark fills its share of a heap with cached blocks, and knows nothing of our vectors. */
  boolean leavesRoomForCache() {
    double heap = capacity.local() ? capacity.driverHeap() : capacity.taskHeap();
    double own = capacity.local() ? driverHeap() : taskHeap();
    return own < BESIDE_CACHE * heap
        || own + cache / (capacity.local() ? 1 : capacity.cores()) < Sizes.USABLE_HEAP * heap;
  }

  /** Why a route can't run, and the setting to change, as parts of a sentence. */
  public record Obstacle(String cause, Text remedy) {}

  /** For this footprint plus the solver's own. */
  public Optional<Obstacle> obstacle() {
    if (shape.cols() > MAX_COLS) {
      return Optional.of(
          new Obstacle("takes at most " + MAX_COLS + " columns", Text.plain("use fewer")));
    }
    if (driverHeap() > capacity.driverHeap()) {
      return lacks("a driver heap", driverHeap(), capacity.driverHeap(), "{driver-memory}");
    }
    if (!capacity.local() && taskHeap() > capacity.taskHeap()) {
      return lacks("a heap for each task", taskHeap(), capacity.taskHeap(), "{executor-memory}");
    }
    if (result > 0.9 * capacity.maxResult()) {
      return lacks(
          "a result size", result / 0.9, capacity.maxResult(), "spark.driver.maxResultSize");
    }
    return Optional.empty();
  }

  private static Optional<Obstacle> lacks(String what, double needed, double has, String setting) {
    return Optional.of(
        new Obstacle(
            "needs " + what + " of about " + Sizes.of(needed) + " and has " + Sizes.of(has),
            Text.of("raise " + setting)));
  }
}
