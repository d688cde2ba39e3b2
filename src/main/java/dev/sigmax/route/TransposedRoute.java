package dev.sigmax.route;

import dev.sigmax.Route;
import dev.sigmax.exec.Passes;
import dev.sigmax.iterate.Iterators;
import dev.sigmax.kernel.Vectors;
import dev.sigmax.kernel.block.Blocks;
import dev.sigmax.kernel.block.Slice;
import dev.sigmax.matrix.Description;
import dev.sigmax.matrix.Matrix;
import dev.sigmax.matrix.Transposition;
import dev.sigmax.plan.Costs;
import dev.sigmax.plan.Plan;
import dev.sigmax.plan.Shape;
import dev.sigmax.question.Question;
import dev.sigmax.rdd.Capacity;
import dev.sigmax.rdd.ReportedRdd;
import dev.sigmax.source.Attempt;
import dev.sigmax.source.ReadHint;
import dev.sigmax.source.RowSource;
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

  /** Its rows are made by a shuffle, and can't be read again cheaply. */
  private static Description transposed(Description matrix, Shape shape) {
    return matrix.with(shape.tall()).rereadIn(Description.UNKNOWN);
  }

  @Override
  public Plan plan(
      Question question, Description matrix, Plan.Partitions partitions, Capacity capacity) {
    Plan own =
        onRows.plan(
            question,
            transposed(matrix, matrix.shape()),
            new Plan.Partitions(slices, false, 0),
            capacity);
    return new Plan(route(), partitions, slices, own.width(), own.singlePrecision());
  }

  @Override
  public int passes(Question question, Description matrix, Plan plan) {
    return onRows.passes(question, transposed(matrix, matrix.shape()), plan) + 2;
  }

  @Override
  public boolean formsGram(Shape shape, Capacity capacity) {
    return onRows.formsGram(shape.tall(), capacity);
  }

  @Override
  public double seconds(Shape shape, int partitions, Capacity capacity) {
    return JOBS * Costs.JOB_SECONDS
        + Costs.transposing(shape) / Math.min(slices, capacity.cores())
        + onRows.seconds(shape.tall(), slices, capacity);
  }

  @Override
  public int dimension(Shape shape) {
    return shape.tall().cols();
  }

  @Override
  public Attempt<Matrix> prepare(Passes passes, Question question) {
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
        .then(rows -> prepareTransposed(passes, question, columns, rows));
  }

  private Attempt<Matrix> prepareTransposed(
      Passes passes, Question question, ReportedRdd<Slice> columns, long rows) {
    RowSource source = passes.source;
    Shape shape = new Shape((double) rows, passes.cols(), source.shape().nonzeros());
    // The plan may have rested on a guess at the rows.
    if (rows == 0 || rows >= shape.cols() || obstacle(shape, slices, passes.capacity).isPresent()) {
      return passes.reading.reread(ReadHint.Topic.NO_TRANSPOSE);
    }
    RowSource transposed =
        new RowSource(
            transposed(source.description(), shape),
            new RowSource.Keeps(false, false),
            slices,
            () -> columns.map((partition, some) -> Slice.transposed(some)),
            source::confirm);
    return onRows
        .prepare(passes.over(transposed), question)
        .map(
            own ->
                own.then(
                        new Transposition(
                            new SlicedProducts(passes, columns, (int) rows, own.scale()),
                            own.stats().streamingRounding().perNorm()))
                    .as(source.description(), own.rows()));
  }
}
