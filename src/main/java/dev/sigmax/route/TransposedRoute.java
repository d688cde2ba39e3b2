package dev.sigmax.route;

import dev.sigmax.Route;
import dev.sigmax.exec.Passes;
import dev.sigmax.kernel.Blocks;
import dev.sigmax.kernel.Iterators;
import dev.sigmax.kernel.Slice;
import dev.sigmax.kernel.Vectors;
import dev.sigmax.options.Centering;
import dev.sigmax.problem.Costs;
import dev.sigmax.problem.ScaledProblem;
import dev.sigmax.rdd.Capacity;
import dev.sigmax.rdd.ReportedRdd;
import dev.sigmax.source.Attempt;
import dev.sigmax.source.Description;
import dev.sigmax.source.ReadHint;
import dev.sigmax.source.RowSource;
import dev.sigmax.stats.Shape;
import java.util.List;
import java.util.Optional;
import scala.Tuple2;

/**
 * Runs a route on Aᵀ, for a wide A. A shuffle gives each task whole columns, which are rows of Aᵀ.
 *
 * @param slices the partitions of Aᵀ
 */
record TransposedRoute(RouteStrategy onRows, int slices) implements RouteStrategy {
  /** A task holds each entry in a slice, in the sort and in a block of Aᵀ. */
  private static final double ENTRY_BYTES = 3 * Blocks.SPARSE_ENTRY_BYTES;

  /** To cut, shuffle and sort an entry, and to read it again at the end. */
  private static final double ENTRY_SECONDS = 1.5e-7;

  /** The shuffle, the count of the rows, and the product that gives x. */
  private static final int JOBS = 3;

  /** Nothing unless the matrix is clearly wide. */
  static Optional<RouteStrategy> of(
      RouteStrategy onRows, Shape shape, int partitions, Capacity capacity) {
    // Whole waves of tasks, each within a third of its heap.
    double waves = Math.ceil(3 * ENTRY_BYTES * shape.nonzeros() / capacity.taskHeap() / partitions);
    int slices = (int) Math.min(shape.cols(), Math.max(1, waves) * partitions);
    return 2 * shape.rows() <= shape.cols()
        ? Optional.of(new TransposedRoute(onRows, slices))
        : Optional.empty();
  }

  @Override
  public Route route() {
    return onRows.route();
  }

  @Override
  public String purpose() {
    return onRows.purpose() + " transposed " + slices;
  }

  @Override
  public String merit() {
    return "the rows are few enough for a transpose to pay";
  }

  @Override
  public Footprint footprint(Shape shape, int partitions) {
    Footprint own = onRows.footprint(shape.tall(), slices);
    double x = Vectors.bytes(shape.cols());
    return new Footprint(
        own.shape(),
        own.driver() + 4 * x,
        own.task() + ENTRY_BYTES * shape.nonzeros() / slices,
        Math.max(own.result(), x + Vectors.bytes(own.shape().cols())),
        own.cache());
  }

  @Override
  public int passes() {
    return onRows.passes() + 2;
  }

  @Override
  public boolean formsGram(Shape shape, Capacity capacity) {
    return onRows.formsGram(shape.tall(), capacity);
  }

  @Override
  public double seconds(Shape shape, int partitions, Capacity capacity) {
    return JOBS * Costs.JOB_SECONDS
        + ENTRY_SECONDS * shape.nonzeros() / Math.min(slices, capacity.cores())
        + onRows.seconds(shape.tall(), slices, capacity);
  }

  @Override
  public int dimension(Shape shape) {
    return shape.tall().cols();
  }

  @Override
  public Attempt<ScaledProblem> prepare(Passes passes, Centering centering) {
    passes.reading.departFromFirstPlan();
    int count = slices;
    ReportedRdd<Slice> columns =
        passes
            .blocks()
            .map((partition, blocks) -> Slice.cut(blocks, partition, count))
            .shuffle(count, slice -> List.of(new Tuple2<>(slice.index, slice)).iterator());
    return passes
        .aggregate(
            "give each task whole columns",
            columns,
            some -> Iterators.fold(some, 0L, (rows, slice) -> rows + slice.rows()),
            Math::max,
            Long.BYTES)
        .then(rows -> prepareTransposed(passes, columns, rows));
  }

  private Attempt<ScaledProblem> prepareTransposed(
      Passes passes, ReportedRdd<Slice> columns, long rows) {
    RowSource source = passes.source;
    Shape shape = new Shape((double) rows, passes.cols(), source.shape().nonzeros());
    // The plan may have rested on a guess at the rows.
    if (rows == 0 || rows >= shape.cols() || obstacle(shape, slices, passes.capacity).isPresent()) {
      return passes.reading.reread(ReadHint.Topic.NO_TRANSPOSE);
    }
    RowSource transposed =
        new RowSource(
            source.description().with(shape.tall()).rereadIn(Description.UNKNOWN),
            new RowSource.Keeps(false, false),
            slices,
            () -> columns.map((partition, some) -> Slice.transposed(some)),
            source::confirm);
    return onRows
        .prepare(passes.over(transposed), Centering.NONE)
        .map(
            problem ->
                problem.solvedAs(
                    new SlicedLeftSide(
                        passes,
                        columns,
                        (int) rows,
                        problem.scale(),
                        problem.stats().streamingRounding().perNorm())));
  }
}
