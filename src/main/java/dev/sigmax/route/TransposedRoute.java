package dev.sigmax.route;

import dev.sigmax.exec.Passes;
import dev.sigmax.iterate.Iterators;
import dev.sigmax.kernel.Vectors;
import dev.sigmax.kernel.block.Blocks;
import dev.sigmax.kernel.block.Slice;
import dev.sigmax.matrix.Matrix;
import dev.sigmax.matrix.Transposition;
import dev.sigmax.plan.Costs;
import dev.sigmax.plan.Shape;
import dev.sigmax.rdd.ReportedRdd;
import dev.sigmax.source.Attempt;
import dev.sigmax.source.ReadHint;
import dev.sigmax.source.RowSource;
import java.util.List;
import java.util.function.Function;
import scala.Tuple2;

/**
 * Runs a route on Aᵀ, for a wide A. A shuffle gives each task whole columns, which are rows of Aᵀ.
 *
 * @param slices the partitions of Aᵀ
 */
record TransposedRoute(Function<Planner, Candidate> onRows, int slices) {
  /** A task holds each entry in a slice, in the sort and in a block of Aᵀ. */
  private static final double ENTRY_BYTES = 3 * Blocks.SPARSE_ENTRY_BYTES;

  /** The shuffle, the count of the rows, and the product that gives x. */
  private static final int JOBS = 3;

  /** Whole waves of tasks, each within a third of its heap. */
  static int slices(Planner task) {
    Shape shape = task.matrix().shape();
    int tasks = task.tasks(Double.POSITIVE_INFINITY).count();
    double waves =
        Math.ceil(3 * ENTRY_BYTES * shape.nonzeros() / task.capacity().taskHeap() / tasks);
    return (int) Math.min(shape.cols(), Math.max(1, waves) * tasks);
  }

  Candidate of(Planner task) {
    Shape shape = task.matrix().shape();
    Candidate own = onRows.apply(task.on(task.matrix().transposed(shape), slices));

    double shuffling = Costs.transposing(shape) / Math.min(slices, task.capacity().cores());
    return new Candidate(
        own.plan().on(task.partitions(), task.tasks(Double.POSITIVE_INFINITY), slices),
        "the rows are few enough for a transpose to pay",
        footprint(own.footprint(), shape),
        own.dimension(),
        JOBS * Costs.JOB_SECONDS + shuffling + own.seconds(),
        Double.POSITIVE_INFINITY,
        own.formsGram(),
        passes -> prepare(passes, task, own));
  }

  private Footprint footprint(Footprint own, Shape shape) {
    double x = Vectors.bytes(shape.cols());
    return new Footprint(
        own.shape(),
        own.capacity(),
        own.driver() + 4 * x,
        own.task() + ENTRY_BYTES * shape.nonzeros() / slices,
        Math.max(own.result(), x + Vectors.bytes(own.shape().cols())),
        own.cache());
  }

  private Attempt<Matrix> prepare(Passes passes, Planner task, Candidate own) {
    int count = slices;
    ReportedRdd<Slice> columns =
        passes
            .byTask(passes.blocks())
            .map((partition, blocks) -> Slice.cut(blocks, partition, count))
            .shuffle(count, slice -> List.of(new Tuple2<>(slice.index, slice)).iterator());
    return passes
        .aggregate(
            "give each task whole columns",
            columns,
            some -> Iterators.fold(some, 0L, (rows, slice) -> rows + slice.rows()),
            Math::max,
            Long.BYTES)
        .then(rows -> prepareTransposed(passes, task, own, columns, rows));
  }

  private Attempt<Matrix> prepareTransposed(
      Passes passes, Planner task, Candidate inner, ReportedRdd<Slice> columns, long rows) {
    RowSource source = passes.source;
    Shape shape = new Shape((double) rows, passes.cols(), source.shape().nonzeros());
    Planner counted = task.on(task.matrix().with(shape), passes.tasks());
    // The plan may have rested on a guess at the rows.
    if (rows == 0 || rows >= shape.cols() || of(counted).footprint().obstacle().isPresent()) {
      return passes.reading.reread(ReadHint.Topic.NO_TRANSPOSE);
    }
    RowSource transposed =
        new RowSource(
            source.description().transposed(shape),
            new RowSource.Keeps(false, false),
            slices,
            () -> columns.map((partition, some) -> Slice.transposed(some)),
            source::confirm);
    Function<Matrix, Transposition> back =
        own ->
            new Transposition(
                new SlicedProducts(passes, columns, (int) rows, own.scale()),
                own.stats().productError());
    return inner
        .preparing()
        .apply(new Passes(passes, transposed))
        .map(own -> own.then(back.apply(own)).as(source.description(), own.rows()));
  }
}
