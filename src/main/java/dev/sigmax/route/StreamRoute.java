package dev.sigmax.route;

import dev.sigmax.Route;
import dev.sigmax.exec.Passes;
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
import dev.sigmax.rdd.Shipment;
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
final class StreamRoute implements RouteStrategy {
  /**
   * To draw and send more random numbers would cost about what the pass does that they may save.
   */
  private static final int MOST_DRAWN_EARLY = 1 << 20;

  /** How many times slower than the model a network may be. */
  private static final int SLOW_NETWORK = 4;

  @Override
  public Route route() {
    return Route.STREAM;
  }

  @Override
  public String merit() {
    return "too many columns for A'A to pay, and too large to collect";
  }

  @Override
  public Footprint footprint(Shape shape, int partitions) {
    return footprintWith(shape, 2);
  }

  /** Each vector of a pass goes in and comes out, and is also held as bytes and by the kernel. */
  private static Footprint footprintWith(Shape shape, int width) {
    double pass = width * Vectors.bytes(shape.cols());
    // The driver also holds two more blocks of the recurrence.
    double recurrence = 2 * (width - 2) * Vectors.bytes(shape.cols());
    return new Footprint(shape, 4 * pass + recurrence, 4 * pass, pass, shape.bytes());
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
                    || (footprintWith(shape, width).obstacle(capacity).isEmpty()
                        && footprintWith(shape, width).leavesRoomForCache(capacity)))
        .min(
            Comparator.comparingDouble(
                width -> Costs.passes(width) * Costs.pass(shape, width, partitions, 1)))
        .orElseThrow();
  }

  @Override
  public Plan plan(
      Question question, Description matrix, Plan.Partitions partitions, Capacity capacity) {
    return new Plan(
        route(), partitions, 0, width(matrix.shape(), partitions.count(), capacity), false);
  }

  @Override
  public int passes(Question question, Description matrix, Plan plan) {
    return question.passes(matrix, matrix.shape().cols(), plan.width());
  }

  @Override
  public boolean formsGram(Shape shape, Capacity capacity) {
    return false;
  }

  @Override
  public double seconds(Shape shape, int partitions, Capacity capacity) {
    int width = width(shape, partitions, capacity);
    return Costs.passes(width) * Costs.pass(shape, width, partitions, capacity.waves(partitions));
  }

  /** With no block, and on a slow network. */
  @Override
  public double secondsAgainstProof(Shape shape, int partitions, Capacity capacity) {
    double waves = capacity.waves(partitions);
    return Costs.passes(2)
        * (Costs.pass(shape, 2, partitions, waves)
            + (SLOW_NETWORK - 1) * waves * Costs.roundTrip(2, shape.cols()));
  }

  @Override
  public Attempt<Matrix> prepare(Passes passes, Question question) {
    Centering centering = question.options().centering();
    Description matrix = passes.source.description();
    int cols = passes.cols();
    boolean hasRoom =
        footprintWith(matrix.shape(), 2)
            .plusDriver(question.driverBytes(matrix, cols))
            .leavesRoomForCache(passes.capacity);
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
                    new StreamOperator(passes, tiles, first, handed),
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
