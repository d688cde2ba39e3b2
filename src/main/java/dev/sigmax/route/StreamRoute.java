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
import dev.sigmax.plan.Tasks;
import dev.sigmax.question.Question;
import dev.sigmax.rdd.Capacity;
import dev.sigmax.rdd.ReportedRdd;
import dev.sigmax.solve.Workspace;
import dev.sigmax.source.Attempt;
import dev.sigmax.stats.ColumnSums;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;

/**
 * Executors cache the rows as tiles, and each iteration is one pass. Memory grows with n, not n².
 */
public final class StreamRoute {
  /**
   * To draw and send more random numbers would cost about what the pass does that they may save.
   */
  private static final int MOST_DRAWN_EARLY = 1 << 20;

  /** How many times slower than the model a network may be. */
  private static final int SLOW_NETWORK = 4;

  /** The wide kernels take this many vectors at a time. */
  private static final int WIDE_STEP = 16;

  private static final int WIDEST_PASS = 512;

  private StreamRoute() {}

  /** Each vector of a pass goes in and comes out, and is also held as bytes and by the kernel. */
  private static Footprint footprint(Shape shape, Capacity capacity, int width) {
    double pass = width * Vectors.bytes(shape.cols());
    // The driver also holds two more blocks of the recurrence.
    double recurrence = 2 * (width - 2) * Vectors.bytes(shape.cols());
    return new Footprint(shape, capacity, 4 * pass + recurrence, 4 * pass, pass, shape.bytes());
  }

  /** Whether the cached rows can stay in memory beside the vectors of the narrowest pass. */
  static boolean hasRoom(Question question, Description matrix, Capacity capacity) {
    return footprint(matrix.shape(), capacity, 2)
        .plusDriver(question.driverBytes(matrix, matrix.shape().cols(), 0))
        .leavesRoomForCache();
  }

  /** The fastest for the norm that fits, without pushing cached rows out of memory. */
  private static int width(Shape shape, int tasks, Capacity capacity) {
    return Costs.WIDTHS.stream()
        .filter(width -> width == 2 || isRoomy(footprint(shape, capacity, width)))
        .min(
            Comparator.comparingDouble(
                width -> Costs.passes(width) * Costs.pass(shape, width, tasks, 1)))
        .orElseThrow();
  }

  private static boolean isRoomy(Footprint footprint) {
    return footprint.obstacle().isEmpty() && footprint.leavesRoomForCache();
  }

  /**
   * What a solver may use of these passes. A wider pass saves only a job, which is worth little
   * memory in local mode. Two vectors take another kernel than more do, so passes of two stay so.
   */
  public static Workspace workspace(Passes passes, Question question, Matrix matrix) {
    int width = passes.plan.width();
    Shape shape = matrix.stats().shape();
    double own = question.driverBytes(matrix.description(), shape.cols(), width);
    int widest =
        width == 2
            ? width
            : widest(
                width,
                passes.capacity.local() ? 2 * width : WIDEST_PASS,
                some -> footprint(shape, passes.capacity, some).plusDriver(own));
    return new Workspace(width, passes.storeFor(matrix)).withRoomFor(widest);
  }

  /** The widest from the least up to the most whose footprint has room. */
  private static int widest(int least, int most, IntFunction<Footprint> footprint) {
    for (int width = most;
        width > least;
        width = width > WIDE_STEP ? (width - 1) / WIDE_STEP * WIDE_STEP : width / 2) {
      if (isRoomy(footprint.apply(width))) {
        return width;
      }
    }
    return least;
  }

  static Candidate of(Planner task) {
    Shape shape = task.matrix().shape();
    Tasks tasks = task.tasks(Double.POSITIVE_INFINITY);
    int narrow = width(shape, tasks.count(), task.capacity());
    int width =
        widest(
            narrow,
            task.question().block(task.matrix()),
            some ->
                footprint(shape, task.capacity(), some)
                    .plusDriver(task.question().driverBytes(task.matrix(), shape.cols(), some)));
    // A run on many partitions keeps the proof that it had with a task for each of them.
    int partitions = task.partitions().count();
    double waves = task.capacity().waves(partitions);
    double slowPass =
        Costs.pass(shape, 2, partitions, waves)
            + (SLOW_NETWORK - 1) * waves * Costs.roundTrip(2, shape.cols());
    return new Candidate(
        Plan.of(Route.STREAM, task.partitions(), tasks).with(width, false),
        "too many columns for A'A to pay, and too large to collect",
        footprint(shape, task.capacity(), 2),
        shape.cols(),
        Costs.passes(narrow)
            * Costs.pass(shape, narrow, tasks.count(), task.capacity().waves(tasks.count())),
        Costs.passes(2) * slowPass,
        false,
        passes ->
            passes
                .centre(task.question().options().centering())
                .then(shift -> prepare(passes, task.question(), task.census)));
  }

  private static Attempt<Matrix> prepare(
      Passes passes, Question question, Optional<Census> census) {
    Centering centering = question.options().centering();
    Description matrix = passes.source.description();
    int cols = passes.cols();
    boolean hasRoom = hasRoom(question, matrix, passes.capacity);
    StorageLevel level = hasRoom ? StorageLevel.MEMORY_AND_DISK() : StorageLevel.DISK_ONLY();
    Optional<ReportedRdd<Tile>> ready = census.flatMap(some -> some.tilesFor(passes, level));
    ReportedRdd<Tile> tiles =
        ready.orElseGet(
            () -> passes.cache(passes.blocks().map((index, some) -> Tile.of(some)), level));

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
            census.isEmpty() ? "read and cache the blocks" : "measure the cached blocks",
            passes.byTask(tiles),
            some -> new FirstPass(some, cols, centering, sent.value().vectors()),
            FirstPass::merge,
            (sums + handed.size()) * Vectors.bytes(cols))
        .map(
            first -> {
              census.filter(some -> ready.isEmpty()).ifPresent(Census::release);
              return Matrix.of(
                  matrix,
                  passes.rows(),
                  first.stats,
                  StreamOperator.of(passes, tiles, first, handed),
                  new TileSweeps(passes, () -> tiles, first.stats.scale()),
                  centering);
            });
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
