package dev.sigmax.route;

import dev.sigmax.Route;
import dev.sigmax.exec.Passes;
import dev.sigmax.kernel.Shipment;
import dev.sigmax.kernel.Vectors;
import dev.sigmax.kernel.tile.Tile;
import dev.sigmax.matrix.Description;
import dev.sigmax.matrix.Matrix;
import dev.sigmax.options.Centering;
import dev.sigmax.plan.Costs;
import dev.sigmax.plan.Plan;
import dev.sigmax.plan.Shape;
import dev.sigmax.question.Question;
import dev.sigmax.rdd.Capacity;
import dev.sigmax.rdd.ReportedRdd;
import dev.sigmax.source.Attempt;
import dev.sigmax.stats.ColumnSums;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;

/**
 * Executors cache the rows as tiles, and each iteration is one pass. Memory grows with n, not n².
 */
final class StreamRoute {
  /**
   * To draw and send more random numbers would cost about what the pass does that they may save.
   */
  private static final int MOST_DRAWN_EARLY = 1 << 20;

  /** How many times slower than the model a network may be. */
  private static final int SLOW_NETWORK = 4;

  private StreamRoute() {}

  /** Each vector of a pass goes in and comes out, and is also held as bytes and by the kernel. */
  private static Footprint footprint(Shape shape, Capacity capacity, int width) {
    double pass = width * Vectors.bytes(shape.cols());
    // The driver also holds two more blocks of the recurrence.
    double recurrence = 2 * (width - 2) * Vectors.bytes(shape.cols());
    return new Footprint(shape, capacity, 4 * pass + recurrence, 4 * pass, pass, shape.bytes());
  }

  /**
   * The fastest that fits, without pushing cached rows out of memory. With a core for each
   * partition: the width changes the bits, and the cores must not.
   */
  private static int width(Shape shape, int partitions, Capacity capacity) {
    return Costs.WIDTHS.stream()
        .filter(
            width ->
                width == 2
                    || (footprint(shape, capacity, width).obstacle().isEmpty()
                        && footprint(shape, capacity, width).leavesRoomForCache()))
        .min(
            Comparator.comparingDouble(
                width -> Costs.passes(width) * Costs.pass(shape, width, partitions, 1)))
        .orElseThrow();
  }

  static Candidate of(Planner task) {
    Shape shape = task.matrix().shape();
    int partitions = task.partitions().count();
    int width = width(shape, partitions, task.capacity());
    double waves = task.capacity().waves(partitions);
    double slowPass =
        Costs.pass(shape, 2, partitions, waves)
            + (SLOW_NETWORK - 1) * waves * Costs.roundTrip(2, shape.cols());
    return new Candidate(
        new Plan(Route.STREAM, task.partitions(), 0, width, false),
        "too many columns for A'A to pay, and too large to collect",
        footprint(shape, task.capacity(), 2),
        shape.cols(),
        Costs.passes(width) * Costs.pass(shape, width, partitions, waves),
        Costs.passes(2) * slowPass,
        false,
        passes -> prepare(passes, task.question()));
  }

  private static Attempt<Matrix> prepare(Passes passes, Question question) {
    Centering centering = question.options().centering();
    Description matrix = passes.source.description();
    int cols = passes.cols();
    boolean hasRoom =
        footprint(matrix.shape(), passes.capacity, 2)
            .plusDriver(question.driverBytes(matrix, cols))
            .leavesRoomForCache();
    ReportedRdd<Tile> tiles =
        passes.cache(
            passes.blocks().map((index, some) -> Tile.of(some)),
            hasRoom ? StorageLevel.MEMORY_AND_DISK() : StorageLevel.DISK_ONLY());
    int sums = centering == Centering.NONE ? 1 : 1 + ColumnSums.VECTORS;
    // The products come back in one result with the stats. Standardising weights the vectors first.
    List<double[]> wanted =
        hasRoom && centering != Centering.STANDARDIZE
            ? firstVectors(question, matrix, passes.plan.width())
            : List.of();
    List<double[]> handed =
        passes.capacity.resultsAtOnce((sums + wanted.size()) * Vectors.bytes(cols)) > 0
            ? wanted
            : List.of();
    Broadcast<Shipment> sent = passes.reading.share(new Shipment(handed.toArray(double[][]::new)));
    return passes
        .aggregate(
            "read and cache the blocks",
            tiles,
            some -> new FirstPass(some, cols, centering, sent.value().vectors()),
            FirstPass::merge,
            (sums + handed.size()) * Vectors.bytes(cols))
        .map(
            first ->
                Matrix.of(
                    matrix,
                    passes.rows(),
                    first.stats,
                    StreamOperator.of(passes, tiles, first, handed),
                    centering));
  }

  /**
   * Whether the entries have one sign is not yet known, so these are the vectors for both cases.
   */
  private static List<double[]> firstVectors(Question question, Description matrix, int width) {
    List<double[]> all = new ArrayList<>();
    if ((width + 1L) * matrix.shape().cols() <= MOST_DRAWN_EARLY) {
      all.addAll(question.firstVectors(matrix, width, false));
    }
    if (question.options().centering() == Centering.NONE) {
      question.firstVectors(matrix, width, true).stream()
          .filter(x -> all.stream().noneMatch(known -> Arrays.equals(known, x)))
          .forEachOrdered(all::add);
    }
    return all;
  }
}
