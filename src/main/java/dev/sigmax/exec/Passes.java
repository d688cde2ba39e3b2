package dev.sigmax.exec;

import dev.sigmax.Route;
import dev.sigmax.checkpoint.Checkpoint;
import dev.sigmax.kernel.Vectors;
import dev.sigmax.kernel.block.Block;
import dev.sigmax.kernel.block.Recycling;
import dev.sigmax.matrix.Matrix;
import dev.sigmax.options.Centering;
import dev.sigmax.plan.Plan;
import dev.sigmax.rdd.Capacity;
import dev.sigmax.rdd.Fold;
import dev.sigmax.rdd.JobNames;
import dev.sigmax.rdd.OrderedMerge;
import dev.sigmax.rdd.ReportedRdd;
import dev.sigmax.serial.Fields;
import dev.sigmax.solve.StateStore;
import dev.sigmax.source.Attempt;
import dev.sigmax.source.Reading;
import dev.sigmax.source.RowSource;
import dev.sigmax.stats.ColumnRanges;
import dev.sigmax.stats.MatrixStats;
import dev.sigmax.stats.Shift;
import java.io.Serializable;
import java.util.Iterator;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;

/** Runs sweeps over a source's blocks as Spark jobs, counts them, and has each one confirmed. */
public final class Passes {
  public final Reading reading;
  public final RowSource source;
  public final Capacity capacity;
  public final Plan plan;
  private final Optional<Checkpoint> checkpoint;
  private ReportedRdd<Block> blocks;
  private final AtomicInteger count;
  private long rows;
  private OptionalLong unshifted = OptionalLong.empty();

  /**
   * What they hold is released with the reading. The key, such as a question's, names a checkpoint.
   */
  public Passes(Reading reading, RowSource source, Plan plan, String key) {
    this.reading = reading;
    this.source = source;
    this.capacity = Capacity.of(reading.spark(), source.partitions());
    this.plan = plan;
    this.checkpoint = Checkpoint.begin(reading, key, source.shape().cols(), plan);

    this.blocks = JobNames.during(reading.spark(), "Sigmax: read the rows", source::blocks);
    this.count = new AtomicInteger(source.description().setupPasses());
  }

  /** Further passes of the same run, over other rows that are made of the earlier ones. */
  public Passes(Passes earlier, RowSource source) {
    this.reading = earlier.reading;
    this.source = source;
    this.capacity = Capacity.of(reading.spark(), source.partitions());
    this.plan = earlier.plan;
    this.checkpoint = earlier.checkpoint;
    this.blocks = source.blocks();
    this.count = earlier.count;
  }

  /** Where there is centring, makes its pass, and shifts the blocks of all later ones. */
  public Attempt<Shift> shift(Centering centering) {
    if (centering == Centering.NONE) {
      return Attempt.done(Shift.NONE);
    }
    int cols = cols();
    return resumable(
            "column means",
            some -> ColumnRanges.of(add -> Recycling.consume(some, add), cols),
            ColumnRanges::merge,
            ColumnRanges.VECTORS * Vectors.bytes(cols))
        .map(ranges -> shift(ranges, centering));
  }

  /** The partitions share the rows of zeros that the blocks leave out. */
  private Shift shift(ColumnRanges ranges, Centering centering) {
    reading.notes().warnOfNoise(source.description(), ranges.nearlyConstant(rows, centering));
    Shift shift = ranges.shift(rows, centering);
    Broadcast<Shift> sent = reading.share(shift);
    long omitted = ranges.omittedRows(rows);
    int parts = partitions();
    blocks = blocks.map((index, some) -> sent.value().apply(some, (omitted + index) / parts));
    unshifted = OptionalLong.of(ranges.nonzeros());
    return shift;
  }

  /** Those of the input itself, given the stats of these blocks. */
  public long nonzeros(MatrixStats stats) {
    return source.description().complex()
        ? reading.notes().complexEntries
        : unshifted.orElse(stats.nonzeros());
  }

  /** Keeps the rows from the next pass on. */
  public <E> ReportedRdd<E> cache(ReportedRdd<E> rdd, StorageLevel level) {
    reading.onClose(rdd.persist("Sigmax row blocks", level)::unpersist);
    return rdd;
  }

  /** Folds each partition into a value of about the given size, and merges those in order. */
  public <E, T> Attempt<T> aggregate(
      String purpose,
      ReportedRdd<E> rdd,
      Fold<E, T> fold,
      OrderedMerge.Merger<T> merger,
      double bytes) {
    return run(purpose, () -> rdd.reduce(merge(fold, merger, bytes)));
  }

  /** A fold that is given a value by the driver. */
  @FunctionalInterface
  public interface FoldWith<E, X, T> extends BiFunction<Iterator<E>, X, T>, Serializable {}

  /** The same for a later pass, whose tasks all need x. */
  public <E, X, T> T aggregateWith(
      String purpose,
      ReportedRdd<E> rdd,
      X x,
      FoldWith<E, X, T> fold,
      OrderedMerge.Merger<T> merger,
      double bytes) {
    Broadcast<X> shared = reading.spark().broadcast(x);
    try {
      return reading.again(
          source.name(),
          () -> aggregate(purpose, rdd, some -> fold.apply(some, shared.value()), merger, bytes));
    } finally {
      shared.destroy();
    }
  }

  /** The same for a pass that is worth a checkpoint. Its result is stored under the name. */
  public <T extends Fields.State> Attempt<T> resumable(
      String name, Fold<Block, T> fold, OrderedMerge.Merger<T> merger, double bytes) {
    if (checkpoint.isEmpty()) {
      return aggregate("find the " + name, blocks, fold, merger, bytes);
    }
    ResumablePass<T> pass =
        new ResumablePass<>(checkpoint.get(), name, blocks, merge(fold, merger, bytes));
    count.addAndGet(pass.isDone() ? -1 : 0);
    return run("find the " + name, pass::finish);
  }

  private <E, T> OrderedMerge<E, T> merge(
      Fold<E, T> fold, OrderedMerge.Merger<T> merger, double bytes) {
    return new OrderedMerge<>(fold, merger, capacity.resultsAtOnce(bytes), capacity.cores());
  }

  /** Whether the checkpoint has any part of the pass with that name. */
  public boolean hasSaved(String name) {
    return checkpoint.filter(saved -> saved.hasPass(name)).isPresent();
  }

  /** A solver's state is saved only where each of its products is a pass. */
  public StateStore storeFor(Matrix matrix) {
    return checkpoint
        .filter(some -> plan.route() == Route.STREAM)
        .map(some -> some.storeFor(matrix, capacity))
        .orElse(StateStore.NONE);
  }

  /** Any job that sweeps the blocks once. */
  public <T> Attempt<T> run(String purpose, Supplier<T> job) {
    T result =
        JobNames.during(
            reading.spark(), "Sigmax pass " + count.incrementAndGet() + ": " + purpose, job);
    return source
        .confirm()
        .map(
            counted -> {
              rows = counted;
              return result;
            });
  }

  public ReportedRdd<Block> blocks() {
    return blocks;
  }

  public int cols() {
    return source.shape().cols();
  }

  public int partitions() {
    return blocks.partitions();
  }

  public int count() {
    return count.get();
  }

  /** Known after the first pass. */
  public long rows() {
    return rows;
  }
}
